import * as GL from '../spec-data/constants.generated';
import * as GLU from './constants.generated';

/** Programs print and compare these, so they are the strings that desktop GLU gives. */
const MESSAGES: Record<number, string> = {
  [GL.NO_ERROR]: 'no error',
  [GL.INVALID_ENUM]: 'invalid enumerant',
  [GL.INVALID_VALUE]: 'invalid value',
  [GL.INVALID_OPERATION]: 'invalid operation',
  [GL.STACK_OVERFLOW]: 'stack overflow',
  [GL.STACK_UNDERFLOW]: 'stack underflow',
  [GL.OUT_OF_MEMORY]: 'out of memory',
  [GLU.INVALID_ENUM]: 'invalid enumerant',
  [GLU.INVALID_VALUE]: 'invalid value',
  [GLU.OUT_OF_MEMORY]: 'out of memory',
  [GLU.INCOMPATIBLE_GL_VERSION]: 'incompatible gl version',
  [GLU.INVALID_OPERATION]: 'invalid operation',
  [GLU.TESS_MISSING_BEGIN_POLYGON]: 'gluTessBeginPolygon() must precede a gluTessEndPolygon()',
  [GLU.TESS_MISSING_BEGIN_CONTOUR]: 'gluTessBeginContour() must precede a gluTessEndContour()',
  [GLU.TESS_MISSING_END_POLYGON]: 'gluTessEndPolygon() must follow a gluTessBeginPolygon()',
  [GLU.TESS_MISSING_END_CONTOUR]: 'gluTessEndContour() must follow a gluTessBeginContour()',
  [GLU.TESS_COORD_TOO_LARGE]: 'a coordinate is too large',
  [GLU.TESS_NEED_COMBINE_CALLBACK]: 'need combine callback',
};

/** Describes a GL or GLU error code, or returns null for any other number. */
export const errorString = (error: number): string | null => MESSAGES[error] ?? null;

const warned = new Set<string>();

/** Tells of a fault that the desktop library passes over in silence. It would repeat in every frame, so once is enough. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`frontface: ${message}`);
}

/** Throws unless each value is a number: C could not have left one out. */
export function requireNumbers(symbol: string, values: Record<string, unknown>): void {
  for (const name in values) {
    if (typeof values[name] !== 'number') throw new TypeError(`${symbol}: ${name} must be a number.`);
  }
}
