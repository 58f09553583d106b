/**
 * What the user has bound through WebGL's own methods. It is followed call by call, so that it can be put back after
 * legacy drawing without asking the device.
 */
import * as WebGL from '../../spec-data/webgl-constants.generated';
import { DRAW_FRAMEBUFFER, READ_FRAMEBUFFER } from '../../spec-data/webgl2-constants.generated';

/** A call to repeat: a method of the device and its arguments. */
export interface SavedCall {
  readonly method: string;
  readonly args: readonly unknown[];
  /** For an attribute pointer, the array buffer of the time. */
  readonly buffer?: WebGLBuffer | null;
}

/** Identifies a target of a texture unit. */
export function texturePoint(unit: number, target: number): number {
  return (unit << 16) | target;
}

function forget<Value>(map: Map<number, Value | null>, deleted: Value): void {
  for (const [key, value] of map) if (value === deleted) map.delete(key);
}

export class UserBindings {
  program: WebGLProgram | null = null;
  vertexArray: WebGLVertexArrayObject | null = null;
  drawFramebuffer: WebGLFramebuffer | null = null;
  readFramebuffer: WebGLFramebuffer | null = null;
  renderbuffer: WebGLRenderbuffer | null = null;
  /** What the device has said of each framebuffer, since the user last changed any. */
  framebufferFacts = new WeakMap<object, unknown>();
  /** By target. The element array buffer is that of the default vertex array. */
  readonly buffers = new Map<number, WebGLBuffer | null>();
  /** By `texturePoint`. */
  readonly textures = new Map<number, WebGLTexture | null>();
  readonly samplers = new Map<number, WebGLSampler | null>();
  /** By attribute location. Pointers and enables matter only on a device without vertex array objects. */
  readonly attributeValues = new Map<number, SavedCall>();
  readonly attributePointers = new Map<number, SavedCall>();
  readonly enabledAttributes = new Set<number>();
  /** The objects that the device has let the user bind, and as what. */
  readonly roles = new WeakMap<object, unknown>();
  /** How many objects have been created and not deleted, by kind: 'Buffer'. Counting leaves them to the collector. */
  readonly objectCounts: Record<string, number> = {};

  /** Whether WebGL's buffer commands might have something to work on at this target. */
  mayHaveBuffer(target: number): boolean {
    return Boolean(this.buffers.get(target)) || (target === WebGL.ELEMENT_ARRAY_BUFFER && this.vertexArray !== null);
  }

  bindBuffer(target: number, buffer: WebGLBuffer | null): void {
    if (target !== WebGL.ELEMENT_ARRAY_BUFFER || !this.vertexArray) this.buffers.set(target, buffer);
  }

  bindFramebuffer(target: number, framebuffer: WebGLFramebuffer | null): void {
    if (target === WebGL.FRAMEBUFFER || target === DRAW_FRAMEBUFFER) this.drawFramebuffer = framebuffer;
    if (target === WebGL.FRAMEBUFFER || target === READ_FRAMEBUFFER) this.readFramebuffer = framebuffer;
  }

  /** Deleting an object unbinds it. A program stays in use. */
  deleted(object: object): void {
    this.roles.delete(object);
    if (this.vertexArray === object) this.vertexArray = null;
    if (this.renderbuffer === object) this.renderbuffer = null;
    if (this.drawFramebuffer === object) this.drawFramebuffer = null;
    if (this.readFramebuffer === object) this.readFramebuffer = null;
    for (const map of [this.buffers, this.textures, this.samplers]) forget(map, object);
    for (const [location, { buffer }] of this.attributePointers)
      if (buffer === object) this.attributePointers.delete(location);
  }
}
