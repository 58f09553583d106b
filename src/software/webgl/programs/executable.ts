/** What linking makes: the engine's program, and its inputs and outputs as the API sees them. */
import { locationBitsOf } from '../../../glsl/link';
import type { ActiveUniform, LinkedProgram } from '../../../glsl/linked-program';
import type { SamplerKind } from '../../../glsl/types';
import { MAX_COMBINED_TEXTURE_UNITS, MAX_DRAW_BUFFERS } from '../../limits';
import { Program } from '../../raster/draw-state';
import type { ValueKind } from '../framebuffers/clearing';

export interface Sampler {
  /** `words[offset]` is its unit. */
  readonly words: Int32Array;
  readonly offset: number;
  readonly kind: SamplerKind;
  /** The same for samplers of the same type. */
  readonly typeName: string;
}

const samplersOf = ({ samplers }: LinkedProgram['vertex'], words: Int32Array): Sampler[] =>
  samplers.map(({ offset, kind }) => ({
    words,
    offset,
    kind,
    typeName: `${kind.result} ${kind.target} ${kind.shadow}`,
  }));

export class Executable extends Program {
  readonly uniformsByName: ReadonlyMap<string, ActiveUniform>;
  readonly samplers: readonly Sampler[];
  /** Whether its samplers are of more than one type. */
  readonly mixesSamplers: boolean;
  /** One bit for each location that an attribute reads. */
  readonly locationBits: number = 0;
  /** What is read at each location, and written to each draw buffer. */
  readonly attributeKinds: ValueKind[] = [];
  readonly outputKinds: (ValueKind | undefined)[] = [];
  /** For each uniform block, the index of the binding that it reads. */
  readonly blockBindings: number[];
  /** For each buffer that transform feedback writes, the components of one vertex. */
  readonly feedbackComponents: readonly number[];

  constructor(
    readonly linked: LinkedProgram,
    readonly separateFeedback: boolean,
  ) {
    const { vertex, fragment, locations, feedback } = linked;
    super(vertex, fragment, locations, feedback);
    this.uniformsByName = new Map(linked.uniforms.map((uniform) => [uniform.name, uniform]));
    this.samplers = [...samplersOf(vertex, this.vertexWords), ...samplersOf(fragment, this.fragmentWords)];
    this.mixesSamplers = this.samplers.some(({ typeName }) => typeName !== this.samplers[0].typeName);
    for (const [attribute, first] of locations) {
      this.locationBits |= locationBitsOf(attribute, first);
      for (let i = 0; i < attribute.type.columns; i++)
        this.attributeKinds[first + i] = attribute.type.kind as ValueKind;
    }
    const outputs = fragment.broadcasts
      ? [{ location: 0, length: MAX_DRAW_BUFFERS, kind: 'float' as const }]
      : [...fragment.declaredOutputs, ...fragment.outputs];
    for (const { location, length, kind } of outputs)
      for (let i = 0; i < length; i++) this.outputKinds[location + i] = kind;
    this.blockBindings = linked.blocks.map(() => 0);
    const sizes = feedback.map(({ size }) => size);
    this.feedbackComponents = separateFeedback || sizes.length === 0 ? sizes : [sizes.reduce((a, b) => a + b)];
  }
}

const typeOnUnit = Array.from({ length: MAX_COMBINED_TEXTURE_UNITS }, () => '');

/** A unit that samplers of different types name, or -1 (OpenGL ES 3.0 §2.12.7). */
export function contestedUnit({ samplers, mixesSamplers }: Executable): number {
  if (!mixesSamplers) return -1;
  for (const { words, offset, typeName } of samplers) typeOnUnit[words[offset]] = typeName;
  for (const { words, offset, typeName } of samplers) if (typeOnUnit[words[offset]] !== typeName) return words[offset];
  return -1;
}
