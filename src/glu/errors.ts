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

export const FIRST_NURBS_ERROR = 100251;

/** Desktop GLU's strings for NURBS_ERROR1 to NURBS_ERROR37, with its slips. */
export const NURBS_MESSAGES = [
  'spline order un-supported',
  'too few knots',
  'valid knot range is empty',
  'decreasing knot sequence knot',
  'knot multiplicity greater than order of spline',
  'gluEndCurve() must follow gluBeginCurve()',
  'gluBeginCurve() must precede gluEndCurve()',
  'missing or extra geometric data',
  "can't draw piecewise linear trimming curves",
  'missing or extra domain data',
  'missing or extra domain data',
  'gluEndTrim() must precede gluEndSurface()',
  'gluBeginSurface() must precede gluEndSurface()',
  'curve of improper type passed as trim curve',
  'gluBeginSurface() must precede gluBeginTrim()',
  'gluEndTrim() must follow gluBeginTrim()',
  'gluBeginTrim() must precede gluEndTrim()',
  'invalid or missing trim curve',
  'gluBeginTrim() must precede gluPwlCurve()',
  'piecewise linear trimming curve referenced twice',
  'piecewise linear trimming curve and nurbs curve mixed',
  'improper usage of trim data type',
  'nurbs curve referenced twice',
  'nurbs curve and piecewise linear trimming curve mixed',
  'nurbs surface referenced twice',
  'invalid property',
  'gluEndSurface() must follow gluBeginSurface()',
  'intersecting or misoriented trim curves',
  'intersecting trim curves',
  'UNUSED',
  'unconnected trim curves',
  'unknown knot error',
  'negative vertex count encountered',
  'negative byte-stride encounteed',
  'unknown type descriptor',
  'null control point reference',
  'duplicate point on piecewise linear trimming curve',
];

/** Describes a GL or GLU error code, or returns null for any other number. */
export const errorString = (error: number): string | null =>
  MESSAGES[error] ?? NURBS_MESSAGES[error - FIRST_NURBS_ERROR] ?? null;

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
