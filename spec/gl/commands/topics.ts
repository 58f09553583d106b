// Which spec answers for each command. A spec fails unless each of its commands, made to do nothing, breaks one of its rules.
import { createContext } from '../../../src/software';
import { COMMAND_NAMES } from '../../../src/spec-data/signatures';

/** By the spec's file name. A command belongs to the first that it matches. */
const TOPICS = {
  'vertex-arrays':
    /(?<!Buffer)Pointer|ClientState|clientActive|interleaved|ockArrays|arrayElement|raw(Range)?(Arrays|Elements)/,
  vertices:
    /^(begin$|end$|rect|vertex|color\d|secondaryColor|normal|(multiT|t)exCoord|fogCoord|index(?!Mask)|edgeFlag)/,
  matrices: /Matrix|matrix|loadIdentity|^(translate|scale|rotate|ortho|frustum|viewport|depthRange|clip|getClip)/,
  lighting: /^(get)?([lL]ight|[mM]aterial)|^(colorMaterial|shadeModel|fog)/,
  rasterization: /^(point|line|polygon|getPolygon|frontFace|cullFace)/,
  'texture-images': /[tT]ex(Sub)?Image|TexLevel/,
  'texture-objects': /[tT]ex/,
  pixels: /[pP]ixel|Pos\d|bitmap/,
  fragments: /^(scissor|sample|alpha|depth|stencil|blend|logicOp|clear|accum)|Mask|Quer|^(draw|read)Buffer/,
  evaluators: /^(map[12G]|eval|getMap)/,
  'render-modes': /^(feedback|select|renderMode|passThrough)|Names?$/,
  'buffer-objects': /[bB]uffer/,
  lists: /[lL]ist/,
  state: /^(enable|disable|isEnabled|hint|flush|finish|get(Boolean|Integer|Float|Double|Error|String))|Attrib/,
};

export const topicOf = (command: string) => Object.keys(TOPICS).find((topic) => TOPICS[topic].test(command));

export const SIZE = 8;

/** Runs a rule on a new context, which it must leave without an error, and returns the commands that it called. */
function run(body, silenced?: string): Set<string> {
  const context = createContext({ width: SIZE, height: SIZE, stencil: true, antialias: false });
  const called = new Set<string>();
  const get = (target, name) => (called.add(name), name === silenced ? () => {} : target[name]);
  try {
    body(new Proxy(context, { get }));
    expect(context.getError()).toBe(0);
  } finally {
    context.dispose();
  }
  return called;
}

function breaks(body, silenced: string): boolean {
  try {
    run(body, silenced);
    return false;
  } catch {
    return true;
  }
}

type Rule = (title: string, body: (gl) => void) => void;

export function describeTopic(topic: keyof typeof TOPICS, rules: (rule: Rule) => void): void {
  const bodies = [];
  const calls = new Map();
  rules((title, body) => {
    bodies.push(body);
    test(title, () => void calls.set(body, run(body)));
  });
  test(`every command of ${topic} has a rule that fails without it`, () => {
    const callers = (command) => bodies.filter((body) => (calls.get(body) ?? run(body)).has(command));
    const commands = COMMAND_NAMES.filter((command) => topicOf(command) === topic);
    expect(commands.filter((command) => !callers(command).some((body) => breaks(body, command)))).toEqual([]);
  });
}
