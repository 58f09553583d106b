import koffi from 'koffi';

// Debian's GLU calls whichever glBegin the process has, so OSMesa's functions are made global first.
koffi.load('libOSMesa.so.8', { global: true });
const library = koffi.load('libGLU.so.1');

const TYPES = { v: 'void', i: 'int', f: 'float', d: 'double', p: 'void *', s: 'str' };

// The result, then each parameter.
const PROTOTYPES = {
  ortho2D: 'vdddd',
  perspective: 'vdddd',
  lookAt: 'vddddddddd',
  pickMatrix: 'vddddp',
  project: 'idddpppppp',
  unProject: 'idddpppppp',
  unProject4: 'iddddpppddpppp',
  errorString: 'si',
  getString: 'si',
  newQuadric: 'p',
  quadricDrawStyle: 'vpi',
  quadricNormals: 'vpi',
  quadricOrientation: 'vpi',
  quadricTexture: 'vpi',
  sphere: 'vpdii',
  cylinder: 'vpdddii',
  disk: 'vpddii',
  partialDisk: 'vpddiidd',
  scaleImage: 'iiiiipiiip',
  build1DMipmaps: 'iiiiiip',
  build2DMipmaps: 'iiiiiiip',
  build3DMipmaps: 'iiiiiiiip',
  build2DMipmapLevels: 'iiiiiiiiiip',
  newTess: 'p',
  deleteTess: 'vp',
  tessProperty: 'vpid',
  tessCallback: 'vpip',
  tessBeginPolygon: 'vpp',
  tessBeginContour: 'vp',
  tessVertex: 'vppi',
  tessEndContour: 'vp',
  tessEndPolygon: 'vp',
  newNurbsRenderer: 'p',
  deleteNurbsRenderer: 'vp',
  nurbsCallback: 'vpip',
  nurbsProperty: 'vpif',
  getNurbsProperty: 'vpip',
  loadSamplingMatrices: 'vpppp',
  beginCurve: 'vp',
  nurbsCurve: 'vpipipii',
  endCurve: 'vp',
  beginSurface: 'vp',
  nurbsSurface: 'vpipipiipiii',
  endSurface: 'vp',
  beginTrim: 'vp',
  pwlCurve: 'vpipii',
  endTrim: 'vp',
};

/** Debian's libglu1-mesa, under frontface's names. It draws in the current Mesa context. */
export const nativeGlu = Object.fromEntries(
  Object.entries(PROTOTYPES).map(([name, [result, ...parameters]]) => [
    name,
    library.func(
      `glu${name[0].toUpperCase()}${name.slice(1)}`,
      TYPES[result],
      parameters.map((type) => TYPES[type]),
    ),
  ]),
);

/** The greatest difference between two lists of numbers, or Infinity if their lengths differ. */
export function distance(first, second) {
  if (first.length !== second.length) return Infinity;
  return Array.from(first).reduce((most, value, index) => Math.max(most, Math.abs(value - second[index])), 0);
}
