// Images in every format and type: into and out of textures, and into and out of the framebuffer.
import { floats, named, output, queries, type Random, times, words } from '../random';
import { type Memory, type Move, SIZE, type Step } from '../steps';
import { COLORS, DEPTHS, some, STENCILS } from './shapes';
import * as Set from './setters';
import { checked } from './state';

const COLOR_FORMATS = 'RED GREEN BLUE ALPHA RGB BGR RGBA BGRA LUMINANCE LUMINANCE_ALPHA';
const PLAIN_TYPES = 'BYTE UNSIGNED_BYTE UNSIGNED_BYTE SHORT UNSIGNED_SHORT INT UNSIGNED_INT FLOAT';
const PACKED_TYPES = named('UNSIGNED_(BYTE|SHORT|INT)_\\d\\w+');
export const INTERNAL_FORMATS = named(
  '(ALPHA|LUMINANCE|INTENSITY|RGBA?)(8|12|16)?|LUMINANCE_ALPHA|LUMINANCE(8|12|16)_ALPHA(8|12|16)',
);
const COARSE_FORMATS = named(
  '(ALPHA|LUMINANCE|INTENSITY|RGBA?)[245]|RGB10(_A2)?|RGB5_A1|R3_G3_B2|LUMINANCE\\d+_ALPHA[24]',
);
export const S3TC = named('COMPRESSED_RGBA?_S3TC_\\w+');
export const FACES = named('TEXTURE_CUBE_MAP_(POSI|NEGA)TIVE_.');

/** Room for any image here under any pixel store. */
const ELEMENTS = 2048;

function arrayFor(type: string): string {
  const [, unsigned, size] = /^(UNSIGNED_)?(BYTE|SHORT|INT|FLOAT)/.exec(type)!;
  return size === 'FLOAT'
    ? 'Float32Array'
    : `${unsigned ? 'Uint' : 'Int'}${{ BYTE: 8, SHORT: 16, INT: 32 }[size]}Array`;
}

function memoryFor(r: Random, format: string, type: string): Memory {
  const index = /_INDEX/.test(format);
  const value = () =>
    type === 'FLOAT' ? (index ? r.int(0, 9) : r.real(-0.1, 1.1)) : index ? r.int(0, 127) : r.int(0, 2 ** 32 - 1);
  return { type: arrayFor(type), data: times(ELEMENTS, value) };
}

function colorLayout(r: Random): [string, string] {
  if (r.chance(0.7)) return [r.legal(COLOR_FORMATS), r.legal(PLAIN_TYPES)];
  const type = r.pick(PACKED_TYPES);
  return [r.legal(type.match(/\d+/g)!.length === 3 ? 'RGB' : 'RGBA BGRA'), type];
}

function source(r: Random, kind: string): [string, string, Memory] {
  const indices = kind === 'STENCIL_INDEX' || (kind === 'COLOR' && r.chance(0.1));
  const [format, type] =
    kind === 'COLOR' && !indices ? colorLayout(r) : [kind === 'COLOR' ? 'COLOR_INDEX' : kind, r.legal(PLAIN_TYPES)];
  return [format, type, memoryFor(r, format, type)];
}

function destination(r: Random, kind: string): [string, string, Memory] {
  const [format, type] = kind === 'COLOR' ? colorLayout(r) : [kind, r.legal(PLAIN_TYPES)];
  return [format, type, output(arrayFor(type), ELEMENTS)];
}

/** Mesa's faults in pixel transfer, each as a pattern for a call followed by the settings that it is made under. */
const MISTRANSFERRED = [
  /^bitmap,8,.*SKIP_PIXELS/,
  /COLOR_INDEX.*(SCALE|BIAS|MAP_COLOR)/,
  /^(draw|copy)Pixels.*(MAP_COLOR|STENCIL_INDEX.*pixelTransfer)/,
  /^(copyTex|readPixels.*FLOAT|copyPixels.*,(STENCIL|DEPTH) ).*pixelTransfer/,
  /^tex.*(COLOR_INDEX|pixelTransfer).*pixelStore/,
  /^tex.*SWAP_BYTES.*SKIP|^tex.*SKIP.*SWAP_BYTES/,
];

/** Makes a call under a random pixel store and transfer. Output is not byte-swapped, or a near miss would look far. */
function underModes(r: Random, step: Step): Move {
  const direction = /^(read|get)/.test(step[0]) ? /^PACK_(?!SWAP)/ : /^UNPACK/;
  const store = times(r.pick([0, 2, 6]), () => Set.PIXEL_STORE(r)).filter(([, pname]) => direction.test(`${pname}`));
  const transfer = times(step[0] === 'getTexImage' ? 0 : r.pick([0, 0, 4]), () => r.pick(Set.PIXEL_TRANSFER)(r));
  const text = [step, ...transfer, ...store].join(' ');
  if (MISTRANSFERRED.some((fault) => fault.test(text))) return underModes(r, step);
  const save: Step[] = [
    ['pushAttrib', 'PIXEL_MODE_BIT'],
    ['pushClientAttrib', 'CLIENT_PIXEL_STORE_BIT'],
  ];
  return checked(...save, ...store, ...transfer, step, ['flush'], ['popClientAttrib'], ['popAttrib']);
}

/** Fills the colour, depth and stencil buffers with noise. */
function noise(r: Random): Move[] {
  const whole = (format: string, components: number): Step => [
    'drawPixels',
    SIZE,
    SIZE,
    format,
    'UNSIGNED_BYTE',
    r.bytes(components * SIZE ** 2),
  ];
  return [
    [['windowPos2i', 0, 0], ['enable', 'DEPTH_TEST'], whole('DEPTH_COMPONENT', 1), ['disable', 'DEPTH_TEST']],
    [['windowPos2i', 0, 0], whole('RGBA', 4), whole('STENCIL_INDEX', 1)],
  ];
}

const LEVEL_QUERIES = named('TEXTURE_(WIDTH|HEIGHT|DEPTH|BORDER|INTERNAL_FORMAT|COMPRESSED)');

export function textureImages(r: Random): Move[] {
  const target = r.pick(['TEXTURE_1D', 'TEXTURE_2D', 'TEXTURE_2D', 'TEXTURE_3D', r.pick(FACES)]);
  const rank = Number(/(\d)D/.exec(target)?.[1] ?? 2);
  const kind = /[12]D/.test(target) && r.chance(0.15) ? 'DEPTH_COMPONENT' : 'COLOR';
  const level = r.int(0, 2);
  const side = r.int(2, 5);
  const size = times(rank, () => (/CUBE/.test(target) ? side : r.int(2, rank === 3 ? 3 : 5)));
  const format = () => r.pick(kind === 'COLOR' ? INTERNAL_FORMATS : named('DEPTH_COMPONENT\\d*'));
  const region = () => {
    const offsets = size.map((length) => r.int(0, length - 1));
    return [offsets, offsets.map((offset, axis) => r.int(1, size[axis] - offset))];
  };
  const corner = () => [r.int(0, 20), r.int(0, 20)];
  const pixels = source(r, kind);
  // Mesa keeps an image of no stated precision in the packed type that it came in.
  const internalFormat = () =>
    /\d/.test(pixels[1]) ? r.pick('RGB8 RGBA8') : kind === 'COLOR' && r.chance(0.1) ? r.int(1, 4) : format();
  const define = (): Step =>
    rank < 3 && r.chance(0.25)
      ? [`copyTexImage${rank}D`, target, level, format(), ...corner(), ...size, 0]
      : [`texImage${rank}D`, target, level, internalFormat(), ...size, 0, ...pixels];
  const change = (): Step => {
    const [offsets, sizes] = region();
    return r.chance(0.3)
      ? [`copyTexSubImage${rank}D`, target, level, ...offsets, ...corner(), ...sizes.slice(0, 2)]
      : [`texSubImage${rank}D`, target, level, ...offsets, ...sizes, ...source(r, kind)];
  };
  const read = (): Move => underModes(r, ['getTexImage', target, level, ...destination(r, kind)]);
  return [
    ...noise(r),
    underModes(r, define()),
    ...times(r.int(0, 2), () => underModes(r, change())),
    [['getTexImage', target, level, kind === 'COLOR' ? 'RGBA' : kind, 'FLOAT', output('Float32Array', 128)]],
    read(),
    read(),
    ...LEVEL_QUERIES.map((pname) => checked(...queries('getTexLevelParameter.v', [target, level, pname]))),
  ];
}

/** Images of one fault each, proxies, and formats that an implementation may keep at any precision. */
export function textureRules(r: Random): Move[] {
  const rank = r.int(1, 3);
  const target = r.pick([
    `TEXTURE_${rank}D`,
    `PROXY_TEXTURE_${rank}D`,
    ...(rank === 2 ? [FACES[0], 'PROXY_TEXTURE_CUBE_MAP'] : []),
  ]);
  const memory = r.bytes(4 * ELEMENTS);
  const spoil = (step: Step): Step => {
    const at = r.int(1, step.length - (typeof step.at(-1) === 'object' ? 2 : 1));
    r.faults = 1;
    const value =
      typeof step[at] === 'string'
        ? r.pick([
            r.legal(''),
            r.pick(named('(PROXY_)?TEXTURE_(.D|CUBE_MAP\\w*)|\\w+_INDEX|DEPTH_COMPONENT\\d*|BITMAP')),
            r.pick(PACKED_TYPES),
          ])
        : r.pick([-1, 0, 2, 3, 5, 40]);
    r.faults = 0;
    return r.chance(0.2) ? step : (step.with(at, value === 40 && at !== 2 ? 6 : value) as Step);
  };
  const [size, zeros] = [times(rank, () => 4), times(rank, () => 0)];
  const pixels = ['RGBA', 'UNSIGNED_BYTE', memory];
  const define = (): Step => [
    `texImage${rank}D`,
    target,
    0,
    r.pick([...INTERNAL_FORMATS, ...COARSE_FORMATS]),
    ...size,
    0,
    ...pixels,
  ];
  const others: Step[] = target.startsWith('PROXY')
    ? []
    : [
        [`texSubImage${rank}D`, target, 0, ...zeros, ...size, ...pixels],
        [`copyTexSubImage${rank}D`, target, 0, ...zeros, 8, 8, ...size.slice(0, 2)],
        ...(rank < 3 ? [[`copyTexImage${rank}D`, target, 0, 'RGB', 8, 8, ...size, 0] as Step] : []),
      ];
  const report = words('WIDTH HEIGHT DEPTH').flatMap((name) =>
    queries('getTexLevelParameteriv', [target, 0, `TEXTURE_${name}`]),
  );
  return [define(), ...others].flatMap((step) =>
    times(4, () => checked(define(), spoil(step), ['getError'], ...report)),
  );
}

export function compression(r: Random): Move[] {
  const format = r.pick(S3TC);
  const [target, width, height] = r.chance(0.2)
    ? [r.pick(FACES), 8, 8]
    : ['TEXTURE_2D', r.pick([1, 2, 6, 8, 12]), r.pick([2, 4, 7, 8])];
  const block = /DXT1/.test(format) ? 8 : 16;
  const size = Math.ceil(width / 4) * Math.ceil(height / 4) * block;
  const [x, across] = [r.pick([0, 0, 4, 2]), r.pick([4, 4, 2])];
  return [
    ...[size, size + 8].map((given) =>
      checked(['compressedTexImage2D', target, 0, format, width, height, 0, given, r.bytes(size + 8)]),
    ),
    checked([
      'compressedTexSubImage2D',
      target,
      0,
      x,
      0,
      across,
      Math.min(height, 4),
      r.chance(0.9) ? format : r.pick(S3TC),
      block,
      r.bytes(16),
    ]),
    checked(['getCompressedTexImage', target, 0, output('Uint8Array', 128)]),
    checked(['getTexImage', target, 0, 'RGBA', 'UNSIGNED_BYTE', output('Uint8Array', 512)]),
    ...words('COMPRESSED COMPRESSED_IMAGE_SIZE WIDTH').map((name) =>
      checked(...queries('getTexLevelParameteriv', [target, 0, `TEXTURE_${name}`])),
    ),
  ];
}

export function generatedMipmaps(r: Random): Move[] {
  const rank = r.int(1, 3);
  const target = `TEXTURE_${rank}D`;
  const size = times(rank, () => r.pick([1, 2, 4, 8]));
  const pixels = () => ['RGBA', 'UNSIGNED_BYTE', r.bytes(ELEMENTS)];
  return [
    [
      ['texParameteri', target, 'GENERATE_MIPMAP', 1],
      ['texParameteri', target, 'TEXTURE_MAX_LEVEL', r.pick([2, 1000])],
    ],
    checked([`texImage${rank}D`, target, 0, r.pick(INTERNAL_FORMATS), ...size, 0, ...pixels()]),
    ...(r.chance()
      ? [checked([`texSubImage${rank}D`, target, 0, ...size.map(() => 0), ...size.map(() => 1), ...pixels()])]
      : []),
    ...times(5, (level) =>
      checked(['getTexImage', target, level, 'RGBA', 'UNSIGNED_BYTE', output('Uint8Array', ELEMENTS)]),
    ),
  ];
}

export function pixelReads(r: Random): Move[] {
  const read = (): Move => {
    const area = [r.int(-2, SIZE - 3), r.int(-2, SIZE - 3), r.int(0, 6), r.int(1, 6)];
    return underModes(r, [
      'readPixels',
      ...area,
      ...destination(r, r.pick('COLOR COLOR DEPTH_COMPONENT STENCIL_INDEX')),
    ]);
  };
  return [...noise(r), ...times(4, read)];
}

export function pixelDraws(r: Random): Move[] {
  const position = (): Step =>
    r.chance()
      ? r.call('windowPos[23].v?', [], [r.int(-3, 28), r.int(-3, 28), r.real()])
      : r.call(
          'rasterPos[23][fd]v?',
          [],
          [...times(2, () => (r.int(-1, 28) + r.pick([0.25, 0.75])) / 16 - 1), r.real(-1, 1)],
        );
  const draw = (): Step =>
    r.pick<() => Step>([
      () => [
        'drawPixels',
        r.int(0, 7),
        r.int(1, 7),
        ...source(r, r.pick('COLOR COLOR COLOR DEPTH_COMPONENT STENCIL_INDEX')),
      ],
      () => ['bitmap', r.int(0, 12), r.int(1, 9), ...r.reals(4, -2, 4).map(Math.round), r.bytes(256)],
      () => ['copyPixels', r.int(0, 24), r.int(0, 24), r.int(1, 8), r.int(1, 8), r.pick('COLOR COLOR DEPTH STENCIL')],
    ])();
  const zoom = (): Step => ['pixelZoom', ...times(2, () => r.pick([1, 1, 2, 3, -1, -2]))];
  const texture: Move = [
    ['texImage2D', 'TEXTURE_2D', 0, 'RGB', 1, 1, 0, 'RGB', 'FLOAT', floats([1, 0.5, 0.75])],
    ['enable', 'TEXTURE_2D'],
  ];
  const moves = times(3, () => {
    const move = underModes(r, draw());
    return [
      ...some(r, 3, Set.FRAGMENTS, Set.ATTRIBUTES[0], zoom, zoom),
      [position()],
      r.chance(0.8) ? move : ([['newList', 1, 'COMPILE'], ...move, ['endList'], ['callList', 1]] as Move),
    ];
  });
  const raster = queries('getFloatv', ['CURRENT_RASTER_POSITION']);
  const textured = r.chance() && !moves.flat(2).some((step) => /^(copyPixels|drawPixels.*DEPTH)/.test(step.join()));
  return [...noise(r), ...(textured ? [texture] : []), ...moves.flat(), [COLORS], [DEPTHS], [STENCILS], raster];
}
