import { describeValue } from '../../gl/calls/describe';
import { type DrawOptions, drawAndExplain, type Explainer } from '../pictures/explain';
import {
  colorAt,
  compareImages,
  differenceMap,
  type Image,
  isImage,
  readArea,
  readImage,
  requireImage,
} from '../pictures/image';
import { counted, listed, printValue } from '../calls/print';
import type { ContextSource } from '../contexts/subject';
import { isList } from '../calls/values';
import { requireAmount, type Verdict } from './verdict';

/** RGB or RGBA bytes, '#rrggbb' or '#rrggbbaa'. Alpha is compared only if it is given. */
export type ExpectedColor = ArrayLike<number> | string;

export interface PixelOptions extends DrawOptions {
  /** How far each component may be off, out of 255: 0 by default. */
  readonly tolerance?: number;
}

export interface ImageOptions extends PixelOptions {
  /** How many pixels may be further off than the tolerance: 0 by default. */
  readonly maxDifferentPixels?: number;
}

function parseColor(color: ExpectedColor): number[] {
  if (typeof color === 'string' && /^#([\da-f]{2}){3,4}$/i.test(color))
    return color.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));
  const parts = isList(color) && [3, 4].includes(color.length) ? Array.from(color as ArrayLike<number>) : undefined;
  if (parts?.every((part) => part === (part & 255))) return parts;
  const given = parts ? printValue(parts) : describeValue(color);
  throw new TypeError(`A colour must be three or four whole numbers from 0 to 255, or like '#ff8000', not ${given}.`);
}

export function checkPixel(
  gl: ContextSource,
  x: number,
  y: number,
  color: ExpectedColor,
  options: PixelOptions = {},
): Verdict {
  const expected = parseColor(color);
  const tolerance = requireAmount('tolerance', options.tolerance ?? 0);
  const [subject, explain] = drawAndExplain(gl, options);
  const { drawingBufferWidth: width, drawingBufferHeight: height } = subject.device;
  const place = `(${describeValue(x)}, ${describeValue(y)})`;
  if (!Number.isInteger(x) || !Number.isInteger(y) || x < 0 || y < 0 || x >= width || y >= height)
    throw new RangeError(`${place} is not a pixel of the ${width} × ${height} drawing buffer.`);
  const actual = colorAt(readArea(subject, [x, y, 1, 1]), 0);
  const pass = expected.every((value, part) => Math.abs(value - actual[part]) <= tolerance);
  const message = (): string => {
    const head = `The pixel at ${place} is ${printValue(actual)}${pass ? '' : `, not ${printValue(expected)}`}.`;
    const hint = !pass && Math.max(...expected) === 1 ? ' Colours here run from 0 to 255.' : '';
    return `${head}${hint}\n${explain(x, y, actual)}`;
  };
  return { pass, message };
}

/** A picture to check, and the way to explain its pixels if it is a context's. */
export interface Received {
  readonly image: Image;
  readonly explain?: Explainer;
}

export function receiveImage(source: ContextSource | Image, options: DrawOptions): Received {
  if (isImage(source)) return { image: requireImage(source) };
  const [, explain] = drawAndExplain(source, options);
  return { image: readImage(source), explain };
}

export function compareReceived({ image, explain }: Received, expected: Image, options: ImageOptions): Verdict {
  const tolerance = requireAmount('tolerance', options.tolerance ?? 0);
  const allowed = requireAmount('maxDifferentPixels', options.maxDifferentPixels ?? 0);
  const { width, height } = image;
  if (width !== expected.width || height !== expected.height)
    return {
      pass: false,
      message: () => `The picture is ${width} × ${height}, not ${expected.width} × ${expected.height}.`,
    };
  const difference = compareImages(image, expected, tolerance);
  const { count, worst } = difference;
  const head = `The pictures differ${tolerance > 0 ? ` by more than ${tolerance}` : ''} in ${counted(count, 'pixel')} of ${width * height}`;
  if (count <= allowed) return { pass: true, message: () => `${head}.` };
  const message = (): string => {
    const [x, y] = [worst % width, height - 1 - Math.floor(worst / width)];
    const actual = colorAt(image, worst);
    return [
      `${head}${allowed > 0 ? `, and ${allowed} may` : ''}:`,
      listed(differenceMap(image, difference)),
      `The pixel at (${x}, ${y}) is furthest off: it is ${printValue(actual)}, not ${printValue(colorAt(expected, worst))}.`,
      ...(explain ? [explain(x, y, actual)] : []),
    ].join('\n');
  };
  return { pass: false, message };
}

export function checkImage(
  source: ContextSource | Image,
  expected: ContextSource | Image,
  options: ImageOptions = {},
): Verdict {
  const isContext =
    typeof expected === 'object' && expected !== null && ('drawArrays' in expected || 'getContext' in expected);
  const wanted = isContext ? readImage(expected) : requireImage(expected);
  return compareReceived(receiveImage(source, options), wanted, options);
}
