/** Keeps a WebGL texture in step with each texture object that is drawn with. */
import * as GL from '../../spec-data/constants.generated';
import type { TextureObject } from '../../state/texture-state';
import { DeviceTexture, STIPPLE_UNIT } from '../device/device-texture';
import type { Tools } from '../device/tools';
import type { Transfers } from '../targets/transfers';
import type { CopiedLevels } from './copied-levels';
import { Resident } from './resident';
import { type Sampling, samplingOf } from './sampling';

interface Entry {
  revision: number;
  sampling?: Sampling;
  /** A user's shader may need the texture in WebGL's own form, while fixed function needs it as an atlas. */
  native?: Resident;
  atlas?: Resident;
}

const STIPPLE_SIZE = 32;

export class Textures {
  private readonly entries = new Map<TextureObject, Entry>();
  private stipple?: DeviceTexture;
  private stipplePattern?: Uint8Array;

  constructor(
    private readonly tools: Tools,
    private readonly transfers: Transfers,
    private readonly copied: CopiedLevels,
    private readonly clampToEdge: boolean,
  ) {}

  /** How a texture is sampled, or undefined if it is incomplete. */
  samplingOf(texture: TextureObject): Sampling | undefined {
    let entry = this.entries.get(texture);
    if (!entry) this.entries.set(texture, (entry = { revision: -1 }));
    if (entry.revision !== texture.revision)
      entry.sampling = samplingOf(texture, this.tools.features, this.clampToEdge);
    entry.revision = texture.revision;
    return entry.sampling;
  }

  /** Binds a complete texture, sending whatever has changed. That may draw. */
  bind(unit: number, texture: TextureObject, asAtlas: boolean): void {
    const entry = this.entries.get(texture)!;
    if (!entry.sampling) return;
    const form = asAtlas ? 'atlas' : 'native';
    entry[form] ??= new Resident(this.tools, this.transfers, this.copied, asAtlas ? undefined : texture.target);
    entry[form].bind(unit, entry.sampling, texture.parameters);
  }

  bindStipple(pattern: Uint8Array): void {
    this.stipple ??= new DeviceTexture(this.tools);
    this.stipple.bindPlain(STIPPLE_UNIT, GL.NEAREST, GL.REPEAT);
    if (this.stipplePattern === pattern) return;
    this.stipplePattern = pattern;
    const texels = pattern.map((bit) => 255 * bit);
    this.stipple.select(STIPPLE_UNIT);
    const shape = [GL.LUMINANCE, STIPPLE_SIZE, STIPPLE_SIZE, 0, GL.LUMINANCE, GL.UNSIGNED_BYTE] as const;
    this.tools.device.texImage2D(GL.TEXTURE_2D, 0, ...shape, texels);
  }

  release(texture: TextureObject): void {
    const entry = this.entries.get(texture);
    entry?.native?.texture.dispose();
    entry?.atlas?.texture.dispose();
    this.entries.delete(texture);
    for (const levels of texture.images) for (const image of levels) this.copied.release(image);
  }
}
