/** The wrapper's own passes. Each covers a rectangle of a target, under whatever state the device has been given. */
import * as GL from '../../spec-data/constants.generated';
import type { Mesh } from '../batches/mesh';
import type { MeshBuffers } from '../batches/mesh-buffers';
import { POSITION_ONLY } from '../batches/inputs';
import type { Rectangle } from '../device/device';
import { IMAGE_UNIT, SECOND_IMAGE_UNIT } from '../device/device-texture';
import type { Tools } from '../device/tools';
import { DEPTH_FUNCTIONS } from '../shaders/depth-codes';
import type { Programs } from '../shaders/programs';
import { PALETTE_UNIFORM, type ShaderBuilder } from '../shaders/shader-builder';
import type { Attachment, Target } from './attachment';

/** `parameter` holds a scale, a bias in steps of depth, and whether the image is a depth texture and not codes. */
const READ_DEPTH = `float depth = parameter.z > 0.0
    ? texel.r * parameter.x + parameter.y / MAX_DEPTH
    : (depthSteps(texel) * parameter.x + parameter.y) / MAX_DEPTH;`;

/** What each pass does with `texel`, a texel of its image, and `parameter`. */
const FILLS = {
  solid: 'FRAGMENT_COLOR = parameter;',
  copy: 'FRAGMENT_COLOR = texel * parameter;',
  whereWhite: 'FRAGMENT_COLOR = parameter * step(0.5, texel.r);',
  whereBitSet: `if (fract((floor(texel.r * 255.0 + 0.5) + 0.5) / (2.0 * parameter.x)) < 0.5) discard;
  FRAGMENT_COLOR = texel;`,
  // With a parameter of 1, alpha is what red is.
  lookUp: `vec4 at = (texel * 255.0 + 0.5) / 256.0;
  vec4 found = vec4(ENTRY(at.r).r, ENTRY(at.g).g, ENTRY(at.b).b, ENTRY(at.a).a);
  FRAGMENT_COLOR = vec4(found.rgb, mix(found.a, found.r, parameter.x));`,
  writeDepth: `${READ_DEPTH}\n  FRAGMENT_DEPTH = depth;\n  FRAGMENT_COLOR = vec4(1.0);`,
  encodeDepth: `${READ_DEPTH}\n  FRAGMENT_COLOR = encodeDepth(depth);`,
};
type FillName = keyof typeof FILLS;

function writeFill(shader: ShaderBuilder, name: FillName): void {
  const { vertex, fragment } = shader;
  const corner = shader.attribute('position');
  vertex.add(`gl_Position = vec4(${corner}.xy, 0.0, 1.0);`);
  fragment.declare(`uniform vec4 ${PALETTE_UNIFORM};`);
  fragment.add(`vec4 parameter = ${PALETTE_UNIFORM};`);
  if (name !== 'solid') {
    const place = shader.varying('vec2', 'place', `${corner}.zw`);
    fragment.add(`vec4 texel = texture2D(${fragment.sampler('image', IMAGE_UNIT)}, ${place});`);
  }
  if (name === 'lookUp') {
    const table = fragment.sampler('table', SECOND_IMAGE_UNIT);
    fragment.declare(`#define ENTRY(at) texture2D(${table}, vec2(fract(16.0 * at), at))`);
  }
  if (name.endsWith('Depth')) fragment.declare(DEPTH_FUNCTIONS);
  if (name === 'writeDepth') fragment.extensions.add('GL_EXT_frag_depth');
  fragment.add(FILLS[name]);
}

export interface FillOptions {
  /** It is stretched over the area, or `part` of it is. */
  readonly image?: Attachment;
  readonly part?: Rectangle;
  readonly filter?: number;
  readonly parameter?: readonly number[];
  /** For an area that is not whole pixels: a viewport that holds it. */
  readonly viewport?: Rectangle;
  /** Whether the fragments are the result of the user's command, and not a step towards it. */
  readonly forUser?: boolean;
}

/** How far across and up `frame` a corner of `area` lies. */
function placeIn(frame: Rectangle, area: Rectangle, right: number, top: number): [number, number] {
  return [(area[0] + right * area[2] - frame[0]) / frame[2], (area[1] + top * area[3] - frame[1]) / frame[3]];
}

export class Fills {
  /** Set during a draw that the user did not ask for, so that an inspector can leave out its fragments. */
  aside = false;
  /** How many there have been. */
  runs = 0;

  constructor(
    private readonly tools: Tools,
    private readonly programs: Programs,
    private readonly buffers: MeshBuffers,
  ) {}

  run(name: FillName, target: Target, area: Rectangle, options: FillOptions): void {
    const { bindings, deviceState, state } = this.tools;
    const { image, parameter = [1, 1, 1, 1], viewport = area } = options;
    const program = this.programs.get(name, POSITION_ONLY, (shader) => writeFill(shader, name));
    if (!program.usable) return;
    const whole = image?.area ?? area;
    const vertices = new Float32Array(16);
    for (let corner = 0; corner < 4; corner++) {
      const [x, y] = placeIn(viewport, area, corner & 1, corner >> 1);
      const [s, t] = placeIn(whole, options.part ?? whole, corner & 1, corner >> 1);
      vertices.set([2 * x - 1, 2 * y - 1, s, t], 4 * corner);
    }
    const mesh: Mesh = {
      vertices,
      stride: 4,
      offsets: [0],
      indices: null,
      count: 4,
      matrixIndices: null,
      projective: false,
    };
    image?.texture!.bindPlain(IMAGE_UNIT, options.filter);
    deviceState.set('viewport', ...viewport);
    bindings.bindFramebuffer(target.framebuffer);
    bindings.useProgram(program.handle);
    program.setMatrices(Float32Array.from({ length: 4 }, (_, at) => parameter[at] ?? 0));
    this.buffers.bind(mesh, false, POSITION_ONLY, state.current);
    this.runs++;
    this.aside = !options.forUser;
    this.buffers.draw(mesh, GL.TRIANGLE_STRIP, 0, 4);
    this.aside = false;
  }
}
