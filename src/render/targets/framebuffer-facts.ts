/** What the device has said of a framebuffer. Asking waits for it, so answers are kept until the user attaches anything. */
import * as GL from '../../spec-data/constants.generated';
import * as WebGL from '../../spec-data/webgl-constants.generated';
import { numberFrom } from '../device/device';
import type { Tools } from '../device/tools';

export interface FramebufferFacts {
  readonly complete: boolean;
  readonly alphaBits: number;
  readonly depthBits: number;
  /** The textures whose first level is attached. */
  readonly attached: readonly unknown[];
}

const POINTS = [WebGL.COLOR_ATTACHMENT0, WebGL.DEPTH_ATTACHMENT];

function attachedAt({ device }: Tools, point: number): unknown {
  const ask = (name: number): unknown => device.getFramebufferAttachmentParameter(WebGL.FRAMEBUFFER, point, name);
  if (ask(WebGL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) !== GL.TEXTURE) return null;
  return ask(WebGL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) === 0 && ask(WebGL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
}

/** Null is the canvas. */
export function factsOf(tools: Tools, framebuffer: WebGLFramebuffer | null): FramebufferFacts {
  const { device, bindings, features } = tools;
  const known = bindings.user.framebufferFacts as WeakMap<object, FramebufferFacts>;
  let facts = known.get(framebuffer ?? device);
  if (facts) return facts;
  bindings.bindFramebuffer(framebuffer);
  const status: unknown = device.checkFramebufferStatus(WebGL.FRAMEBUFFER);
  const complete = typeof status !== 'number' || status === WebGL.FRAMEBUFFER_COMPLETE || device.isContextLost();
  const points = features.webgl2 ? POINTS : [...POINTS, WebGL.DEPTH_STENCIL_ATTACHMENT];
  facts = {
    complete,
    alphaBits: complete ? numberFrom(device, GL.ALPHA_BITS, 8) : 0,
    depthBits: complete ? numberFrom(device, GL.DEPTH_BITS, 24) : 0,
    attached: framebuffer ? points.map((point) => attachedAt(tools, point)) : [],
  };
  // Giving an attached texture an image completes a framebuffer, with no call that names the framebuffer.
  if (complete) known.set(framebuffer ?? device, facts);
  return facts;
}
