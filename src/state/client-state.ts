import * as GL from '../spec-data/constants.generated';
import type { Pointer } from '../spec-data/pointer-types';
import * as Slot from './slots';

export class BufferObject {
  bytes = new Uint8Array(0);
  usage = GL.STATIC_DRAW;
  access = GL.READ_WRITE;
  mapped = false;
  /** Rises with each change to the bytes. */
  revision = 0;

  constructor(readonly name: number) {}
}

export class ClientArray {
  enabled = false;
  stride = 0;
  pointer: Pointer = null;
  /** The name of the buffer object that `pointer` is an offset into, or 0. */
  buffer = 0;

  constructor(
    /** The capability that enables it. */
    readonly name: number,
    readonly slot: number,
    public size: number,
    public type: number = GL.FLOAT,
  ) {}
}

export class VertexArrayState {
  vertex = new ClientArray(GL.VERTEX_ARRAY, Slot.POSITION, 4);
  color = new ClientArray(GL.COLOR_ARRAY, Slot.COLOR, 4);
  normal = new ClientArray(GL.NORMAL_ARRAY, Slot.NORMAL, 3);
  secondaryColor = new ClientArray(GL.SECONDARY_COLOR_ARRAY, Slot.SECONDARY_COLOR, 3);
  fogCoord = new ClientArray(GL.FOG_COORD_ARRAY, Slot.FOG_COORD, 1);
  edgeFlag = new ClientArray(GL.EDGE_FLAG_ARRAY, Slot.EDGE_FLAG, 1, GL.UNSIGNED_BYTE);
  index = new ClientArray(GL.INDEX_ARRAY, Slot.INDEX, 1);
  textureCoords = Slot.TEXTURE_COORDS.map((slot) => new ClientArray(GL.TEXTURE_COORD_ARRAY, slot, 4));
  /** Every array, with the vertex array last, which is the order that ArrayElement takes them in. */
  readonly all = [
    this.color,
    this.normal,
    this.secondaryColor,
    this.fogCoord,
    this.edgeFlag,
    this.index,
    ...this.textureCoords,
    this.vertex,
  ];
  activeTexture = 0;
  arrayBuffer = 0;
  elementArrayBuffer = 0;
  lockFirst = 0;
  lockCount = 0;
}

export class PixelStore {
  swapBytes = false;
  lsbFirst = false;
  rowLength = 0;
  imageHeight = 0;
  skipRows = 0;
  skipPixels = 0;
  skipImages = 0;

  constructor(public alignment = 4) {}
}

export class PixelStoreState {
  pack = new PixelStore();
  unpack = new PixelStore();
  /** WebGL's own modes. They apply to WebGL's textures, and to browser images given to named textures. */
  flipY = false;
  premultiplyAlpha = false;
}
