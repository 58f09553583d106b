/**
 * The wrapper's methods. They never change, so spies on them outlast Begin and NewList. The commands that are called for
 * each vertex take a short cut round the dispatcher, which allocates nothing; whatever is unusual about a call, a wrong
 * argument included, sends it the long way.
 */
import * as GL from '../spec-data/constants.generated';
import { TEXTURE_COORDS } from '../state/slots';
import { convert } from './arguments';
import type { Command } from './command';
import { CONTEXT, type Wrapper } from './context';
import { invoke, invokeDevice } from './dispatch';
import { emitSlot, type VertexForm } from './vertex-forms';
import type { DeviceMethod } from './webgl/forward';

export type EntryPoint = (this: Wrapper, ...args: never[]) => unknown;

/** Tries the short cut, and returns whether it was taken. */
type ShortCut = (wrapper: Wrapper, slot: number, x: unknown, y: unknown, z: unknown, w: unknown) => boolean;

function shortCutFor({ size, type, scale, bias }: VertexForm): ShortCut {
  if (type === 'float' || type === 'double') {
    return (wrapper, slot, x, y, z, w) => {
      const target = wrapper[CONTEXT].direct;
      if (
        target === null ||
        typeof x !== 'number' ||
        typeof y !== 'number' ||
        typeof z !== 'number' ||
        typeof w !== 'number'
      )
        return false;
      emitSlot(target, slot, x, y, z, w);
      return true;
    };
  }
  return (wrapper, slot, x, y, z, w) => {
    const target = wrapper[CONTEXT].direct;
    if (
      target === null ||
      typeof x !== 'number' ||
      typeof y !== 'number' ||
      typeof z !== 'number' ||
      typeof w !== 'number'
    )
      return false;
    const second = size > 1 ? convert(type, y) * scale + bias : 0;
    const third = size > 2 ? convert(type, z) * scale + bias : 0;
    emitSlot(
      target,
      slot,
      convert(type, x) * scale + bias,
      second,
      third,
      size > 3 ? convert(type, w) * scale + bias : 1,
    );
    return true;
  };
}

/** The slot of a texture unit's coordinates, or undefined if there is no such unit. */
const unitSlot = (unit: unknown): number | undefined =>
  typeof unit === 'number' ? TEXTURE_COORDS[unit - GL.TEXTURE0] : undefined;

function scalarEntry(command: Command, form: VertexForm): EntryPoint {
  const { size, slot } = form;
  const shortCut = shortCutFor(form);
  if (form.takesUnit) {
    return function (unit: unknown, x: unknown, y: unknown, z: unknown, w: unknown) {
      const at = unitSlot(unit);
      if (at !== undefined && shortCut(this, at, x, size > 1 ? y : 0, size > 2 ? z : 0, size > 3 ? w : 1)) return;
      invoke(this[CONTEXT], command, [unit, x, y, z, w].slice(0, size + 1));
    };
  }
  return function (x: unknown, y: unknown, z: unknown, w: unknown) {
    if (shortCut(this, slot, x, size > 1 ? y : 0, size > 2 ? z : 0, size > 3 ? w : 1)) return;
    invoke(this[CONTEXT], command, [x, y, z, w].slice(0, size));
  };
}

function vectorEntry(command: Command, form: VertexForm): EntryPoint {
  const { size, slot, takesUnit } = form;
  const shortCut = shortCutFor(form);
  return function (first: unknown, second: unknown) {
    const at = takesUnit ? unitSlot(first) : slot;
    const v = (takesUnit ? second : first) as ArrayLike<unknown> | null | undefined;
    if (
      at !== undefined &&
      v &&
      v.length >= size &&
      shortCut(this, at, v[0], size > 1 ? v[1] : 0, size > 2 ? v[2] : 0, size > 3 ? v[3] : 1)
    )
      return;
    invoke(this[CONTEXT], command, takesUnit ? [first, second] : [first]);
  };
}

function beginEntry(command: Command): EntryPoint {
  return function (mode: unknown) {
    const context = this[CONTEXT];
    if (context.direct === null || typeof mode !== 'number' || mode !== (mode & 15) || mode > GL.POLYGON)
      return invoke(context, command, [mode]);
    context.direct.begin(mode);
    context.notify();
  };
}

function endEntry(command: Command): EntryPoint {
  return function () {
    const context = this[CONTEXT];
    if (context.direct === null) return invoke(context, command, []);
    context.direct.end();
    context.notify();
  };
}

export function commandEntry(command: Command, form: VertexForm | undefined): EntryPoint {
  if (form) return form.vector ? vectorEntry(command, form) : scalarEntry(command, form);
  if (command.name === 'begin') return beginEntry(command);
  if (command.name === 'end') return endEntry(command);
  return function (...args) {
    return invoke(this[CONTEXT], command, args);
  };
}

export function deviceEntry(method: DeviceMethod): EntryPoint {
  const { name, draws, track } = method;
  return function (...args) {
    const context = this[CONTEXT];
    if (draws || !context.renderer.released || context.inBegin || context.direct === null)
      return invokeDevice(context, method, args);
    context.deviceMayHaveError = true;
    const result = (context.device as unknown as Record<string, EntryPoint & (() => unknown)>)[name](...(args as []));
    if (track) track(context, args, result, name);
    return result;
  };
}
