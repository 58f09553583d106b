/** A capture that cannot be played. The message completes "FILE ...": "is empty", "was made with Direct3D". */
export class CaptureError extends Error {}

/** The data stopped in the middle of something. Everything before that point is good. */
export class CutShort extends Error {}

export function notACapture(): CaptureError {
  return new CaptureError('is not an apitrace capture');
}
