/** WebGL's objects show nothing of their own, so a runner's deep comparison would find any two of a kind equal. */
import { kindOf } from '../testing/calls/values';

/** Locations are left out: each `getUniformLocation` gives a new object for the same place. */
const HAS_IDENTITY =
  /^WebGL(2?RenderingContext|Buffer|Framebuffer|Program|Query|Renderbuffer|Sampler|Shader|Sync|Texture|TransformFeedback|VertexArrayObject(OES)?)$/;

const hasIdentity = (value: unknown): boolean => typeof value === 'object' && HAS_IDENTITY.test(kindOf(value));

/** For `expect.addEqualityTesters`: a WebGL object or context equals only itself. */
export function equalityTester(a: unknown, b: unknown): boolean | undefined {
  return hasIdentity(a) && hasIdentity(b) ? a === b : undefined;
}
