import sinon from 'sinon';
import 'webgl-mock';
import { wrap } from '../../src';

/** A wrapper over `webgl-mock`, with a spy on each of the mock's methods. The calls that wrapping made are forgotten. */
export function wrapMock(options = {}) {
  const device = new globalThis.HTMLCanvasElement(32, 32).getContext('webgl');
  const sandbox = sinon.createSandbox();
  for (const name in device) if (typeof device[name] === 'function') sandbox.spy(device, name);
  const gl = wrap(device, options);
  sandbox.resetHistory();
  const called = () => Object.keys(device).filter((name) => device[name].called);
  const draws = () => device.drawArrays.callCount + device.drawElements.callCount;
  return { gl, device, called, draws, forget: () => sandbox.resetHistory() };
}
