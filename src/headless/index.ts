/** The function that the npm package `gl` exports, on the software device. */
import {
  createWebGL2Context,
  createWebGLContext,
  type SoftwareContext,
  type SoftwareWebGL2Context,
  WEBGL_CLASSES,
} from '../software';

interface HeadlessOptions extends WebGLContextAttributes {
  readonly createWebGL2Context?: boolean;
  readonly preferLowPowerToHighPerformance?: boolean;
}

interface StackGLMembers {
  getExtension(name: 'STACKGL_resize_drawingbuffer'): { resize(width: number, height: number): void } | null;
  getExtension(name: 'STACKGL_destroy_context'): { destroy(): void } | null;
  destroy(): void;
}

type AnyContext = SoftwareContext | SoftwareWebGL2Context;

/** As `gl` reads them: one that is present counts even if it is undefined, and `antialias` is ignored. */
function attributesOf(options: HeadlessOptions): WebGLContextAttributes {
  const flag = (name: keyof HeadlessOptions, fallback: boolean): boolean =>
    name in options ? !!options[name] : fallback;
  const alpha = flag('alpha', true);
  return {
    alpha,
    antialias: false,
    depth: flag('depth', true),
    stencil: flag('stencil', false),
    premultipliedAlpha: alpha && flag('premultipliedAlpha', true),
    preserveDrawingBuffer: flag('preserveDrawingBuffer', false),
    failIfMajorPerformanceCaveat: flag('failIfMajorPerformanceCaveat', false),
    powerPreference: flag('preferLowPowerToHighPerformance', false) ? 'low-power' : 'default',
  };
}

function addStackGL(gl: AnyContext): void {
  const { resize, getExtension, getSupportedExtensions } = gl as SoftwareContext;
  const members = {
    /** Unlike a canvas, it keeps its picture when given the size that it has. */
    resize(width: number, height: number): void {
      const [across, down] = [width | 0, height | 0];
      if (across <= 0 || down <= 0) throw new RangeError(`Invalid surface dimensions: ${width} × ${height}.`);
      if (across !== gl.drawingBufferWidth || down !== gl.drawingBufferHeight) resize.call(gl, across, down);
    },
    destroy: (): void => gl.dispose(),
  };
  const extensions = {
    STACKGL_resize_drawingbuffer: { resize: members.resize },
    STACKGL_destroy_context: { destroy: members.destroy },
  };
  const byLowerName = new Map(Object.entries(extensions).map(([name, value]) => [name.toLowerCase(), value]));
  Object.assign(gl, members, {
    getExtension: (name: string) =>
      byLowerName.get(String(name).toLowerCase()) ?? Reflect.apply(getExtension, gl, [name]),
    getSupportedExtensions: () => getSupportedExtensions.call(gl)?.concat(Object.keys(extensions)) ?? null,
  });
}

/** A WebGL context with no canvas. As in `gl`, it is null unless both sizes are at least 1. */
function createGL(
  width: number,
  height: number,
  options: HeadlessOptions & { readonly createWebGL2Context: true },
): StackGLMembers & SoftwareWebGL2Context;
function createGL(width: number, height: number, options?: HeadlessOptions): StackGLMembers & SoftwareContext;
function createGL(width: number, height: number, options?: HeadlessOptions): AnyContext | null {
  const size = { width: width | 0, height: height | 0 };
  if (size.width <= 0 || size.height <= 0) return null;
  const given: HeadlessOptions = Object(options);
  const create = given.createWebGL2Context ? createWebGL2Context : createWebGLContext;
  const gl = create({ ...attributesOf(given), ...size });
  addStackGL(gl);
  return gl;
}

const { WebGLRenderingContext, WebGL2RenderingContext } = WEBGL_CLASSES;

export default Object.assign(createGL, { WebGLRenderingContext, WebGL2RenderingContext });
