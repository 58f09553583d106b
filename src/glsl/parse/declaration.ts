/** Types, qualifiers and the declarations of variables (GLSL ES 1.00 §4). */
import { MAX_STRUCT_NESTING, MAX_VARIABLE_COMPONENTS } from '../limits';
import { parseAssignment } from './expression';
import { isVariable, type Parser } from './parser';
import { CompileError, type Token } from '../preprocess/tokens';
import type { Expression, Statement, Variable } from '../tree';
import { isConstant, isCopyable } from './type-rules';
import {
  arrayOf,
  contains,
  FLOAT,
  INT,
  isNumeric,
  isSampler,
  structOf,
  VOID,
  withoutArray,
  type Field,
  type Precision,
  type Type,
} from '../types';

export interface Specifier {
  readonly type: Type;
  readonly precision: Precision | undefined;
}

export interface QualifiedType extends Specifier {
  readonly qualifier: 'const' | 'attribute' | 'uniform' | 'varying' | undefined;
  readonly invariant: boolean;
}

const PRECISIONS = ['lowp', 'mediump', 'highp'] as const;
const QUALIFIERS = ['const', 'attribute', 'uniform', 'varying'] as const;
const OPENERS = new Set<string>([...PRECISIONS, ...QUALIFIERS, 'invariant', 'struct', 'precision']);

export function startsDeclaration(parser: Parser): boolean {
  return (
    OPENERS.has(parser.token.text) || (parser.typeNamed(parser.token) !== undefined && parser.peek(1).text !== '(')
  );
}

export function parseSpecifier(parser: Parser): Specifier {
  const written = PRECISIONS.find((word) => parser.accept(word));
  const at = parser.next();
  const type = at.text === 'struct' ? parseStruct(parser, at) : parser.typeNamed(at);
  if (!type) throw new CompileError(at, 'syntax error: expected a type');
  const takesPrecision = isNumeric(type) || isSampler(type);
  const precision = written ?? parser.scope.precisions[type.kind];
  if (written && !takesPrecision) throw new CompileError(at, 'this type takes no precision');
  if (!precision && takesPrecision)
    throw new CompileError(at, "no precision is set for float; add 'precision mediump float;'");
  return { type, precision };
}

export function parseQualifiedType(parser: Parser): QualifiedType {
  const at = parser.token;
  const invariant = parser.accept('invariant');
  const qualifier = QUALIFIERS.find((word) => parser.accept(word));
  if (invariant && qualifier !== 'varying') throw new CompileError(at, 'only a varying can be declared invariant');
  if (qualifier && qualifier !== 'const' && !parser.atGlobalScope)
    throw new CompileError(at, 'this is allowed only at global scope');
  if (qualifier === 'attribute' && parser.stage !== 'vertex')
    throw new CompileError(at, 'only a vertex shader has attributes');
  return { qualifier, invariant, ...parseSpecifier(parser) };
}

const structDepth = (type: Type): number =>
  withoutArray(type).fields?.reduce((depth, field) => Math.max(depth, structDepth(field.type) + 1), 1) ?? 0;

function checkSize(at: Token, type: Type): Type {
  if (type.size > MAX_VARIABLE_COMPONENTS)
    throw new CompileError(at, `a variable has at most ${MAX_VARIABLE_COMPONENTS} components`);
  return type;
}

function parseStruct(parser: Parser, at: Token): Type {
  const name = parser.token.text === '{' ? undefined : parser.newName();
  const members = new Map<string, Omit<Field, 'offset'>>();
  parser.expect('{');
  do {
    if (parser.token.text === 'struct' || parser.peek(1).text === 'struct')
      throw new CompileError(parser.token, 'a structure cannot be defined inside another');
    const { type, precision } = parseSpecifier(parser);
    do {
      const field = parser.newName();
      if (members.has(field.text)) throw new CompileError(field, 'two fields share this name');
      members.set(field.text, { name: field.text, type: parseArraySuffix(parser, field, type), precision });
    } while (parser.accept(','));
    parser.expect(';');
  } while (!parser.accept('}'));
  const type = checkSize(at, structOf(name?.text ?? 'struct', [...members.values()]));
  if (structDepth(type) > MAX_STRUCT_NESTING)
    throw new CompileError(name ?? at, `structures nest at most ${MAX_STRUCT_NESTING} deep`);
  if (name) parser.declare(name, type);
  return type;
}

/** The type of the name just read: `type`, or an array of it. */
export function parseArraySuffix(parser: Parser, name: Token, type: Type): Type {
  if (type === VOID) throw new CompileError(name, 'a variable cannot be void');
  parser.spend(type.size);
  if (!parser.accept('[')) return type;
  const length = parseAssignment(parser);
  if (!isConstant(length) || length.type !== INT || !(length.value[0] > 0))
    throw new CompileError(name, "an array's size must be a constant int above 0");
  parser.expect(']');
  return checkSize(name, arrayOf(type, length.value[0]));
}

/** Reads a precision statement or an invariant redeclaration, if one is next. */
export function acceptDirectiveStatement(parser: Parser): boolean {
  if (parser.accept('precision')) {
    const precision = PRECISIONS.find((word) => parser.accept(word));
    const at = parser.next();
    const type = parser.typeNamed(at);
    if (!precision || !type || !(type === FLOAT || type === INT || isSampler(type)))
      throw new CompileError(at, 'expected a precision, then float, int or a sampler type');
    parser.scope.precisions[type.kind] = precision;
  } else if (parser.token.text === 'invariant' && parser.peek(1).text !== 'varying') {
    parser.next();
    const name = parser.identifier();
    const variable = parser.lookUp(name.text);
    const allowed =
      isVariable(variable) &&
      (variable.storage === 'varying' || variable.storage === 'output' || /^gl_(Frag|Point)Coord$/.test(name.text));
    if (!allowed) throw new CompileError(name, 'only a varying or a built-in output can be invariant');
    if (!parser.atGlobalScope || variable.used)
      throw new CompileError(name, 'invariance is declared at global scope, before any use');
    variable.invariant = true;
  } else return false;
  parser.expect(';');
  return true;
}

/** §4.3 asks for a constant. Browsers also allow uniforms and other globals, as many shaders rely on that. */
function suitsGlobal(value: Expression): boolean {
  if (value.kind === 'variable') return value.variable.storage === 'uniform' || value.variable.storage === 'global';
  return (
    value.kind !== 'call' && value.kind !== 'lookup' && value.kind !== 'assign' && value.operands.every(suitsGlobal)
  );
}

function parseInitializer(parser: Parser, name: Token, { type, storage }: Variable): Expression | undefined {
  if (!parser.accept('=')) {
    if (storage === 'const') throw new CompileError(name, 'a constant needs a value');
    return undefined;
  }
  const value = parseAssignment(parser);
  if (storage !== 'const' && storage !== 'global' && storage !== 'local')
    throw new CompileError(name, `${storage} variables cannot be initialised`);
  if (value.type !== type || !isCopyable(type))
    throw new CompileError(name, `cannot initialise ${type.name} with ${value.type.name}`);
  if (storage === 'const' ? !isConstant(value) : storage === 'global' && !suitsGlobal(value))
    throw new CompileError(name, 'the initial value must be a constant expression');
  return value;
}

/** The names that follow a type, up to the semicolon. */
export function parseDeclarators(
  parser: Parser,
  { type: base, precision, qualifier, invariant }: QualifiedType,
): Statement[] {
  const statements: Statement[] = [];
  if (parser.accept(';')) return statements;
  const storage = qualifier ?? (parser.atGlobalScope ? 'global' : 'local');
  do {
    const name = parser.newName();
    const type = parseArraySuffix(parser, name, base);
    if (storage !== 'uniform' && contains(type, isSampler))
      throw new CompileError(name, 'a sampler must be a uniform or a parameter');
    if ((storage === 'attribute' && type.kind !== 'float') || (storage === 'varying' && base.kind !== 'float'))
      throw new CompileError(name, `${storage} variables cannot have the type ${type.name}`);
    const variable: Variable = { name: name.text, type, storage, precision, invariant };
    const value = parseInitializer(parser, name, variable);
    if (storage === 'const' && value && isConstant(value)) variable.value = value.value;
    if (storage === 'global' || storage === 'local') statements.push({ kind: 'declare', variable, value });
    parser.declare(name, variable);
  } while (parser.accept(','));
  parser.expect(';');
  return statements;
}
