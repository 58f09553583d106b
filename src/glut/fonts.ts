import type { LegacyCommands } from '../spec-data/commands.generated';
import * as GL from '../spec-data/constants.generated';
import * as BITMAP_FONTS from './bitmap-fonts.generated';
import * as STROKE_FONTS from './stroke-fonts.generated';

export type BitmapFont = keyof typeof BITMAP_FONTS;
export type StrokeFont = 'STROKE_ROMAN' | 'STROKE_MONO_ROMAN';

/** A Latin-1 code, or a string of one character. */
export type Character = number | string;

/** GLUT's text. A font is its own name: `GLUT_BITMAP_8_BY_13` is `'BITMAP_8_BY_13'`. */
export type Fonts = { readonly [Name in BitmapFont | StrokeFont]: Name } & {
  bitmapCharacter(font: BitmapFont, character: Character): void;
  bitmapString(font: BitmapFont, text: string): void;
  bitmapWidth(font: BitmapFont, character: Character): number;
  /** The width of the longest line. */
  bitmapLength(font: BitmapFont, text: string): number;
  bitmapHeight(font: BitmapFont): number;
  strokeCharacter(font: StrokeFont, character: Character): void;
  strokeString(font: StrokeFont, text: string): void;
  strokeWidth(font: StrokeFont, character: Character): number;
  strokeWidthf(font: StrokeFont, character: Character): number;
  strokeLength(font: StrokeFont, text: string): number;
  strokeLengthf(font: StrokeFont, text: string): number;
  strokeHeight(font: StrokeFont): number;
};

interface Glyph {
  readonly width: number;
  /** How many blank rows were cut from the bottom. */
  readonly raise: number;
  readonly height: number;
  readonly bits: Uint8Array;
}

function lookUp<Table extends object>(table: Table, font: keyof Table): Table[keyof Table] {
  if (Object.hasOwn(table, font)) return table[font];
  throw new TypeError(`The font must be one of ${Object.keys(table).join(', ')}, not ${String(font)}.`);
}

const decoded = new Map<BitmapFont, Glyph[]>();

/** Each glyph is stored as its width, raise and height, then its rows from the bottom. */
function glyphsOf(font: BitmapFont): Glyph[] {
  if (!decoded.has(font)) {
    const bytes = Uint8Array.from(atob(lookUp(BITMAP_FONTS, font).glyphs), (byte) => byte.charCodeAt(0));
    const glyphs: Glyph[] = [];
    for (let at = 0; at < bytes.length; at += 3 + glyphs.at(-1)!.bits.length) {
      const [width, raise, height] = bytes.subarray(at, at + 3);
      glyphs.push({ width, raise, height, bits: bytes.slice(at + 3, at + 3 + Math.ceil(width / 8) * height) });
    }
    decoded.set(font, glyphs);
  }
  return decoded.get(font)!;
}

/** GLUT draws nothing for code 0, although some of the fonts have a glyph there. */
const codeOf = (character: Character): number =>
  (typeof character === 'string' ? character.charCodeAt(0) : character) || -1;

const bitmapWidth = (font: BitmapFont, character: Character): number => glyphsOf(font)[codeOf(character)]?.width ?? 0;
const strokeWidthf = (font: StrokeFont, character: Character): number =>
  lookUp(STROKE_FONTS, font).glyphs[codeOf(character)]?.[0] ?? 0;

const lineWidth = <Font>(font: Font, line: string, widthOf: (font: Font, character: Character) => number): number =>
  [...line].reduce((sum, character) => sum + widthOf(font, character), 0);
const longestLine = <Font>(font: Font, text: string, widthOf: (font: Font, character: Character) => number): number =>
  text.split('\n').reduce((longest, line) => Math.max(longest, lineWidth(font, line, widthOf)), 0);

/** The part of the fonts that never touches a context. */
export const FONT_METRICS = {
  ...(Object.fromEntries(Object.keys({ ...BITMAP_FONTS, ...STROKE_FONTS }).map((name) => [name, name])) as {
    readonly [Name in BitmapFont | StrokeFont]: Name;
  }),
  bitmapWidth,
  bitmapLength: (font: BitmapFont, text: string) => longestLine(font, text, bitmapWidth),
  bitmapHeight: (font: BitmapFont) => lookUp(BITMAP_FONTS, font).height,
  strokeWidthf,
  strokeWidth: (font: StrokeFont, character: Character) => Math.round(strokeWidthf(font, character)),
  strokeLengthf: (font: StrokeFont, text: string) => longestLine(font, text, strokeWidthf),
  strokeLength: (font: StrokeFont, text: string) => Math.round(longestLine(font, text, strokeWidthf)),
  strokeHeight: (font: StrokeFont) => lookUp(STROKE_FONTS, font).height,
};

const PLAIN_UNPACKING = [
  [GL.UNPACK_LSB_FIRST, 0],
  [GL.UNPACK_ROW_LENGTH, 0],
  [GL.UNPACK_SKIP_ROWS, 0],
  [GL.UNPACK_SKIP_PIXELS, 0],
  [GL.UNPACK_ALIGNMENT, 1],
];

/** Makes GLUT's fonts for a context from `wrap` or `createContext`. They need no GLUT window. */
export function createFonts(gl: LegacyCommands): Fonts {
  function withPlainUnpacking(draw: () => void): void {
    gl.pushClientAttrib(GL.CLIENT_PIXEL_STORE_BIT);
    for (const [name, value] of PLAIN_UNPACKING) gl.pixelStorei(name, value);
    try {
      draw();
    } finally {
      gl.popClientAttrib();
    }
  }

  function drawGlyph(font: BitmapFont, character: Character): void {
    const glyph = glyphsOf(font)[codeOf(character)];
    if (glyph)
      gl.bitmap(glyph.width, glyph.height, 0, BITMAP_FONTS[font].descent - glyph.raise, glyph.width, 0, glyph.bits);
  }

  function strokeCharacter(font: StrokeFont, character: Character): void {
    const glyph = lookUp(STROKE_FONTS, font).glyphs[codeOf(character)];
    if (!glyph) return;
    const [advance, ...strips] = glyph;
    for (const strip of strips) {
      gl.begin(GL.LINE_STRIP);
      for (let at = 0; at < strip.length; at += 2) gl.vertex2f(strip[at], strip[at + 1]);
      gl.end();
    }
    gl.translatef(advance, 0, 0);
  }

  /** Draws each character, and moves back and down between lines. */
  function eachLine(text: string, draw: (character: string) => void, leave: (line: string) => void): void {
    text.split('\n').forEach((line, index, lines) => {
      for (const character of line) draw(character);
      if (index < lines.length - 1) leave(line);
    });
  }

  return {
    ...FONT_METRICS,
    bitmapCharacter: (font, character) => withPlainUnpacking(() => drawGlyph(font, character)),
    bitmapString: (font, text) =>
      withPlainUnpacking(() =>
        eachLine(
          text,
          (character) => drawGlyph(font, character),
          (line) =>
            gl.bitmap(
              0,
              0,
              0,
              0,
              -lineWidth(font, line, bitmapWidth),
              -FONT_METRICS.bitmapHeight(font),
              new Uint8Array(0),
            ),
        ),
      ),
    strokeCharacter,
    strokeString: (font, text) =>
      eachLine(
        text,
        (character) => strokeCharacter(font, character),
        (line) => gl.translatef(-lineWidth(font, line, strokeWidthf), -FONT_METRICS.strokeHeight(font), 0),
      ),
  };
}
