/** The canvas's own pixels (WebGL 1.0 §2.2). They are made when first needed, and again when it has changed size. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { SAMPLES } from '../../limits';
import type { Engine } from '../../raster/engine';
import type { Image } from '../../raster/memory/storage';
import type { Host } from '../host';
import { SIZED_FORMATS } from '../pixels/formats';
import { Surface } from '../pixels/surface';
import { Frame, planeOf, type Planes, type Routing } from './targets';

export class DrawingBuffer implements Routing {
  drawBuffers: readonly number[] = [GL.BACK];
  readBuffer: number = GL.BACK;
  private current: Frame | undefined;
  private surfaces: Surface[] = [];
  private single: Surface | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly host: Host,
  ) {}

  get frame(): Frame {
    const { width, height } = this.host;
    if (this.current?.width === width && this.current.height === height) return this.current;
    this.drop();
    return (this.current = new Frame(this.makePlanes(), this));
  }

  /** Where multisampled colours are resolved to be read. */
  get resolveImage(): Image {
    const { surface } = this.frame.planes.colors[0]!;
    this.single ??= new Surface(this.engine, surface.format, surface);
    return this.single.color!;
  }

  rerouted(): void {
    this.current &&= new Frame(this.current.planes, this);
  }

  drop(): void {
    for (const surface of this.surfaces) surface.free();
    this.single?.free();
    this.surfaces = [];
    this.current = this.single = undefined;
  }

  private makePlanes(): Planes {
    const { width, height, attributes } = this.host;
    const make = (internal: number): Surface => {
      const samples = attributes.antialias ? SAMPLES : 1;
      this.surfaces.push(new Surface(this.engine, SIZED_FORMATS.get(internal)!, { width, height, layers: 1 }, samples));
      return this.surfaces.at(-1)!;
    };
    const color = make(attributes.alpha ? GL.RGBA8 : GL2.RGB8);
    const depthFormat = attributes.stencil ? GL2.DEPTH24_STENCIL8 : GL2.DEPTH_COMPONENT24;
    const other = attributes.depth ? make(depthFormat) : attributes.stencil ? make(GL.STENCIL_INDEX8) : undefined;
    return { colors: [planeOf(color, 'color')], depth: planeOf(other, 'depth'), stencil: planeOf(other, 'stencil') };
  }
}
