/** The life of a WebGL object: whose it is, and when its storage can go. */
import type { Device } from './device';
import { invalidOperation, invalidValue } from './errors';
import { CONSTRUCTING, type Handle } from './handles';

export abstract class Resource {
  readonly handle: Handle;
  deleted = false;
  /** `isBuffer` and its like say no until then. */
  everBound = false;
  /** The framebuffers, vertex arrays and programs that keep it alive past its deletion. */
  private holders = 0;

  constructor(
    readonly device: Device,
    handleClass: typeof Handle,
  ) {
    this.handle = new handleClass(CONSTRUCTING, this);
  }

  /** Deleted, and held by nothing. */
  get gone(): boolean {
    return this.deleted && this.holders === 0;
  }

  get isHeld(): boolean {
    return this.holders > 0;
  }

  hold(): void {
    this.holders++;
  }

  letGo(): void {
    this.holders--;
    if (this.gone) this.free();
  }

  delete(): void {
    this.deleted = true;
    if (this.gone) this.free();
  }

  /** Lets go of its storage, and of the objects that it holds. */
  protected free(): void {}
}

/** Moves a hold from one object to another, and returns the new one. */
export function swapHold<Held extends Resource | null>(previous: Resource | null, next: Held): Held {
  next?.hold();
  previous?.letGo();
  return next;
}

export function requireOwn(device: Device, object: Resource): void {
  if (object.device !== device) invalidOperation('the object belongs to another context, or to one since lost');
}

/** For objects about to be bound or attached. */
export function requireBindable(device: Device, object: Resource | null): void {
  if (!object) return;
  requireOwn(device, object);
  if (object.deleted) invalidOperation('the object has been deleted');
}

/** For shaders and programs, which work on after deletion for as long as they are attached or in use. */
export function requireAlive(device: Device, object: Resource): void {
  requireOwn(device, object);
  if (object.gone) invalidValue('the object has been deleted');
}

/** Whether a delete command has anything to do. */
export function isDeletable<Held extends Resource>(device: Device, object: Held | null): object is Held {
  if (object) requireOwn(device, object);
  return object !== null && !object.deleted;
}

export const exists = (device: Device, object: Resource | null): boolean =>
  object?.device === device && object.everBound && !object.deleted;

export const isAlive = (device: Device, object: Resource | null): boolean => object?.device === device && !object.gone;

export const handleOf = (object: Resource | null | undefined): Handle | null => object?.handle ?? null;
