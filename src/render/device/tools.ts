import type { GLError } from '../../state/errors';
import type { State } from '../../state/state';
import type { Bindings } from './bindings';
import type { Device } from './device';
import type { DeviceState } from './device-state';
import type { Features } from './features';

/** What every part of the renderer works with. */
export interface Tools {
  readonly device: Device;
  readonly state: State;
  readonly features: Features;
  readonly bindings: Bindings;
  readonly deviceState: DeviceState;
  /** What must be freed when the wrapper is disposed. */
  readonly owned: Set<{ dispose(): void }>;
  /** Takes errors that show only when something is drawn. */
  report(error: GLError): void;
}
