import { usesMipmaps } from '../pixels/mipmaps';
import { isLinear } from '../render/textures/sampling';
import * as GL from '../spec-data/constants.generated';

/** What a capture has said of one texture. */
export class TextureHistory {
  hasMipmaps = false;

  private readonly parameters = new Map<number, number>([
    [GL.TEXTURE_MIN_FILTER, GL.NEAREST_MIPMAP_LINEAR],
    [GL.TEXTURE_MAG_FILTER, GL.LINEAR],
    [GL.TEXTURE_WRAP_S, GL.REPEAT],
    [GL.TEXTURE_WRAP_T, GL.REPEAT],
  ]);

  /** Levels that no filter reads cost nothing, and without a linear filter CLAMP never reaches the border. */
  get clampsInShader(): boolean {
    const [minFilter, magFilter, ...wraps] = this.parameters.values();
    const blends = isLinear(minFilter) || isLinear(magFilter);
    return (usesMipmaps(minFilter) ? this.hasMipmaps : minFilter !== magFilter) && blends && wraps.includes(GL.CLAMP);
  }

  setParameter(name: number, value: number): void {
    if (name === GL.GENERATE_MIPMAP) this.hasMipmaps ||= value !== 0;
    if (this.parameters.has(name)) this.parameters.set(name, value);
  }
}
