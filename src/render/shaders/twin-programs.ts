/**
 * Clip control and reversed depth ranges for the user's own shaders, where the device cannot do them. The user's program
 * is never changed: a twin, whose vertex shader ends by adjusting gl_Position, draws in its place and is given the same
 * uniforms. Programs that never draw under such state have no twin.
 */
import * as WebGL from '../../spec-data/webgl-constants.generated';
import * as WebGL2 from '../../spec-data/webgl2-constants.generated';
import { deviceCannot } from '../../state/errors';
import type { Bindings } from '../device/bindings';
import { type Device, isNonAnswer } from '../device/device';
import type { Features } from '../device/features';
import type { ClipAdjustment } from '../device/shared-state';
import { link } from './programs';

const ADJUSTMENT = 'frontfaceClipAdjustment';

const adjusted = (source: string): string => `${source.replace(/\bmain\b/g, 'frontfaceUserMain')}
uniform highp vec3 ${ADJUSTMENT};
void main() {
  frontfaceUserMain();
  gl_Position.y *= ${ADJUSTMENT}.x;
  gl_Position.z = gl_Position.z * ${ADJUSTMENT}.y + gl_Position.w * ${ADJUSTMENT}.z;
}
`;

const MATRIX_SHAPES = new Map([
  [WebGL.FLOAT_MAT2, '2'],
  [WebGL.FLOAT_MAT3, '3'],
  [WebGL.FLOAT_MAT4, '4'],
  ...['2x3', '2x4', '3x2', '3x4', '4x2', '4x3'].map((shape, index) => [WebGL2.FLOAT_MAT2x3 + index, shape] as const),
]);
const FLOAT_TYPES = [WebGL.FLOAT, WebGL.FLOAT_VEC2, WebGL.FLOAT_VEC3, WebGL.FLOAT_VEC4];
const UNSIGNED_TYPES = [
  WebGL.UNSIGNED_INT,
  WebGL2.UNSIGNED_INT_VEC2,
  WebGL2.UNSIGNED_INT_VEC3,
  WebGL2.UNSIGNED_INT_VEC4,
];

interface Twin {
  readonly handle: WebGLProgram;
  readonly locations: Map<string, WebGLUniformLocation | null>;
}

export class TwinPrograms {
  readonly shaderTypes = new WeakMap<WebGLShader, number>();
  readonly uniformNames = new WeakMap<WebGLUniformLocation, string>();
  /** Each program's sources as they were when it was linked; its shaders may be gone by now. */
  readonly sources = new WeakMap<WebGLProgram, string[]>();
  private readonly twins = new Map<WebGLProgram, Twin>();

  constructor(
    private readonly device: Device,
    private readonly features: Features,
    private readonly bindings: Bindings,
  ) {}

  get any(): boolean {
    return this.twins.size > 0;
  }

  linked(program: WebGLProgram): void {
    const { device } = this;
    const shaders = device.getAttachedShaders(program);
    const sources: string[] = [];
    for (const shader of Array.isArray(shaders) ? shaders : []) {
      const type = this.shaderTypes.get(shader) ?? device.getShaderParameter(shader, WebGL.SHADER_TYPE);
      sources[Number(type === WebGL.FRAGMENT_SHADER)] = device.getShaderSource(shader) ?? '';
    }
    this.sources.set(program, sources);
    this.forget(program);
  }

  forget(program: WebGLProgram): void {
    const twin = this.twins.get(program);
    if (twin) this.device.deleteProgram(twin.handle);
    this.twins.delete(program);
  }

  /** Puts a program's twin in use. */
  use(program: WebGLProgram, { yScale, zScale, zShift }: ClipAdjustment): void {
    // A mock has no shaders to copy and no picture to flip.
    if (isNonAnswer(this.device.getAttachedShaders(program))) return;
    const twin = this.twins.get(program) ?? this.build(program);
    this.bindings.useProgram(twin.handle);
    this.device.uniform3f(this.locate(twin, ADJUSTMENT), yScale, zScale, zShift);
  }

  /** Repeats a call to one of the `uniform` methods on the twin of the program in use. */
  mirror(program: WebGLProgram, method: string, [location, ...values]: readonly unknown[]): void {
    const twin = this.twins.get(program);
    if (!twin || !location) return;
    const name = this.uniformNames.get(location);
    if (name === undefined) return this.forget(program);
    this.bindings.useProgram(twin.handle);
    this.setUniform(method, this.locate(twin, name), ...values);
    this.bindings.restore();
  }

  private setUniform(method: string, ...args: unknown[]): void {
    (this.device[method as keyof Device] as (...args: unknown[]) => void)(...args);
  }

  private locate({ handle, locations }: Twin, name: string): WebGLUniformLocation | null {
    if (!locations.has(name)) locations.set(name, this.device.getUniformLocation(handle, name));
    return locations.get(name)!;
  }

  private each(program: WebGLProgram, countName: number): number[] {
    return Array.from({ length: this.device.getProgramParameter(program, countName) }, (_, index) => index);
  }

  private build(program: WebGLProgram): Twin {
    const { device, features } = this;
    if (!this.sources.has(program)) this.linked(program);
    const [vertex, fragment] = this.sources.get(program)!;
    if (!vertex || !fragment)
      deviceCannot('clip control needs the source of this program, which was linked before wrap was called');
    const twin: Twin = { handle: device.createProgram(), locations: new Map() };
    for (const index of this.each(program, WebGL.ACTIVE_ATTRIBUTES)) {
      const { name } = device.getActiveAttrib(program, index)!;
      if (!name.startsWith('gl_'))
        device.bindAttribLocation(twin.handle, device.getAttribLocation(program, name), name);
    }
    if (features.webgl2) {
      const varyings = this.each(program, WebGL2.TRANSFORM_FEEDBACK_VARYINGS).map(
        (index) => device.getTransformFeedbackVarying(program, index)!.name,
      );
      device.transformFeedbackVaryings(
        twin.handle,
        varyings,
        device.getProgramParameter(program, WebGL2.TRANSFORM_FEEDBACK_BUFFER_MODE),
      );
    }
    const log = link(device, twin.handle, adjusted(vertex), fragment);
    if (log !== undefined) {
      device.deleteProgram(twin.handle);
      deviceCannot(`clip control could not be added to this program: ${log}`);
    }
    this.twins.set(program, twin);
    this.copyUniforms(program, twin);
    return twin;
  }

  private copyUniforms(program: WebGLProgram, twin: Twin): void {
    const { device } = this;
    this.bindings.useProgram(twin.handle);
    for (const index of this.each(program, WebGL.ACTIVE_UNIFORMS)) {
      const { name, size, type } = device.getActiveUniform(program, index)!;
      for (let element = 0; element < size; element++) {
        const elementName = name.replace(/\[0\]$/, `[${element}]`);
        const location = device.getUniformLocation(program, elementName);
        if (location) this.copyUniform(this.locate(twin, elementName), type, device.getUniform(program, location));
      }
    }
    for (const index of this.features.webgl2 ? this.each(program, WebGL2.ACTIVE_UNIFORM_BLOCKS) : []) {
      const block = device.getUniformBlockIndex(twin.handle, device.getActiveUniformBlockName(program, index)!);
      device.uniformBlockBinding(
        twin.handle,
        block,
        device.getActiveUniformBlockParameter(program, index, WebGL2.UNIFORM_BLOCK_BINDING),
      );
    }
  }

  private copyUniform(
    location: WebGLUniformLocation | null,
    type: number,
    value: number | boolean | ArrayLike<number>,
  ): void {
    const values = Array.from(typeof value === 'object' ? value : [value], Number);
    const scalar = FLOAT_TYPES.includes(type) ? 'f' : UNSIGNED_TYPES.includes(type) ? 'ui' : 'i';
    if (MATRIX_SHAPES.has(type)) this.setUniform(`uniformMatrix${MATRIX_SHAPES.get(type)}fv`, location, false, values);
    else this.setUniform(`uniform${values.length}${scalar}v`, location, values);
  }

  dispose(): void {
    for (const program of this.twins.keys()) this.forget(program);
  }
}
