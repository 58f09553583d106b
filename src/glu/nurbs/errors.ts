import { FIRST_NURBS_ERROR } from '../errors';

/** The numbers of the NURBS errors that can arise. The others concern objects that GLU's interface cannot share. */
export const enum Fault {
  UnsupportedOrder = 1,
  TooFewKnots = 2,
  EmptyKnotRange = 3,
  DecreasingKnots = 4,
  KnotMultiplicity = 5,
  MissingEndCurve = 6,
  MissingBeginCurve = 7,
  MissingGeometry = 8,
  EmptyCurve = 9,
  MissingDomain = 10,
  MissingEndTrimInSurface = 12,
  MissingBeginSurface = 13,
  NotATrimType = 14,
  TrimOutsideSurface = 15,
  MissingEndTrim = 16,
  MissingBeginTrim = 17,
  EmptyTrim = 18,
  PwlOutsideTrim = 19,
  PwlAmongNurbs = 21,
  MisusedTrimType = 22,
  NurbsAmongPwl = 24,
  MissingEndSurface = 27,
  MisorientedTrim = 28,
  IntersectingTrims = 29,
  UnconnectedTrims = 31,
  BadKnot = 32,
  NegativeCount = 33,
  NegativeStride = 34,
  UnknownType = 35,
  NullControlPoints = 36,
}

export const codeOf = (fault: Fault): number => FIRST_NURBS_ERROR - 1 + fault;

/** Thrown within this folder, and caught by the command, which passes it to the error callback. */
export class NurbsError extends Error {
  constructor(readonly fault: Fault) {
    super(`NURBS_ERROR${fault}`);
  }
}
