/** Which types may enter and leave a shader, and where (GLSL ES 1.00 §4.3; 3.00 §4.3.4 to §4.3.8). */
import { MAX_DRAW_BUFFERS } from '../limits';
import { CompileError, type Token } from '../preprocess/tokens';
import type { Variable } from '../tree';
import { arrayLengthOf, contains, isInteger, isNumeric, isSampler, withoutArray, type Type } from '../types';
import type { Setting } from './nodes';

function suits({ rules }: Setting, { storage, type }: Variable): boolean {
  const isAllowed = (part: Type): boolean => (rules.richInterface ? isNumeric(part) : part.kind === 'float');
  const element = withoutArray(type);
  if (storage === 'attribute') return isAllowed(type);
  if (storage === 'output') return isAllowed(element) && element.columns === 1;
  if (storage !== 'varying') return true;
  if (type.fields) return rules.richInterface && type.fields.every((field) => isAllowed(field.type));
  return isAllowed(element);
}

export function checkVariable(setting: Setting, name: Token, variable: Variable): void {
  const { storage, type, flat } = variable;
  if (storage !== 'uniform' && contains(type, isSampler))
    throw new CompileError(name, 'a sampler must be a uniform or a parameter');
  if (!suits(setting, variable)) throw new CompileError(name, `${storage} variables cannot have the type ${type.name}`);
  if (storage === 'varying' && !flat && contains(type, isInteger))
    throw new CompileError(name, 'a varying that holds integers must be flat');
}

/** `outputs` are all that a fragment shader declares. */
export function checkOutputs(end: Token, outputs: Variable[]): void {
  const taken = new Map<number, string>();
  for (const { name, type, location } of outputs) {
    const at = { line: end.line, text: name };
    if (location === undefined && outputs.length > 1)
      throw new CompileError(at, 'where there are several outputs, each needs a layout(location = ...)');
    const first = location ?? 0;
    if (first + arrayLengthOf(type) > MAX_DRAW_BUFFERS)
      throw new CompileError(at, `the output does not fit in the ${MAX_DRAW_BUFFERS} draw buffers`);
    for (let i = first; i < first + arrayLengthOf(type); i++) {
      if (taken.has(i)) throw new CompileError(at, `the output shares location ${i} with ${taken.get(i)}`);
      taken.set(i, name);
    }
  }
}
