// Call sequences as plain data, so that Mesa, the software device and a browser page can all play them.

/** A typed array. Without `data` it is for output, and what it holds after the call is compared. */
export interface Memory {
  type: string;
  data?: number[];
  length?: number;
  /** Keeps the array for a later '?memory' step. */
  as?: string;
}

/** A string is a constant's name, or several joined by '|'. */
export type Argument = number | string | null | Memory | Memory[];
export type Step = [command: string, ...args: Argument[]];

/** Steps that stay together when a sequence is cut down, because Mesa would read stray memory with some missing. */
export type Move = Step[];

export const SIZE = 32;

/** Returns each step's result and output, as numbers. It refers to nothing outside itself, so a page can run it. */
export function play(gl, steps: Step[]): number[][] {
  const kept = {};
  return steps.map(([command, ...args]) => {
    const outputs = [];
    const resolve = (argument) => {
      if (typeof argument === 'string')
        return argument.split('|').reduce((bits, name) => (bits | (gl[name] ?? gl[`GL_${name}`])) >>> 0, 0);
      if (Array.isArray(argument)) return argument.map(resolve);
      if (!argument?.type) return argument;
      const array = new globalThis[argument.type](argument.data ?? argument.length);
      if (!argument.data) array.fill(77);
      if (argument.as) kept[argument.as] = array;
      else if (!argument.data) outputs.push(array);
      return array;
    };
    if (command === '?memory') return Array.from(kept[args[0] as string] ?? []);
    if (command === '?fillMapped')
      return (kept['mapped']?.set(resolve(args[0]).subarray(0, kept['mapped'].length)), []);
    const result = gl[command](...args.map(resolve));
    if (command === 'mapBuffer') return [Number((kept['mapped'] = result) !== null)];
    return outputs.length > 0 ? Array.from(outputs[0]) : result === undefined ? [] : [Number(result)];
  });
}

export function describeStep([command, ...args]: Step): string {
  const text = (argument): string => {
    if (Array.isArray(argument)) return `[${argument.map(text).join(', ')}]`;
    if (!argument?.type) return String(argument);
    if (!argument.data) return `${argument.type}(${argument.length})`;
    return `${argument.type}[${argument.data.slice(0, 16)}${argument.data.length > 16 ? '…' : ''}]`;
  };
  return `${command}(${args.map(text).join(', ')})`;
}
