/** Joins a vertex and a fragment shader into a program. */
import type { CompiledShader } from './compile';
import {
  MAX_FEEDBACK_INTERLEAVED_COMPONENTS,
  MAX_FEEDBACK_SEPARATE_ATTRIBS,
  MAX_FEEDBACK_SEPARATE_COMPONENTS,
  MAX_VARYING_VECTORS,
  MAX_VERTEX_ATTRIBS,
} from './limits';
import { matchShaders } from './linker/matching';
import { linkUniforms } from './linker/uniforms';
import {
  LinkError,
  type ActiveAttribute,
  type FeedbackRequest,
  type FeedbackVarying,
  type LinkedProgram,
} from './linked-program';
import { fitsInVectors } from './packing';
import { declaredVariables, usedVariables } from './shader-interface';
import type { Variable } from './tree';
import { arrayLengthOf, isArray, lengthOf, withoutArray } from './types';

export interface LinkOptions {
  /** From bindAttribLocation. */
  readonly bindings: ReadonlyMap<string, number>;
  readonly feedback?: FeedbackRequest;
}

const BUILT_IN_ATTRIBUTES = ['gl_VertexID', 'gl_InstanceID'];

/** One bit for each location that an attribute takes. */
export const locationBitsOf = ({ type }: Variable, first: number): number => ((1 << type.columns) - 1) << first;

/** Gives attributes the locations that the shader or the API asks for, and the rest the lowest that are free. */
function placeAttributes(vertex: CompiledShader, bindings: LinkOptions['bindings']): Map<Variable, number> {
  const wanted = (attribute: Variable): number | undefined => attribute.location ?? bindings.get(attribute.name);
  const placed = vertex.dialect.rules.placesUnusedAttributes
    ? declaredVariables(vertex, 'attribute')
    : vertex.attributes;
  const fixed = placed.filter((attribute) => wanted(attribute) !== undefined);
  const free = vertex.attributes.filter((attribute) => wanted(attribute) === undefined);
  const locations = new Map<Variable, number>();
  let taken = 0;
  for (const attribute of [...fixed, ...free]) {
    const { name, type, used } = attribute;
    let first = wanted(attribute) ?? 0;
    if (wanted(attribute) === undefined) while (taken & locationBitsOf(attribute, first)) first++;
    if (first + type.columns > MAX_VERTEX_ATTRIBS)
      throw new LinkError(`The attribute ${name} does not fit in the ${MAX_VERTEX_ATTRIBS} locations.`);
    if (taken & locationBitsOf(attribute, first))
      throw new LinkError(`The attribute ${name} is bound to a location that another has.`);
    taken |= locationBitsOf(attribute, first);
    if (used) locations.set(attribute, first);
  }
  return locations;
}

function listAttributes(vertex: CompiledShader, locations: Map<Variable, number>): ActiveAttribute[] {
  const builtIn = usedVariables(vertex, 'input').filter(({ name }) => BUILT_IN_ATTRIBUTES.includes(name));
  return [...vertex.attributes, ...builtIn].map((variable) => ({
    name: variable.name,
    type: variable.type,
    location: locations.get(variable) ?? -1,
  }));
}

function findFeedbackVarying(vertex: CompiledShader, name: string): FeedbackVarying {
  const [, stem, index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [name, name, undefined];
  const variable = vertex.globals.get(stem);
  if (variable?.storage !== 'varying' && variable?.storage !== 'output')
    throw new LinkError(`The vertex shader has no output ${name} for transform feedback.`);
  const type = withoutArray(variable.type);
  if (type.fields) throw new LinkError(`Transform feedback cannot record the structure ${name}.`);
  if (index !== undefined && !(isArray(variable.type) && Number(index) < lengthOf(variable.type)))
    throw new LinkError(`The vertex shader's ${stem} has no element ${index} for transform feedback.`);
  const length = index === undefined ? arrayLengthOf(variable.type) : 1;
  return { name, type, length, variable: stem, start: Number(index ?? 0) * type.size, size: length * type.size };
}

const overlap = (a: FeedbackVarying, b: FeedbackVarying): boolean =>
  a.variable === b.variable && a.start < b.start + b.size && b.start < a.start + a.size;

/** OpenGL ES 3.0 §2.12.8. */
function linkFeedback(vertex: CompiledShader, { names, separate }: FeedbackRequest): FeedbackVarying[] {
  if (separate && names.length > MAX_FEEDBACK_SEPARATE_ATTRIBS)
    throw new LinkError(`Transform feedback has at most ${MAX_FEEDBACK_SEPARATE_ATTRIBS} separate varyings.`);
  const most = separate ? MAX_FEEDBACK_SEPARATE_COMPONENTS : MAX_FEEDBACK_INTERLEAVED_COMPONENTS;
  const varyings: FeedbackVarying[] = [];
  let inBuffer = 0;
  for (const name of names) {
    const varying = findFeedbackVarying(vertex, name);
    if (varyings.some((other) => overlap(varying, other)))
      throw new LinkError(`Transform feedback names ${name} twice.`);
    inBuffer = varying.size + (separate ? 0 : inBuffer);
    if (inBuffer > most)
      throw new LinkError(`With ${name}, transform feedback has more than ${most} components for one buffer.`);
    varyings.push(varying);
  }
  return varyings;
}

function link(vertex: CompiledShader, fragment: CompiledShader, { bindings, feedback }: LinkOptions): LinkedProgram {
  matchShaders(vertex, fragment);
  const varyingTypes = [...fragment.varyings.offsets.keys()].map(({ type }) => type);
  if (!fitsInVectors(varyingTypes, MAX_VARYING_VECTORS))
    throw new LinkError(`The varyings do not fit in ${MAX_VARYING_VECTORS} vectors.`);
  const { uniforms, blocks } = linkUniforms(vertex, fragment);
  const locations = placeAttributes(vertex, bindings);
  const attributes = listAttributes(vertex, locations);
  const recorded = feedback ? linkFeedback(vertex, feedback) : [];
  return { vertex, fragment, locations, attributes, uniforms, blocks, feedback: recorded };
}

/** A string says why the shaders do not link. */
export function linkShaders(
  vertex: CompiledShader,
  fragment: CompiledShader,
  options: LinkOptions,
): LinkedProgram | string {
  try {
    return link(vertex, fragment, options);
  } catch (error) {
    if (error instanceof LinkError) return error.message;
    throw error;
  }
}
