import { warnOnce } from '../../glu/errors';
import { followCurrent } from '../../glu/follow';
import { createFonts, FONT_METRICS, type BitmapFont, type StrokeFont } from '../../glut/fonts';
import type { Bindings } from '../runtime/host';
import type { Runtime } from '../runtime/runtime';

export const prefix = 'glut';

/** In the order of their numbers on Windows. */
const FONTS = [
  'STROKE_ROMAN',
  'STROKE_MONO_ROMAN',
  'BITMAP_9_BY_15',
  'BITMAP_8_BY_13',
  'BITMAP_TIMES_ROMAN_10',
  'BITMAP_TIMES_ROMAN_24',
  'BITMAP_HELVETICA_10',
  'BITMAP_HELVETICA_12',
  'BITMAP_HELVETICA_18',
] as const;

/** include/frontface/fonts.h adds this to each number, so that none is a null pointer. */
const FIRST_HANDLE = 16;

function fontOf<Font extends BitmapFont | StrokeFont>(handle: number, fallback: Font): Font {
  const font = FONTS[handle < FIRST_HANDLE ? handle : handle - FIRST_HANDLE];
  const isOfSameKind = font?.[0] === fallback[0];
  if (isOfSameKind) return font as Font;
  warnOnce(`${fallback} stands in for a GLUT font that is not known: compile with \`frontface flags\`.`);
  return fallback;
}

/** C passes a plain char as a negative number if it is beyond ASCII. */
const characterCode = (code: number): number => (code < 0 ? code + 256 : code);

/** Returns GLUT's functions that draw and measure text, named without their prefix. */
export function bind({ contexts, memory }: Runtime): Bindings {
  const commands: object = { ...followCurrent(createFonts, () => contexts.gl), ...FONT_METRICS };
  const bindings: Bindings = {};
  for (const [name, command] of Object.entries(commands)) {
    if (typeof command !== 'function') continue;
    const fallback = name.startsWith('bitmap') ? 'BITMAP_9_BY_15' : 'STROKE_ROMAN';
    const takesString = /String|Length/.test(name);
    const read = takesString ? (text: number) => memory.latin1(text) : characterCode;
    bindings[name] = (font, text) => command(fontOf(font, fallback), read(text));
  }
  return bindings;
}
