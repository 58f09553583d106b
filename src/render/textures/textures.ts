/** Keeps a WebGL texture in step with each texture object that is drawn with. */
import * as GL from '../../spec-data/constants.generated';
import type { TextureImage, TextureObject } from '../../state/texture-state';
import type { Bindings } from '../device/bindings';
import type { Device, Features } from '../device/device';
import { type AtlasLayout, levelOffset, type Sampling, samplingOf } from './sampling';

/** The texture units past fixed function's, which the wrapper's own images use. */
export const IMAGE_UNIT = 4;
export const STIPPLE_UNIT = 5;
export const DESTINATION_UNIT = 6;

class Resident {
  /** What each face and level holds. */
  readonly images: (TextureImage | undefined)[][] = [[], [], [], [], [], []];
  readonly parameters = new Map<number, number>();
  sampling?: Sampling;

  constructor(
    readonly handle: WebGLTexture,
    readonly target: number,
  ) {}
}

interface Entry {
  revision: number;
  sampling?: Sampling;
  /** The texture in WebGL's own form, and as an atlas. A user's shader may need the first while fixed function needs the second. */
  readonly residents: (Resident | undefined)[];
}

function buildAtlas(images: TextureImage[][], layout: AtlasLayout): Uint8Array {
  const atlas = new Uint8Array(4 * layout.width * layout.height);
  images.forEach((levels, face) =>
    levels.forEach(({ size: [width, height, depth], texels }, level) => {
      for (let slice = 0; slice < depth; slice++) {
        const cell = face + slice;
        const x = (cell % layout.columns) * layout.cellWidth + levelOffset(levels[0].innerSize[0], level);
        const y = Math.floor(cell / layout.columns) * layout.cellHeight;
        for (let row = 0; row < height; row++) {
          const from = 4 * width * (slice * height + row);
          atlas.set(texels.subarray(from, from + 4 * width), 4 * ((y + row) * layout.width + x));
        }
      }
    }),
  );
  return atlas;
}

export class Textures {
  private readonly entries = new Map<TextureObject, Entry>();
  private readonly scratch = new Map<number, Resident>();
  private stipple?: Uint8Array;

  constructor(
    private readonly device: Device,
    private readonly features: Features,
    private readonly bindings: Bindings,
    private readonly clampToEdge: boolean,
  ) {}

  /** How a texture is sampled, or undefined if it is incomplete. */
  samplingOf(texture: TextureObject): Sampling | undefined {
    let entry = this.entries.get(texture);
    if (!entry) this.entries.set(texture, (entry = { revision: -1, residents: [] }));
    if (entry.revision !== texture.revision) entry.sampling = samplingOf(texture, this.features, this.clampToEdge);
    entry.revision = texture.revision;
    return entry.sampling;
  }

  /** Binds a complete texture, uploading whatever has changed. */
  bind(unit: number, texture: TextureObject, asAtlas: boolean): void {
    const { residents, sampling } = this.entries.get(texture)!;
    const target = texture.target === GL.TEXTURE_CUBE_MAP && !asAtlas ? GL.TEXTURE_CUBE_MAP : GL.TEXTURE_2D;
    const resident = (residents[Number(asAtlas)] ??= new Resident(this.device.createTexture(), target));
    this.bindings.bindTexture(unit, target, resident.handle);
    if (!sampling || resident.sampling === sampling) return;
    resident.sampling = sampling;
    this.bindings.selectUnit(unit);
    this.bindings.unbindTransferBuffers();
    if (asAtlas) this.updateAtlas(resident, sampling);
    else this.updateLevels(resident, sampling, texture);
    // The other form can no longer tell which rows it lacks.
    for (const levels of residents[Number(!asAtlas)]?.images ?? []) levels.length = 0;
  }

  private updateAtlas(resident: Resident, { images, atlas }: Sampling): void {
    const holds = (image: TextureImage, face: number, level: number): boolean =>
      resident.images[face][level] === image && image.changedTo === 0;
    if (
      images.every(
        (levels, face) =>
          levels.length === resident.images[face].length && levels.every((image, level) => holds(image, face, level)),
      )
    )
      return;
    this.setUnfiltered(resident, GL.CLAMP_TO_EDGE);
    this.upload(GL.TEXTURE_2D, 0, atlas!.width, atlas!.height, buildAtlas(images, atlas!));
    images.forEach((levels, face) => (resident.images[face] = levels));
    for (const image of images.flat()) [image.changedFrom, image.changedTo] = [Infinity, 0];
  }

  private updateLevels(resident: Resident, { images, wrap }: Sampling, { parameters }: TextureObject): void {
    const { features } = this;
    images.forEach((levels, face) => {
      const target = resident.target === GL.TEXTURE_2D ? GL.TEXTURE_2D : GL.TEXTURE_CUBE_MAP_POSITIVE_X + face;
      levels.forEach((image, level) => {
        const { size, texels, changedFrom: from, changedTo: to } = image;
        if (resident.images[face][level] !== image) this.upload(target, level, size[0], size[1], texels);
        else if (to > from) {
          const rows = texels.subarray(4 * size[0] * from, 4 * size[0] * to);
          this.device.texSubImage2D(target, level, 0, from, size[0], to - from, GL.RGBA, GL.UNSIGNED_BYTE, rows);
        }
        resident.images[face][level] = image;
        [image.changedFrom, image.changedTo] = [Infinity, 0];
      });
    });
    this.setParameter(resident, GL.TEXTURE_MIN_FILTER, parameters.minFilter);
    this.setParameter(resident, GL.TEXTURE_MAG_FILTER, parameters.magFilter);
    this.setParameter(resident, GL.TEXTURE_WRAP_S, wrap[0]);
    this.setParameter(resident, GL.TEXTURE_WRAP_T, wrap[1]);
    if (features.webgl2) this.setParameter(resident, GL.TEXTURE_MAX_LEVEL, images[0].length - 1);
    if (features.anisotropy > 1) {
      this.setParameter(resident, GL.TEXTURE_MAX_ANISOTROPY_EXT, Math.min(parameters.anisotropy, features.anisotropy));
    }
  }

  private upload(target: number, level: number, width: number, height: number, texels: Uint8Array): void {
    this.device.texImage2D(target, level, GL.RGBA, width, height, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels);
  }

  private setParameter({ parameters, target }: Resident, name: number, value: number): void {
    if (parameters.get(name) !== value) this.device.texParameteri(target, name, value);
    parameters.set(name, value);
  }

  private setUnfiltered(resident: Resident, wrap: number): void {
    for (const name of [GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER]) this.setParameter(resident, name, GL.NEAREST);
    for (const name of [GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T]) this.setParameter(resident, name, wrap);
  }

  /** Binds the wrapper's own texture of a unit, ready to be given an image. */
  selectScratch(unit: number): void {
    let resident = this.scratch.get(unit);
    if (!resident) this.scratch.set(unit, (resident = new Resident(this.device.createTexture(), GL.TEXTURE_2D)));
    this.bindings.bindTexture(unit, GL.TEXTURE_2D, resident.handle);
    this.bindings.selectUnit(unit);
    this.bindings.unbindTransferBuffers();
    this.setUnfiltered(resident, unit === STIPPLE_UNIT ? GL.REPEAT : GL.CLAMP_TO_EDGE);
  }

  bindImage(width: number, height: number, texels: Uint8Array): void {
    this.selectScratch(IMAGE_UNIT);
    this.upload(GL.TEXTURE_2D, 0, width, height, texels);
  }

  bindStipple(pattern: Uint8Array): void {
    this.selectScratch(STIPPLE_UNIT);
    if (this.stipple === pattern) return;
    this.stipple = pattern;
    this.upload(
      GL.TEXTURE_2D,
      0,
      32,
      32,
      new Uint8Array(4 * pattern.length).map((_, at) => 255 * pattern[at >> 2]),
    );
  }

  release(texture: TextureObject): void {
    for (const resident of this.entries.get(texture)?.residents ?? [])
      if (resident) this.device.deleteTexture(resident.handle);
    this.entries.delete(texture);
  }

  dispose(): void {
    for (const texture of this.entries.keys()) this.release(texture);
    for (const { handle } of this.scratch.values()) this.device.deleteTexture(handle);
  }
}
