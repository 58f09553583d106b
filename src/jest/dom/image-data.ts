/** ImageData, which jsdom lacks. */
import { kindOf } from '../../testing/calls/values';

/** Under Jest, happy-dom's takes none of the test's own arrays. */
export function hasWorkingImageData(): boolean {
  try {
    return new ImageData(new Uint8ClampedArray(4), 1).height === 1;
  } catch {
    return false;
  }
}

export class SimulatedImageData {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
  readonly colorSpace = 'srgb';

  constructor(first: Uint8ClampedArray | number, second: number, third?: number) {
    const hasData = typeof first === 'object';
    if (hasData && kindOf(first) !== 'Uint8ClampedArray')
      throw new TypeError(`An ImageData's data must be a Uint8ClampedArray, not a ${kindOf(first)}.`);
    this.width = (hasData ? second : first) >>> 0;
    this.height = (hasData ? (third ?? first.length / 4 / this.width) : second) >>> 0;
    const length = 4 * this.width * this.height;
    if (length === 0 || (hasData && first.length !== length)) {
      const rule = length === 0 ? 'has no pixels' : `needs ${length} bytes`;
      throw new DOMException(`An ImageData of ${this.width} × ${this.height} ${rule}.`, 'IndexSizeError');
    }
    this.data = hasData ? first : new Uint8ClampedArray(length);
  }
}
