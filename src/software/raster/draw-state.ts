/** What a draw depends on. The WebGL layer validates it and changes it in place; the engine only reads it. */
import * as GL from '../../spec-data/webgl-constants.generated';
import type { CompiledShader } from '../../glsl/compile';
import { range } from '../../glsl/operations';
import type { Variable } from '../../glsl/tree';
import type { Image, Storage } from './memory/storage';

/** Two linked shaders and the values of their uniforms. */
export class Program {
  /**
   * Laid out by each shader's `leaves`. Integers and booleans (0 or 1) are floats, and a sampler holds its unit.
   * A uniform that both shaders use is stored in both.
   */
  readonly vertexUniforms: Float32Array;
  readonly fragmentUniforms: Float32Array;
  /** The location of each attribute column, in the vertex shader's order. */
  readonly columnLocations: readonly number[];

  /** `locations` has each of `vertex.attributes`; a matrix takes one location for each column. */
  constructor(
    readonly vertex: CompiledShader,
    readonly fragment: CompiledShader,
    readonly locations: ReadonlyMap<Variable, number>,
  ) {
    this.vertexUniforms = new Float32Array(vertex.uniforms.size);
    this.fragmentUniforms = new Float32Array(fragment.uniforms.size);
    this.columnLocations = vertex.attributes.flatMap((attribute) =>
      range(attribute.type.columns, locations.get(attribute)),
    );
  }
}

export interface VertexArray {
  readonly enabled: boolean;
  readonly storage: Storage | undefined;
  readonly size: number;
  /** BYTE, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT or FLOAT. */
  readonly type: number;
  readonly normalized: boolean;
  /** In bytes; 0 means tightly packed. */
  readonly stride: number;
  readonly offset: number;
  readonly divisor: number;
}

export interface Indices {
  readonly storage: Storage;
  /** UNSIGNED_BYTE, UNSIGNED_SHORT or UNSIGNED_INT. */
  readonly type: number;
  readonly offset: number;
}

/** A complete texture. REPEAT and MIRRORED_REPEAT work at any size. */
export interface Texture {
  /** One face, or six from POSITIVE_X on. Each lists its levels: all of them if `minFilter` uses mipmaps. */
  readonly faces: readonly (readonly Image[])[];
  readonly minFilter: number;
  readonly magFilter: number;
  readonly wrapS: number;
  readonly wrapT: number;
}

/** Images of one size. A test whose image is missing passes. */
export interface Target {
  readonly width: number;
  readonly height: number;
  readonly color: Image | undefined;
  readonly depth: Image | undefined;
  readonly stencil: Image | undefined;
}

export class StencilFace {
  func: number = GL.ALWAYS;
  /** As given; the engine clamps it. */
  reference = 0;
  valueMask = 0xffffffff;
  writeMask = 0xffffffff;
  fail: number = GL.KEEP;
  depthFail: number = GL.KEEP;
  depthPass: number = GL.KEEP;
}

/** Starts with WebGL's initial values, but for the two rectangles, which are x, y, width and height. */
export class DrawState {
  viewport = [0, 0, 0, 0];
  depthRange = [0, 1];
  /** EXT_clip_control. */
  upperLeftOrigin = false;
  zeroToOneDepth = false;

  cull = false;
  cullFace: number = GL.BACK;
  frontFace: number = GL.CCW;
  polygonOffset = false;
  offsetFactor = 0;
  offsetUnits = 0;

  scissorTest = false;
  scissor = [0, 0, 0, 0];
  stencilTest = false;
  readonly stencilFront = new StencilFace();
  readonly stencilBack = new StencilFace();
  depthTest = false;
  depthFunc: number = GL.LESS;
  depthMask = true;

  blend = false;
  blendColor = [0, 0, 0, 0];
  equationRGB: number = GL.FUNC_ADD;
  equationAlpha: number = GL.FUNC_ADD;
  sourceRGB: number = GL.ONE;
  destinationRGB: number = GL.ZERO;
  sourceAlpha: number = GL.ONE;
  destinationAlpha: number = GL.ZERO;
  colorMask = [true, true, true, true];

  clearColor = [0, 0, 0, 0];
  clearDepth = 1;
  clearStencil = 0;
}

/** What a draw reads besides its state. */
export interface Inputs {
  readonly program: Program;
  readonly target: Target;
  /** By location. */
  readonly arrays: readonly VertexArray[];
  /** Four floats for each location: its value while its array is disabled. */
  readonly currentValues: Float32Array;
  /** Asked once for each sampler of a draw. An undefined texture reads as opaque black. */
  textureOf(unit: number, cube: boolean): Texture | undefined;
}
