import type { GLError } from '../state/errors';
import type { State } from '../state/state';
import { Bindings } from './device/bindings';
import { type Device, Features } from './device/device';
import { DeviceState } from './device/device-state';
import { MeshBuffers } from './batches/mesh-buffers';
import type { PlanSources } from './batches/plan';
import { Programs } from './shaders/programs';
import { Textures } from './textures/textures';
import { TwinPrograms } from './device/twin-programs';
import type { UserBindings } from './device/user-bindings';

/** Everything that the wrapper keeps on the device or knows about it. A restored context gets a new set. */
export class Resources implements PlanSources {
  readonly features: Features;
  readonly deviceState: DeviceState;
  readonly bindings: Bindings;
  readonly user: UserBindings;
  readonly textures: Textures;
  readonly programs: Programs;
  readonly buffers: MeshBuffers;
  readonly twins: TwinPrograms;

  constructor(
    readonly device: Device,
    readonly state: State,
    clampToEdge: boolean,
    /** Takes errors that show only when something is drawn. */
    readonly report: (error: GLError) => void,
  ) {
    const features = (this.features = new Features(device));
    const bindings = (this.bindings = new Bindings(device, features, state));
    this.user = bindings.user;
    this.deviceState = new DeviceState(device, features, state);
    this.textures = new Textures(device, features, bindings, clampToEdge);
    this.programs = new Programs(device, features, bindings, report);
    this.buffers = new MeshBuffers(device, bindings);
    this.twins = new TwinPrograms(device, features, bindings);
  }

  dispose(): void {
    for (const part of [this.bindings, this.textures, this.programs, this.buffers, this.twins]) part.dispose();
  }
}
