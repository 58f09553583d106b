// Plays a sequence on Mesa and on a device, finds where they differ, and cuts it down to the calls that matter.
import * as GL from '../../src/spec-data/constants.generated';
import { createMesaContext } from '../support/mesa';
import { DIFFERENCES } from './differences';
import { describeStep, type Memory, type Move, play, SIZE, type Step } from './steps';

export type Player = (steps: Step[]) => number[][] | Promise<number[][]>;

/** How closely a scene's pictures must agree. */
export interface Tolerance {
  /** The difference allowed in a component, out of 255. */
  readonly levels: number;
  /** How many pixels may be further off than that. */
  readonly pixels: number;
  /** Whether a pixel may match a neighbour instead, as at an edge that the two rasterizers round differently. */
  readonly shifts?: boolean;
}

/** Mesa's context has only a front buffer, so both start by naming that. Dithering is up to each implementation. */
const OPENING: Step[] = [
  ['drawBuffer', 'FRONT'],
  ['readBuffer', 'FRONT'],
  ['disable', 'DITHER'],
  ['pointParameterf', 'POINT_SIZE_MAX', 64],
];

const { abs, max } = Math;
const FULL_SCALE = {
  Int8Array: 127,
  Uint8Array: 255,
  Int16Array: 32767,
  Uint16Array: 65535,
  Int32Array: 2 ** 31,
  Uint32Array: 2 ** 32,
};

function pictureFault(ours: number[], mesa: number[], channels: number, slack: number, { pixels, shifts }: Tolerance) {
  const within = (image: number[], other: number[], pixel: number): boolean => {
    const around = shifts ? [-SIZE - 1, -SIZE, -SIZE + 1, -1, 0, 1, SIZE - 1, SIZE, SIZE + 1] : [0];
    const matches = (at: number): boolean => {
      for (let channel = 0; channel < channels; channel++)
        if (!(abs(image[pixel * channels + channel] - other[at * channels + channel]) <= slack)) return false;
      return true;
    };
    return around.some((offset) => matches(pixel + offset));
  };
  const off = [];
  for (let pixel = 0; pixel < SIZE * SIZE; pixel++)
    if (!within(ours, mesa, pixel) || !within(mesa, ours, pixel)) off.push(pixel);
  if (off.length <= pixels) return undefined;
  const at = off[off.length >> 1];
  const value = (image: number[]) => image.slice(at * channels, (at + 1) * channels);
  return `${off.length} pixels are off; (${at % SIZE}, ${Math.floor(at / SIZE)}) is ${value(ours)}, and in Mesa ${value(mesa)}`;
}

/** The components of a packed type's value, each from 0 to 1, with the step between two of its values. */
function unpacked(type: string, value: number): [number, number][] {
  const widths = type.match(/\d+/g)!.map(Number).reverse();
  let shift = 0;
  return widths.map((width) => {
    const top = 2 ** width - 1;
    shift += width;
    return [((value >>> (shift - width)) & top) / top, 1 / top];
  });
}

function pixelsFault(step: Step, ours: number[], mesa: number[], tolerance: Tolerance): string | undefined {
  const [format, type, memory] = step.slice(-3) as [string, string, Memory];
  const slack = format === 'STENCIL_INDEX' ? 0 : (tolerance.levels / 255) * (FULL_SCALE[memory.type] ?? 1);
  if (step[0] === 'readPixels' && step[3] === SIZE)
    return pictureFault(ours, mesa, ours.length / SIZE ** 2, format === 'DEPTH_COMPONENT' ? 0.002 : slack, tolerance);
  const agrees = (value: number, at: number): boolean => {
    if (value === mesa[at]) return true;
    if (!/\d/.test(type))
      return abs(value - mesa[at]) <= Math.ceil(slack * 1000) / 1000 + Number(slack > 0 && type !== 'FLOAT');
    const theirs = unpacked(type, mesa[at]);
    return unpacked(type, value).every(
      ([part, unit], index) => abs(part - theirs[index][0]) <= 1.01 * unit + tolerance.levels / 255,
    );
  };
  return valuesFault(ours, mesa, agrees);
}

function valuesFault(ours: number[], mesa: number[], agrees: (value: number, at: number) => boolean) {
  const at = ours.findIndex((value, index) => !agrees(value, index));
  const from = max(at - 3, 0);
  if (at >= 0) return `value ${at} differs: ${ours.slice(from, at + 5)}, and in Mesa ${mesa.slice(from, at + 5)}`;
}

function faultOf(step: Step, ours: number[], mesa: number[], tolerance: Tolerance): string | undefined {
  const [command] = step;
  if (ours.length !== mesa.length) return `${ours}, and in Mesa ${mesa}`;
  if (ours.every((value, at) => value === mesa[at])) return undefined;
  if (command === 'getError') {
    const name = ([code]: number[]) => (code ? Object.keys(GL).find((key) => GL[key] === code) : 'no error');
    return `${name(ours)}, and in Mesa ${name(mesa)}`;
  }
  if (command === 'readPixels' || command === 'getTexImage') return pixelsFault(step, ours, mesa, tolerance);
  if (/^getQueryObject/.test(command))
    return valuesFault(ours, mesa, (value, at) => abs(value - mesa[at]) <= tolerance.pixels);
  const largest = max(...mesa.map(abs));
  return valuesFault(ours, mesa, (value, at) => {
    const error = abs(value - mesa[at]);
    // Mesa's depth for a hit on the far plane overflows.
    if (step[1] === 'hits' && value > 2 ** 32 - 2 ** 10 && mesa[at] === 0) return true;
    if (value === GL.LINE_RESET_TOKEN && mesa[at] === GL.LINE_TOKEN) return true;
    if (command === '?memory') return error <= (step[1] === 'feedback' ? 0.01 : value > 2 ** 12 ? 2 ** 16 : 0);
    if (/Booleanv/.test(command)) return !value === !mesa[at];
    // A colour outside [-1, 1] has no defined integer, and Mesa cuts some fractions off instead of rounding them.
    if (/(Integer|i)v$/.test(command) && mesa[at] === -(2 ** 31)) return true;
    if (/^get(Light|Material|Tex(Gen|Env|Parameter))iv/.test(command) && error <= 1) return true;
    // Mesa computes in single precision.
    const whole = Number.isInteger(value) && Number.isInteger(mesa[at]) && largest < 2 ** 20;
    return error <= (whole ? 0 : largest * 1e-4);
  });
}

/** Leaves out the moves on which Mesa is known to differ. */
export function withoutKnownDifferences(moves: Move[]): Move[] {
  const patterns = DIFFERENCES.flatMap(({ calls }) => calls ?? []);
  return moves.filter((move) => {
    const text = move.map(describeStep).join(' ');
    return !patterns.some((pattern) => pattern.test(text));
  });
}

export interface Fault {
  /** The move that showed it. */
  readonly move: Move;
  readonly text: string;
}

export async function faultsOf(moves: Move[], player: Player, tolerance: Tolerance): Promise<Fault[]> {
  const steps = [...OPENING, ...moves.flat()];
  const ours = await player(steps);
  const mesa = play(createMesaContext({ width: SIZE, height: SIZE }), steps);
  const faults: Fault[] = [];
  let at = OPENING.length;
  for (const move of moves) {
    const start = at;
    at += move.length;
    for (let index = start; index < at; index++) {
      const text = faultOf(steps[index], ours[index], mesa[index], tolerance);
      if (!text) continue;
      faults.push({ move, text: `${describeStep(steps[index])}: ${text}` });
      break;
    }
  }
  return faults;
}

/** Steps that can be taken out of a move without making the rest unsafe. */
const OPTIONAL =
  /^(color\d|secondaryColor\d|normal\d|multiTexCoord\d|fogCoord[fd]|index[dfisu]|edgeFlagv?$|material|pixelTransfer|pixelMap)/;

/** The fewest calls that still show a fault, as text. */
export async function explain(moves: Move[], fault: Fault, player: Player, tolerance: Tolerance): Promise<string> {
  let kept = moves.slice(0, moves.indexOf(fault.move) + 1);
  let { text } = fault;
  const attempt = async (fewer: Move[]): Promise<void> => {
    const found = (await faultsOf(fewer, player, tolerance)).find(({ move }) => move === fewer.at(-1));
    if (found) [kept, text] = [fewer, found.text];
  };
  for (let span = kept.length - 1; span >= 1; span >>= 1) {
    for (let end = kept.length - 1; end > 0; end -= span)
      await attempt(kept.filter((_, at) => at < end - span || at >= end));
  }
  for (const name of new Set(kept.flat().flatMap(([command]) => OPTIONAL.exec(command)?.[0].replace(/\d/, '') ?? []))) {
    await attempt(
      kept.map((move) => move.filter(([command]) => !(OPTIONAL.test(command) && command.startsWith(name)))),
    );
  }
  const lines = kept.map((move) =>
    move
      .filter(([name]) => name !== 'getError')
      .map(describeStep)
      .join(' '),
  );
  return [...lines, `→ ${text}`].join('\n');
}
