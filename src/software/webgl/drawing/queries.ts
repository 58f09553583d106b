/** Query and sync objects (WebGL 2.0 §3.7.12 and §3.7.14). */
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf } from '../errors';
import { QueryHandle, SyncHandle, type Handle } from '../handles';
import { handleOf, isDeletable, requireBindable, Resource } from '../resource';

const TARGETS = [
  GL2.ANY_SAMPLES_PASSED,
  GL2.ANY_SAMPLES_PASSED_CONSERVATIVE,
  GL2.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
];

/**
 * The work is done at once, but no result may be seen until control has gone back to the event loop (WebGL 2.0 §5.37
 * and §5.38). This tells when it has.
 */
export class Turns {
  private current = 0;
  private waiting = false;

  /** Gives the turn from which what ends now can be seen. */
  next(): number {
    if (!this.waiting) setTimeout(() => this.advance());
    this.waiting = true;
    return this.current + 1;
  }

  hasCome(turn: number): boolean {
    return this.current >= turn;
  }

  private advance(): void {
    this.current++;
    this.waiting = false;
  }
}

export class QueryObject extends Resource {
  target = 0;
  /** The counter's value when it began, and then how far it rose. */
  count = 0;
  availableAt = Infinity;

  constructor(device: Device) {
    super(device, QueryHandle);
  }
}

/** The two kinds of occlusion query share a place. */
function slotOf(target: number): 'occlusionQuery' | 'feedbackQuery' {
  requireOneOf('target', target, TARGETS);
  return target === GL2.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN ? 'feedbackQuery' : 'occlusionQuery';
}

const counterOf = (device: Device, target: number): number =>
  slotOf(target) === 'feedbackQuery' ? device.primitivesWritten : device.engine.samples;

function updateCounting(device: Device): void {
  device.engine.countsSamples = device.occlusionQuery !== null || device.sampleCountStart !== undefined;
}

export const createQuery = (device: Device): Handle => new QueryObject(device).handle;

export function deleteQuery(device: Device, query: QueryObject | null): void {
  if (!isDeletable(device, query)) return;
  if (device.occlusionQuery === query || device.feedbackQuery === query) endQuery(device, query.target);
  query.delete();
}

export function beginQuery(device: Device, target: number, query: QueryObject): void {
  requireBindable(device, query);
  const slot = slotOf(target);
  if (device[slot]) invalidOperation('a query of this kind is active already');
  if (query.everBound && query.target !== target) invalidOperation('a query keeps its first target');
  query.everBound = true;
  query.target = target;
  query.count = counterOf(device, target);
  query.availableAt = Infinity;
  device[slot] = query;
  updateCounting(device);
}

export function endQuery(device: Device, target: number): void {
  const slot = slotOf(target);
  const query = device[slot];
  if (query?.target !== target) invalidOperation('no query is active for the target');
  query.count = counterOf(device, target) - query.count;
  query.availableAt = device.turns.next();
  device[slot] = null;
  updateCounting(device);
}

export function getQuery(device: Device, target: number, name: number): Handle | null {
  const query = device[slotOf(target)];
  if (name !== GL2.CURRENT_QUERY) invalidEnum('pname', name);
  return query?.target === target ? handleOf(query) : null;
}

export function getQueryParameter(device: Device, query: QueryObject, name: number): number | boolean {
  requireBindable(device, query);
  if (query.availableAt === Infinity) invalidOperation('the query has never begun, or is still active');
  const available = device.turns.hasCome(query.availableAt);
  if (name === GL2.QUERY_RESULT_AVAILABLE) return available;
  if (name !== GL2.QUERY_RESULT) invalidEnum('pname', name);
  if (!available) return 0;
  return slotOf(query.target) === 'feedbackQuery' ? query.count : Math.min(query.count, 1);
}

/** FRONTFACE_readback's exact count of samples, which may run beside a query. */
export function beginSampleCount(device: Device): void {
  device.sampleCountStart = device.engine.samples;
  updateCounting(device);
}

export function endSampleCount(device: Device): number {
  const { engine, sampleCountStart = engine.samples } = device;
  device.sampleCountStart = undefined;
  updateCounting(device);
  return engine.samples - sampleCountStart;
}

export class SyncObject extends Resource {
  override everBound = true;
  private readonly signaledAt: number;

  constructor(device: Device) {
    super(device, SyncHandle);
    this.signaledAt = device.turns.next();
  }

  get signaled(): boolean {
    return this.device.turns.hasCome(this.signaledAt);
  }
}

export const TIMEOUT_IGNORED = -1;

export function fenceSync(device: Device, condition: number, flags: number): Handle {
  if (condition !== GL2.SYNC_GPU_COMMANDS_COMPLETE) invalidEnum('condition', condition);
  if (flags !== 0) invalidValue('the flags must be 0');
  return new SyncObject(device).handle;
}

export function deleteSync(device: Device, sync: SyncObject | null): void {
  if (isDeletable(device, sync)) sync.delete();
}

export function clientWaitSync(device: Device, sync: SyncObject, flags: number, timeout: number): number {
  requireBindable(device, sync);
  if (flags & ~GL2.SYNC_FLUSH_COMMANDS_BIT) invalidValue('the flags must be 0 or SYNC_FLUSH_COMMANDS_BIT');
  if (timeout !== 0) invalidOperation('the timeout is above MAX_CLIENT_WAIT_TIMEOUT_WEBGL, which is 0');
  return sync.signaled ? GL2.ALREADY_SIGNALED : GL2.TIMEOUT_EXPIRED;
}

export function waitSync(device: Device, sync: SyncObject, flags: number, timeout: number): void {
  requireBindable(device, sync);
  if (flags !== 0 || timeout !== TIMEOUT_IGNORED) invalidValue('the flags must be 0, and the timeout TIMEOUT_IGNORED');
}

export function getSyncParameter(device: Device, sync: SyncObject, name: number): number {
  requireBindable(device, sync);
  if (name === GL2.SYNC_STATUS) return sync.signaled ? GL2.SIGNALED : GL2.UNSIGNALED;
  if (name === GL2.OBJECT_TYPE) return GL2.SYNC_FENCE;
  if (name === GL2.SYNC_CONDITION) return GL2.SYNC_GPU_COMMANDS_COMPLETE;
  return name === GL2.SYNC_FLAGS ? 0 : invalidEnum('pname', name);
}
