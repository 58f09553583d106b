/**
 * Gives a realm one device, however many copies of this code it loads: a test runner may `require` its set-up file
 * while the tests `import`. The first copy serves them all, so there is one set of classes and `instanceof` holds.
 */
import * as hosts from './webgl/host';
import * as contexts from './webgl/rendering-context';

/** Two releases keep their own devices. */
const KEY = Symbol.for('frontface.software@0.1.0');

const own = {
  createDevice: contexts.createDevice,
  createWebGL2Device: contexts.createWebGL2Device,
  hostOfCanvas: hosts.hostOfCanvas,
  classes: contexts.WEBGL_CLASSES,
};
const first = ((globalThis as { [KEY]?: typeof own })[KEY] ??= own);

export const { createDevice, createWebGL2Device, hostOfCanvas } = first;

/** The classes of the device's objects, by the names that they have as globals in a browser. */
export const WEBGL_CLASSES = first.classes;
