/** How the recorder, the inspector and the hooks watch a context. With no observer, none of this costs anything. */
import type { Geometry } from '../../geometry/geometry';
import type { EarlierMaterials } from '../../geometry/pipeline';
import type { Draw } from '../../geometry/topology';
import type { Callee } from './callee';
import type { ErrorReport } from '../options';

export interface Call {
  readonly callee: Callee;
  /** As given. Arrays are the caller's own. */
  readonly args: readonly unknown[];
  /** 0 for a call of the user's, else how deep in display lists it is. A list's vertex commands are not reported. */
  readonly depth: number;
  /** The rest is known once it has run. Whether it went to the wrapped context as it was: */
  forwarded: boolean;
  result?: unknown;
  /** The first error that the wrapper raised during it. For the device's, see `Context.collectDeviceError`. */
  error?: ErrorReport;
}

export interface CallObserver {
  before?(call: Call): void;
  after?(call: Call): void;
}

/** Sees each legacy draw before it is batched. Its vertices hold every slot. True means that the observer has drawn it. */
export type DrawObserver = (geometry: Geometry, draw: Draw, earlier: readonly EarlierMaterials[]) => boolean | void;
