import * as GL from '../spec-data/constants.generated';
import { functionName, type PlayedCommand } from './commands';
import { type Feature, FEATURES, scalar, signsOf, type Support } from './features';
import type { Call, Value } from './reader';

export interface FeatureUse {
  readonly name: string;
  readonly support: Support;
  readonly note?: string;
  readonly firstCall: number;
  /** How many calls showed it. */
  count: number;
}

type Watcher = (args: readonly Value[], call: Call) => void;

const plainTexture = (): { clamps: boolean; hasMipmaps: boolean } => ({ clamps: false, hasMipmaps: false });

/** Counts the commands and features that a capture uses. Give `watch` to a player. */
export class Auditor {
  insideBegin = false;
  texture = plainTexture();

  private readonly textures = new Map<Value, Auditor['texture']>([[0, this.texture]]);
  private readonly uses = new Map<Feature, FeatureUse>();
  private readonly counts = new Map<PlayedCommand, { calls: number }>();

  get features(): FeatureUse[] {
    return FEATURES.flatMap((feature) => this.uses.get(feature) ?? []);
  }

  /** Calls of each command, most used first. */
  get commands(): Record<string, number> {
    const counts = [...this.counts].filter(([, { calls }]) => calls > 0).sort(([, a], [, b]) => b.calls - a.calls);
    return Object.fromEntries(counts.map(([name, { calls }]) => [functionName(name), calls]));
  }

  readonly watch = (command: PlayedCommand): Watcher => {
    const count = this.counts.get(command) ?? { calls: 0 };
    this.counts.set(command, count);
    const remember = this.memoryOf(command);
    const signs = signsOf(command);
    return (args, call) => {
      count.calls++;
      remember?.(args);
      for (const { feature, test } of signs) if (!test || test(args, this)) this.noteUse(feature, call);
    };
  };

  private noteUse(feature: Feature, call: Call): void {
    const { name, support, note } = feature;
    if (!this.uses.has(feature)) this.uses.set(feature, { name, support, note, firstCall: call.number, count: 0 });
    this.uses.get(feature)!.count++;
  }

  private memoryOf(command: PlayedCommand): ((args: readonly Value[]) => unknown) | undefined {
    if (command === 'begin' || command === 'end') return () => (this.insideBegin = command === 'begin');
    if (command === 'bindTexture') {
      return ([, name]) => this.textures.set(name, (this.texture = this.textures.get(name) ?? plainTexture()));
    }
    if (command === 'deleteTextures') {
      return ([, names]) => Array.isArray(names) && names.forEach((name) => this.textures.delete(name));
    }
    if (command.startsWith('texImage')) return ([, level]) => (this.texture.hasMipmaps ||= Number(level) > 0);
    if (!command.startsWith('texParameter')) return undefined;
    return ([, name, value]) => {
      if (name === GL.GENERATE_MIPMAP) this.texture.hasMipmaps ||= Boolean(scalar(value));
      if (name === GL.TEXTURE_WRAP_S || name === GL.TEXTURE_WRAP_T) this.texture.clamps ||= scalar(value) === GL.CLAMP;
    };
  }
}
