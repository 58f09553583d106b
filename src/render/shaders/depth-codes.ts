import { MAX_DEPTH } from '../../pixels/texels';

/** Depth as three bytes of colour, as pixels/texels.ts lays it out. From 2^23 up, a float is whole already. */
export const DEPTH_FUNCTIONS = `#define MAX_DEPTH ${MAX_DEPTH}.0
float depthSteps(vec4 texel) { return dot(floor(texel.rgb * 255.0 + 0.5), vec3(65536.0, 256.0, 1.0)); }
float decodeDepth(vec4 texel) { return depthSteps(texel) / MAX_DEPTH; }
vec4 encodeDepth(float depth) {
  float steps = clamp(depth, 0.0, 1.0) * MAX_DEPTH;
  if (steps < 8388608.0) steps = floor(steps + 0.5);
  vec3 bytes = floor(steps / vec3(65536.0, 256.0, 1.0));
  return vec4((bytes - 256.0 * vec3(0.0, bytes.xy)) / 255.0, 1.0);
}`;
