/** Finds the line of the user's code that made a GL call. */

const STACK_FRAMES = 20;
const MAX_KNOWN_STACKS = 10_000;
/** Between a call observer and the user's code stand `observed`, `invoke` and the wrapper's method. */
const WRAPPER_FRAMES = 3;

/** The end of a frame as V8, SpiderMonkey and JavaScriptCore write it. */
const LOCATION = /(?:\(|@(?=\w+:)|^\s*at (?:async )?(?!.*\)$))(.+:\d+:\d+)\)?$/;
const OWN_FOLDER = /^(.*[\\/](?:src|dist)[\\/])(?:inspect[\\/]|chunks[\\/])?[^\\/]+$/;
const NOT_THE_USERS = /[\\/]node_modules[\\/]|^node:/;

/** By a stack's raw positions. Source maps make formatting one a hundred times dearer than taking it. */
const known = new Map<string, string | null>();

function rawPositions(_: Error, sites: NodeJS.CallSite[]): string {
  let positions = '';
  for (const site of sites) positions += `${site.getFileName()}:${site.getLineNumber()}:${site.getColumnNumber()} `;
  return positions;
}

/** Looks past this package's own libraries, such as GLU, and other packages. In a bundle, all are one file. */
function usersFrame(stack: string, skipped: number): string | null {
  const frames = stack
    .split('\n')
    .filter((line) => /^\s*at |@/.test(line))
    .map((line) => LOCATION.exec(line)?.[1] ?? '');
  const ownFolder = OWN_FOLDER.exec(frames[0] ?? '')?.[1];
  const callers = frames.slice(skipped).filter(Boolean);
  const isUsers = (frame: string): boolean => !NOT_THE_USERS.test(frame) && !(ownFolder && frame.startsWith(ownFolder));
  return (callers.find(isUsers) ?? callers[0])?.replace(/^file:\/\//, '') ?? null;
}

/**
 * The `file:line:column` of the call that a call observer is being told of. `ownFrames` counts the observer's own
 * functions on the stack.
 */
export function callerSource(ownFrames = 1): string | null {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = STACK_FRAMES;
    Error.prepareStackTrace = rawPositions;
    const positions = new Error().stack ?? '';
    Error.prepareStackTrace = prepareStackTrace;
    if (known.size === MAX_KNOWN_STACKS) known.clear();
    if (!known.has(positions))
      known.set(positions, usersFrame(new Error().stack ?? '', 1 + ownFrames + WRAPPER_FRAMES));
    return known.get(positions)!;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}
