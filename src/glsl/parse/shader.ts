/** The outermost level of a shader: functions and global variables. */
import { MAX_SHADER_CHARACTERS, MAX_SHADER_OPERATIONS } from '../limits';
import { BUILT_IN_FUNCTIONS } from '../built-ins';
import { WEBGL_1 } from '../dialects';
import { measure } from '../measure';
import {
  acceptDirectiveStatement,
  parseArraySuffix,
  parseDeclarators,
  parseQualifiedType,
  parseSpecifier,
  type QualifiedType,
} from './declaration';
import { parseBlock } from './statement';
import { isVariable, Parser } from './parser';
import { preprocess } from '../preprocess/preprocessor';
import { CompileError, type Token } from '../preprocess/tokens';
import {
  childrenOf,
  type Expression,
  type Shader,
  type Stage,
  type Statement,
  type UserFunction,
  type Variable,
} from '../tree';
import { isCopyable, makeNode } from './type-rules';
import { contains, isSampler, sameType, VOID, type Type } from '../types';

function parseParameter(parser: Parser): Variable {
  const at = parser.token;
  const constant = parser.accept('const');
  const direction = (['in', 'out', 'inout'] as const).find((word) => parser.accept(word)) ?? 'in';
  if (parser.token.text === 'struct') throw new CompileError(at, 'a structure cannot be defined in a parameter');
  const specifier = parseSpecifier(parser);
  const name = parser.token.kind === 'word' ? parser.newName() : undefined;
  const type = parseArraySuffix(parser, name ?? at, specifier.type);
  if (direction !== 'in' && (constant || contains(type, isSampler)))
    throw new CompileError(at, `a constant or a sampler cannot be an ${direction} parameter`);
  const variable: Variable = {
    name: name?.text ?? '',
    type,
    storage: constant ? 'const' : 'local',
    precision: specifier.precision,
    direction,
  };
  if (name) parser.declare(name, variable);
  return variable;
}

function parseParameters(parser: Parser): Variable[] {
  const parameters: Variable[] = [];
  parser.expect('(');
  if (parser.peek(1).text === ')') parser.accept('void');
  if (parser.accept(')')) return parameters;
  do parameters.push(parseParameter(parser));
  while (parser.accept(','));
  parser.expect(')');
  return parameters;
}

/** Finds the earlier declaration of this function, or adds it to `overloads`. */
function declareFunction(
  parser: Parser,
  name: Token,
  overloads: UserFunction[],
  result: Type,
  parameters: Variable[],
): UserFunction {
  const fits = (types: Type[]): boolean =>
    types.length === parameters.length && types.every((type, i) => sameType(type, parameters[i].type));
  const builtIn = BUILT_IN_FUNCTIONS.get(name.text);
  const visible =
    builtIn &&
    (builtIn.stage ?? parser.stage) === parser.stage &&
    (!builtIn.extension || parser.hasExtension(builtIn.extension));
  if (visible && builtIn.overloads.some((types) => fits(types.slice(1))))
    throw new CompileError(name, 'a built-in function cannot be redefined');
  if (name.text === 'main' && (result !== VOID || parameters.length > 0))
    throw new CompileError(name, "main must be 'void main()'");

  parser.spend(result.size + overloads.length * (parameters.length + 1));
  const earlier = overloads.find((overload) => fits(overload.parameters.map(({ type }) => type)));
  if (!earlier) return overloads[overloads.push({ name: name.text, result, parameters }) - 1];
  const qualifiedAlike = earlier.parameters.every(
    ({ direction, storage }, i) => direction === parameters[i].direction && storage === parameters[i].storage,
  );
  if (earlier.result !== result || !qualifiedAlike)
    throw new CompileError(name, 'this differs from the earlier declaration in its result or qualifiers');
  if (parser.token.text === ';' ? parser.prototypes.has(earlier) : earlier.body)
    throw new CompileError(name, 'the function is declared or defined twice');
  return earlier;
}

const hasReturn = (node: Statement | Expression): boolean =>
  node.kind === 'return' || (!('operands' in node) && childrenOf(node).some(hasReturn));

function parseFunction(parser: Parser, { type: result, qualifier }: QualifiedType): void {
  const name = parser.newName();
  if (qualifier) throw new CompileError(name, `a function's result cannot be ${qualifier}`);
  if (result !== VOID && !isCopyable(result))
    throw new CompileError(name, 'a function cannot return an array or a sampler');
  if (!Array.isArray(parser.lookUp(name.text))) parser.declare(name, []);
  const overloads = parser.lookUp(name.text) as UserFunction[];
  parser.scoped(() => {
    const parameters = parseParameters(parser);
    const declared = declareFunction(parser, name, overloads, result, parameters);
    if (parser.accept(';')) return void parser.prototypes.add(declared);
    declared.parameters = parameters;
    parser.function = declared;
    // The parameters and the body share one scope (§4.2.2).
    declared.body = parseBlock(parser);
    if (result !== VOID && !hasReturn(declared.body))
      throw new CompileError(name, 'the function never returns a value');
  });
}

/** Checks a shader and returns its tree, or throws a CompileError. `extensions` are those the context has enabled. */
export function parseShader(
  stage: Stage,
  source: string,
  extensions: readonly string[],
): Shader & { warnings: string } {
  if (source.length > MAX_SHADER_CHARACTERS)
    throw new CompileError({ line: 0 }, `the shader has more than ${MAX_SHADER_CHARACTERS} characters`);
  const parser = new Parser(stage, preprocess(source, extensions));
  const statements: Statement[] = [];
  while (parser.token.kind !== 'end') {
    if (acceptDirectiveStatement(parser)) continue;
    const type = parseQualifiedType(parser);
    if (parser.peek(1).text === '(') parseFunction(parser, type);
    else statements.push({ kind: 'block', statements: parseDeclarators(parser, type) });
  }

  const end = parser.token;
  const main = parser.lookUp('main');
  if (!Array.isArray(main)) throw new CompileError(end, 'the shader has no main function');
  statements.push({ kind: 'expression', value: makeNode(end, { kind: 'call', callee: main[0] }, VOID, []) });
  const body: Statement = { kind: 'block', statements };
  if (measure(body).cost > MAX_SHADER_OPERATIONS)
    throw new CompileError(end, `with its calls inlined, the shader has more than ${MAX_SHADER_OPERATIONS} operations`);
  // Recursion and missing functions are faults even where main never gets to them.
  for (const callee of [...parser.scope.names.values()].filter((meaning) => Array.isArray(meaning)).flat())
    if (callee.body) measure(callee.body, [callee]);

  const globals = new Map(
    [...parser.scope.names.values()].filter(isVariable).map((variable) => [variable.name, variable]),
  );
  if (globals.get('gl_FragColor')?.used && globals.get('gl_FragData')?.used)
    throw new CompileError(end, 'a shader cannot use both gl_FragColor and gl_FragData');
  if (parser.source.allInvariant && stage === 'vertex')
    for (const variable of globals.values())
      variable.invariant ||= variable.storage === 'output' || variable.storage === 'varying';
  return {
    stage,
    dialect: WEBGL_1.dialects[0],
    extensions: [...parser.source.extensions.keys()],
    uniformBlocks: [],
    globals,
    body,
    discards: parser.discards,
    warnings: parser.source.warnings,
  };
}
