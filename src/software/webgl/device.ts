/** All the state of a live context. The commands, a file for each topic, take it as their first argument. */
import * as GL from '../../spec-data/webgl-constants.generated';
import { MAX_COMBINED_TEXTURE_UNITS, MAX_VERTEX_ATTRIBS } from '../limits';
import { DrawState } from '../raster/draw-state';
import { Engine } from '../raster/engine';
import type { BufferObject } from './buffers/buffers';
import type { DrawInputs } from './drawing/draws';
import type { ExtensionName } from './api/extensions';
import type { Framebuffer } from './framebuffers/framebuffers';
import type { Host } from './host';
import type { ProgramObject } from './programs/programs';
import type { Renderbuffer } from './framebuffers/renderbuffers';
import { isFloatType, Surface } from './pixels/surface';
import type { TextureObject } from './textures/textures';
import { VertexArrayObject } from './buffers/vertex-arrays';

const Floats = Float32Array;
const List = Array;

export class Device {
  readonly engine = new Engine();
  readonly state = new DrawState();
  /** The objects of the extensions that have been enabled. */
  readonly extensions = new Map<ExtensionName, object>();

  // State that queries report and that changes no pixel here.
  dither = true;
  sampleAlphaToCoverage = false;
  sampleCoverage = false;
  sampleCoverageValue = 1;
  sampleCoverageInvert = false;
  lineWidth = 1;
  mipmapHint: number = GL.DONT_CARE;
  derivativeHint: number = GL.DONT_CARE;
  unpackColorSpace: number = GL.BROWSER_DEFAULT_WEBGL;

  packAlignment = 4;
  unpackAlignment = 4;
  unpackFlipY = false;
  unpackPremultiply = false;

  arrayBuffer: BufferObject | null = null;
  readonly defaultVertexArray: VertexArrayObject = new VertexArrayObject(this);
  vertexArray = this.defaultVertexArray;
  readonly currentValues = new Floats(4 * MAX_VERTEX_ATTRIBS);
  program: ProgramObject | null = null;
  framebuffer: Framebuffer | null = null;
  renderbuffer: Renderbuffer | null = null;
  activeUnit = 0;
  readonly textures2D = new List<TextureObject | null>(MAX_COMBINED_TEXTURE_UNITS).fill(null);
  readonly texturesCube = new List<TextureObject | null>(MAX_COMBINED_TEXTURE_UNITS).fill(null);

  /** Rises when an image is defined or attached, so that framebuffers know to check themselves again. */
  imageEpoch = 0;
  /** Kept from draw to draw, so that a draw allocates nothing. */
  inputs: DrawInputs | undefined;
  private surface: Surface | undefined;

  constructor(readonly host: Host) {
    this.state.viewport = [0, 0, host.width, host.height];
    this.state.scissor = [0, 0, host.width, host.height];
    for (let i = 3; i < this.currentValues.length; i += 4) this.currentValues[i] = 1;
  }

  has(extension: ExtensionName): boolean {
    return this.extensions.has(extension);
  }

  get drawsFloats(): boolean {
    return this.has('WEBGL_color_buffer_float') || this.has('EXT_color_buffer_half_float');
  }

  /** Whether a texture of this type may be sampled with linear filters. */
  filters(type: number): boolean {
    return (
      !isFloatType(type) || this.has(type === GL.FLOAT ? 'OES_texture_float_linear' : 'OES_texture_half_float_linear')
    );
  }

  /** Made when first needed, and again when the canvas has changed size. */
  get drawingBuffer(): Surface {
    const { width, height, attributes } = this.host;
    if (this.surface?.width === width && this.surface.height === height) return this.surface;
    this.dropDrawingBuffer();
    const format = attributes.alpha ? GL.RGBA : GL.RGB;
    return (this.surface = new Surface(this.engine, format, GL.UNSIGNED_BYTE, width, height, attributes));
  }

  dropDrawingBuffer(): void {
    this.surface?.free();
    this.surface = undefined;
  }
}
