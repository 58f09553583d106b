/** Blending and the colour mask (OpenGL ES 2.0 §4.1.6 and §4.2.2), and the store of the result. */
import * as GL from '../../../spec-data/constants.generated';
import type { V128 } from '../../wasm/graph';
import { f32x4, i32x4, knownFloat, v128 } from '../../wasm/instructions';
import { clamp, LANES, ROUNDING_BIAS, transpose } from '../../wasm/vectors';
import { channelBytes } from '../clear';
import { Key } from './fragment-key';
import { Draw } from '../memory/layout';
import { loadQuad, storeQuad, type Rows } from './quad-access';
import { bytesOf } from '../sampling/texel-filter';
import { drawValue } from '../vertices/vertex-stage';

const { add, sub, mul } = f32x4;
const ALPHA = 3;

function factorOf(factor: number, channel: number, source: V128[], stored: V128[]): V128 {
  switch (factor) {
    case GL.ZERO:
    case GL.ONE:
      return f32x4.const(factor);
    case GL.SRC_COLOR:
      return source[channel];
    case GL.SRC_ALPHA:
      return source[ALPHA];
    case GL.DST_COLOR:
      return stored[channel];
    case GL.DST_ALPHA:
      return stored[ALPHA];
    case GL.CONSTANT_COLOR:
      return drawValue(Draw.blendColor, channel);
    case GL.CONSTANT_ALPHA:
      return drawValue(Draw.blendColor, ALPHA);
    case GL.SRC_ALPHA_SATURATE:
      return channel === ALPHA ? f32x4.const(1) : f32x4.pmin(source[ALPHA], sub(1, stored[ALPHA]));
    default:
      // Each ONE_MINUS enum follows the one that it complements.
      return sub(1, factorOf(factor - 1, channel, source, stored));
  }
}

/** `stored` and the result run up to `unit`, and `source` up to 1. A result for bytes is clamped where it must be. */
function blend(key: readonly number[], source: V128[], stored: V128[], unit: number): V128[] {
  const fractions = stored.map((value) => mul(value, 1 / unit));
  return LANES.map((channel) => {
    const [equation, ...factors] = key.slice(channel === ALPHA ? Key.blendAlpha : Key.blendRGB);
    const terms = [mul(source[channel], unit), stored[channel]];
    if (equation === GL.MIN) return f32x4.pmin(terms[0], terms[1]);
    if (equation === GL.MAX) return f32x4.pmax(terms[0], terms[1]);
    const [given, kept] = terms.map((term, i) =>
      factors[i] === GL.ZERO ? f32x4.const(0) : mul(term, factorOf(factors[i], channel, source, fractions)),
    );
    if (equation !== GL.FUNC_ADD) {
      const difference = equation === GL.FUNC_SUBTRACT ? sub(given, kept) : sub(kept, given);
      return unit === 1 ? difference : f32x4.pmax(difference, 0);
    }
    const interpolates = factors[0] === GL.SRC_ALPHA && factors[1] === GL.ONE_MINUS_SRC_ALPHA;
    const bounded = unit === 1 || interpolates || knownFloat(given) === 0 || knownFloat(kept) === 0;
    return bounded ? add(given, kept) : f32x4.pmin(add(given, kept), unit);
  });
}

function writeBytes(key: readonly number[], quad: Rows, color: V128[], mask: V128): void {
  const stored = loadQuad(quad);
  const source = color.map((value) => clamp(value, 0, 1));
  const bytes = blend(key, source, bytesOf(stored), 255).map((value, channel) => {
    const rounded = add(value, ROUNDING_BIAS);
    // A shift by two bytes or more drops the bias by itself.
    return i32x4.shl(channel < 2 ? v128.and(rounded, 0xff) : rounded, 8 * channel);
  });
  const written = bytes.filter((_, channel) => (key[Key.channels] >> channel) & 1).reduce((a, b) => v128.or(a, b));
  storeQuad(quad, v128.bitselect(v128.and(mask, channelBytes(key[Key.channels])), written, stored));
}

function writeFloats(key: readonly number[], quad: Rows, color: V128[], mask: V128): void {
  const stored = transpose(LANES.map((lane) => v128.load(quad[lane >> 1], 16 * (lane & 1))));
  const result = blend(key, color, stored, 1).map((value, channel) =>
    (key[Key.channels] >> channel) & 1 ? v128.bitselect(mask, value, stored[channel]) : stored[channel],
  );
  transpose(result).forEach((texel, lane) => v128.store(quad[lane >> 1], 16 * (lane & 1), texel));
}

export function writeColor(key: readonly number[], quad: Rows, color: V128[], mask: V128): void {
  if (key[Key.channels] !== 0) (key[Key.floatColor] ? writeFloats : writeBytes)(key, quad, color, mask);
}
