/** How pixels lie in arrays and buffers: the state that `pixelStorei` sets (OpenGL ES 3.0 §3.7.1 and §4.3.2). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import type { Device } from '../device';
import { invalidEnum, invalidValue, requireOneOf } from '../errors';

export class PixelStore {
  alignment = 4;
  rowLength = 0;
  imageHeight = 0;
  skipPixels = 0;
  skipRows = 0;
  skipImages = 0;
}

const SETTINGS = new Map<number, readonly ['pack' | 'unpack', keyof PixelStore]>([
  [GL.PACK_ALIGNMENT, ['pack', 'alignment']],
  [GL2.PACK_ROW_LENGTH, ['pack', 'rowLength']],
  [GL2.PACK_SKIP_PIXELS, ['pack', 'skipPixels']],
  [GL2.PACK_SKIP_ROWS, ['pack', 'skipRows']],
  [GL.UNPACK_ALIGNMENT, ['unpack', 'alignment']],
  [GL2.UNPACK_ROW_LENGTH, ['unpack', 'rowLength']],
  [GL2.UNPACK_IMAGE_HEIGHT, ['unpack', 'imageHeight']],
  [GL2.UNPACK_SKIP_PIXELS, ['unpack', 'skipPixels']],
  [GL2.UNPACK_SKIP_ROWS, ['unpack', 'skipRows']],
  [GL2.UNPACK_SKIP_IMAGES, ['unpack', 'skipImages']],
]);

function settingOf(device: Device, name: number): readonly ['pack' | 'unpack', keyof PixelStore] | undefined {
  const setting = SETTINGS.get(name);
  return device.webgl2 || setting?.[1] === 'alignment' ? setting : undefined;
}

/** Undefined if `name` is not one of the store's. */
export function getPixelStore(device: Device, name: number): number | undefined {
  const setting = settingOf(device, name);
  return setting && device[setting[0]][setting[1]];
}

export function pixelStorei(device: Device, name: number, value: number): void {
  if (name === GL.UNPACK_FLIP_Y_WEBGL) device.unpackFlipY = value !== 0;
  else if (name === GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL) device.unpackPremultiply = value !== 0;
  else if (name === GL.UNPACK_COLORSPACE_CONVERSION_WEBGL) {
    requireOneOf('param', value, [GL.NONE, GL.BROWSER_DEFAULT_WEBGL]);
    device.unpackColorSpace = value;
  } else {
    const [store, field] = settingOf(device, name) ?? invalidEnum('pname', name);
    if (field === 'alignment' && ![1, 2, 4, 8].includes(value)) invalidValue('the alignment must be 1, 2, 4 or 8');
    if (value < 0) invalidValue('the value cannot be negative');
    device[store][field] = value;
  }
}
