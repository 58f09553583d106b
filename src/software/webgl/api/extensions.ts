/** The extensions (WebGL 1.0 §5.14.14). The commands that one widens ask the device whether it is enabled. */
import type { TraceListener } from '../../raster/trace';
import type { Device } from '../device';
import { drawArrays, drawElements } from '../drawing/draws';
import { action, always, answering, defineMembers, HOST, query, test, type Definition } from './entry-points';
import * as Extended from '../extension-constants';
import { nameClass, objectOf, VertexArrayHandle } from '../handles';
import { int, long, nullable, uint, unconverted, view, type Converter } from './idl';
import { clipControl } from '../drawing/raster-state';
import { beginSampleCount, endSampleCount, transfer } from '../framebuffers/reading';
import { exists } from '../resource';
import * as arrays from '../buffers/vertex-arrays';

interface Extension {
  readonly constants?: readonly (keyof typeof Extended)[];
  readonly methods?: Readonly<Record<string, Definition>>;
}

const vertexArray = nullable(objectOf(VertexArrayHandle, arrays.VertexArrayObject));

const COLOR_BUFFER_CONSTANTS = ['FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT', 'UNSIGNED_NORMALIZED_EXT'] as const;

const STANDARD = {
  ANGLE_instanced_arrays: {
    constants: ['VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE'],
    methods: {
      drawArraysInstancedANGLE: action(drawArrays, uint, int, int, int),
      drawElementsInstancedANGLE: action(drawElements, uint, int, uint, long, int),
      vertexAttribDivisorANGLE: action(arrays.vertexAttribDivisor, uint, uint),
    },
  },
  EXT_blend_minmax: { constants: ['MIN_EXT', 'MAX_EXT'] },
  EXT_clip_control: {
    constants: [
      'LOWER_LEFT_EXT',
      'UPPER_LEFT_EXT',
      'NEGATIVE_ONE_TO_ONE_EXT',
      'ZERO_TO_ONE_EXT',
      'CLIP_ORIGIN_EXT',
      'CLIP_DEPTH_MODE_EXT',
    ],
    methods: { clipControlEXT: action(clipControl, uint, uint) },
  },
  EXT_color_buffer_half_float: { constants: ['RGBA16F_EXT', 'RGB16F_EXT', ...COLOR_BUFFER_CONSTANTS] },
  EXT_float_blend: {},
  EXT_frag_depth: {},
  EXT_shader_texture_lod: {},
  OES_element_index_uint: {},
  OES_standard_derivatives: { constants: ['FRAGMENT_SHADER_DERIVATIVE_HINT_OES'] },
  OES_texture_float: {},
  OES_texture_float_linear: {},
  OES_texture_half_float: { constants: ['HALF_FLOAT_OES'] },
  OES_texture_half_float_linear: {},
  OES_vertex_array_object: {
    constants: ['VERTEX_ARRAY_BINDING_OES'],
    methods: {
      bindVertexArrayOES: action(arrays.bindVertexArray, vertexArray),
      createVertexArrayOES: query(arrays.createVertexArray),
      deleteVertexArrayOES: action(arrays.deleteVertexArray, vertexArray),
      isVertexArrayOES: test(exists, vertexArray),
    },
  },
  WEBGL_color_buffer_float: { constants: ['RGBA32F_EXT', ...COLOR_BUFFER_CONSTANTS] },
  WEBGL_depth_texture: { constants: ['UNSIGNED_INT_24_8_WEBGL'] },
  WEBGL_lose_context: {
    methods: { loseContext: always((host) => host.lose()), restoreContext: always((host) => host.restore()) },
  },
} satisfies Record<string, Extension>;

/** For the rest of this package. `getSupportedExtensions` does not list them. */
const PRIVATE = {
  FRONTFACE_errors: { methods: { lastReason: always((host) => host.lastReason) } },
  FRONTFACE_readback: {
    methods: {
      readDepth: action(transfer('read', 'depth'), int, int, int, int, view),
      readStencil: action(transfer('read', 'stencil'), int, int, int, int, view),
      beginSampleCount: action(beginSampleCount),
      endSampleCount: answering(0)(endSampleCount),
    },
  },
  FRONTFACE_trace: {
    methods: {
      writeDepth: action(transfer('write', 'depth'), int, int, int, int, view),
      writeStencil: action(transfer('write', 'stencil'), int, int, int, int, view),
      setListener: action(
        ({ engine }, listener: TraceListener | null) => void (engine.listener = listener),
        nullable(unconverted as Converter<TraceListener>),
      ),
    },
  },
} satisfies Record<string, Extension>;

export type ExtensionName = keyof typeof STANDARD | keyof typeof PRIVATE;

/** Each name and the prototype of its objects, by the name in lower case. */
const KNOWN = new Map(
  Object.entries<Extension>({ ...STANDARD, ...PRIVATE }).map(([name, { constants = [], methods = {} }]) => {
    const { prototype } = nameClass(name, class {});
    defineMembers(prototype, Object.fromEntries(constants.map((key) => [key, Extended[key]])), methods);
    return [name.toLowerCase(), { name: name as ExtensionName, prototype }];
  }),
);

export const getSupportedExtensions = (): string[] => Object.keys(STANDARD);

export function getExtension(device: Device, wanted: string): object | null {
  const known = KNOWN.get(wanted.toLowerCase());
  if (!known) return null;
  const { name, prototype } = known;
  const { extensions, host } = device;
  if (!extensions.has(name)) {
    const made: object = Object.create(prototype, { [HOST]: { value: host } });
    extensions.set(name, name === 'WEBGL_lose_context' ? (host.loseContextExtension ??= made) : made);
    // The two extensions ask this of a device that can draw to floats.
    if (name === 'OES_texture_float') getExtension(device, 'WEBGL_color_buffer_float');
    if (name === 'OES_texture_half_float') getExtension(device, 'EXT_color_buffer_half_float');
  }
  return extensions.get(name)!;
}
