import * as Slot from '../state/slots';
import { Geometry, grown, type VertexTarget } from './geometry';
import { Draw, kindOf } from './topology';

/** Each step is an operation and four operands. An operation that is not one of these is a slot to set. */
const BEGIN = -1;
const END = -2;
const STEP = 5;

/** A run of vertex commands as a display list holds them, and what is known of it without playing it. */
export class VertexStream implements VertexTarget {
  private steps = new Float32Array(8 * STEP);
  private length = 0;
  vertexCount = 0;
  /** POINTS, LINES or TRIANGLES, once there has been a Begin. */
  kind = -1;
  /** The slots that it sets: at all, before some vertex, and before the first vertex. */
  setSlots = 0;
  varyingSlots = 0;
  ownSlots = 0;
  /** The last value that it gives each slot of `setSlots`. */
  readonly finalValues = new Float32Array(Slot.VERTEX_SIZE);
  /** Whether it stops within a Begin/End pair. */
  open = false;
  private irregular = false;

  /** Whether it is whole Begin/End pairs of one kind, so that it can be drawn as one mesh. */
  get selfContained(): boolean {
    return !this.open && !this.irregular;
  }

  private add(operation: number, x: number, y: number, z: number, w: number): void {
    const at = this.length;
    this.length += STEP;
    if (this.length > this.steps.length) this.steps = grown(this.steps, this.length);
    const { steps } = this;
    steps[at] = operation;
    steps[at + 1] = x;
    steps[at + 2] = y;
    steps[at + 3] = z;
    steps[at + 4] = w;
  }

  begin(mode: number): void {
    this.irregular ||= this.open || (this.kind >= 0 && this.kind !== kindOf(mode));
    this.open = true;
    this.kind = kindOf(mode);
    this.add(BEGIN, mode, 0, 0, 0);
  }

  end(): void {
    this.irregular ||= !this.open;
    this.open = false;
    this.add(END, 0, 0, 0, 0);
  }

  vertex(x: number, y: number, z: number, w: number): void {
    this.irregular ||= !this.open;
    if (this.vertexCount++ === 0) this.ownSlots = this.setSlots;
    this.varyingSlots = this.setSlots;
    this.add(Slot.POSITION, x, y, z, w);
  }

  attribute(slot: number, x: number, y: number, z: number, w: number): void {
    this.setSlots |= Slot.slotBit(slot);
    setSlot(this.finalValues, slot, x, y, z, w);
    this.add(slot, x, y, z, w);
  }

  /** Gives back the room that growing left over. */
  trim(): void {
    this.steps = this.steps.slice(0, this.length);
  }

  play(target: VertexTarget): void {
    const { steps, length } = this;
    for (let at = 0; at < length; at += STEP) {
      const operation = steps[at] | 0;
      if (operation === Slot.POSITION) target.vertex(steps[at + 1], steps[at + 2], steps[at + 3], steps[at + 4]);
      else if (operation === BEGIN) target.begin(steps[at + 1] | 0);
      else if (operation === END) target.end();
      else target.attribute(operation, steps[at + 1], steps[at + 2], steps[at + 3], steps[at + 4]);
    }
  }

  /** The vertices and indices of a self-contained stream, played from the given current values. */
  toGeometry(stride: number, current: Float32Array): Geometry {
    const builder = new GeometryBuilder(new Geometry(stride), current.slice());
    this.play(builder);
    return builder.geometry;
  }
}

export function setSlot(values: Float32Array, slot: number, x: number, y: number, z: number, w: number): void {
  values[slot] = x;
  values[slot + 1] = y;
  values[slot + 2] = z;
  values[slot + 3] = w;
}

class GeometryBuilder implements VertexTarget {
  private readonly draw = new Draw();

  constructor(
    readonly geometry: Geometry,
    private readonly current: Float32Array,
  ) {}

  begin(mode: number): void {
    this.draw.set(mode, this.geometry.vertexCount, 0);
  }

  end(): void {
    const { draw, geometry } = this;
    geometry.assemble(draw.set(draw.mode, draw.first, geometry.vertexCount - draw.first));
  }

  vertex(x: number, y: number, z: number, w: number): void {
    this.geometry.addVertex(x, y, z, w, this.current);
  }

  attribute(slot: number, x: number, y: number, z: number, w: number): void {
    setSlot(this.current, slot, x, y, z, w);
  }
}
