/** Reads a bare context's pixels, whatever state the program has left, and leaves that state and its errors as they were. */
import type { Device, Rectangle } from '../../render/device/device';
import * as GL from '../../spec-data/webgl-constants.generated';
import * as GL2 from '../../spec-data/webgl2-constants.generated';
import { isWebGL2 } from '../contexts/subject';
import { aside } from '../contexts/tap';
import { deviceReason } from '../contexts/watch';

type Undo = () => void;

const PLAIN_PACKING = new Map<number, number>([[GL.PACK_ALIGNMENT, 4]]);
const PLAIN_PACKING_2 = new Map<number, number>([
  ...PLAIN_PACKING,
  [GL2.PACK_ROW_LENGTH, 0],
  [GL2.PACK_SKIP_PIXELS, 0],
  [GL2.PACK_SKIP_ROWS, 0],
]);

function packPlainly(device: Device): Undo[] {
  const undos: Undo[] = [];
  for (const [name, plain] of isWebGL2(device) ? PLAIN_PACKING_2 : PLAIN_PACKING) {
    const value = device.getParameter(name);
    if (value === plain) continue;
    device.pixelStorei(name, plain);
    undos.push(() => device.pixelStorei(name, value));
  }
  const buffer = isWebGL2(device) && device.getParameter(GL2.PIXEL_PACK_BUFFER_BINDING);
  if (buffer) {
    device.bindBuffer(GL2.PIXEL_PACK_BUFFER, null);
    undos.push(() => device.bindBuffer(GL2.PIXEL_PACK_BUFFER, buffer));
  }
  return undos;
}

function selectDrawingBuffer(device: Device): Undo[] {
  const undos: Undo[] = [];
  const target = isWebGL2(device) ? GL2.READ_FRAMEBUFFER : GL.FRAMEBUFFER;
  const framebuffer = device.getParameter(isWebGL2(device) ? GL2.READ_FRAMEBUFFER_BINDING : GL.FRAMEBUFFER_BINDING);
  if (framebuffer) {
    device.bindFramebuffer(target, null);
    undos.push(() => device.bindFramebuffer(target, framebuffer));
  }
  if (isWebGL2(device) && device.getParameter(GL2.READ_BUFFER) === GL.NONE) {
    device.readBuffer(GL.BACK);
    undos.push(() => device.readBuffer(GL.NONE));
  }
  return undos;
}

/** A buffer of floats refuses to be read as bytes. It is given as a canvas would show it: 0 to 1 becomes 0 to 255. */
function readBytes(device: Device, area: Rectangle): Uint8Array {
  const bytes = new Uint8Array(4 * area[2] * area[3]);
  device.readPixels(...area, GL.RGBA, GL.UNSIGNED_BYTE, bytes);
  if (device.getError() === GL.NO_ERROR) return bytes;
  const reason = deviceReason(device) ?? 'it is incomplete or multisampled, or holds integers.';
  const floats = new Float32Array(bytes.length);
  device.readPixels(...area, GL.RGBA, GL.FLOAT, floats);
  if (device.getError() !== GL.NO_ERROR)
    throw new Error(`The framebuffer that is bound cannot be read as colours: ${reason}`);
  bytes.set(Uint8ClampedArray.from(floats, (value) => 255 * value));
  return bytes;
}

/** RGBA bytes, with the bottom row first. */
export function readDevice(device: Device, area: Rectangle, source: 'bound' | 'drawing buffer'): Uint8Array {
  return aside(device, () => {
    const undos = [...packPlainly(device), ...(source === 'bound' ? [] : selectDrawingBuffer(device))];
    try {
      return readBytes(device, area);
    } finally {
      for (const undo of undos.reverse()) undo();
    }
  });
}
