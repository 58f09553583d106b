/** Where a command may be used. Commands go by their stems: `material` stands for `materialf` and its kin. */

/** Legal between Begin and End, besides the vertex commands (GL 1.5 §2.6.3). Those two see to their own nesting. */
const INSIDE_BEGIN = ['begin', 'end', 'arrayElement', 'evalCoord', 'evalPoint', 'material', 'callList', 'callLists'];

/** The commands that run at once while a list is being compiled, in the groups of GL 1.5 §5.4. */
const NOT_COMPILED = {
  displayLists: ['genLists', 'deleteLists', 'newList', 'endList'],
  renderModes: ['feedbackBuffer', 'selectBuffer', 'renderMode'],
  arrayPointers: [
    'colorPointer',
    'edgeFlagPointer',
    'fogCoordPointer',
    'indexPointer',
    'interleavedArrays',
    'normalPointer',
    'secondaryColorPointer',
    'texCoordPointer',
    'vertexPointer',
  ],
  countedArrayPointers: [
    'colorPointerEXT',
    'edgeFlagPointerEXT',
    'indexPointerEXT',
    'normalPointerEXT',
    'texCoordPointerEXT',
    'vertexPointerEXT',
  ],
  arrayStates: ['clientActiveTexture', 'enableClientState', 'disableClientState', 'lockArraysEXT', 'unlockArraysEXT'],
  clientState: ['pushClientAttrib', 'popClientAttrib'],
  pixelsAndTextures: ['pixelStore', 'readPixels', 'genTextures', 'deleteTextures', 'areTexturesResident'],
  occlusionQueries: ['genQueries', 'deleteQueries'],
  bufferObjects: ['genBuffers', 'deleteBuffers', 'bindBuffer', 'bufferData', 'bufferSubData'],
  bufferMapping: ['mapBuffer', 'unmapBuffer'],
  synchronization: ['flush', 'finish', 'swapBuffers'],
};

const RUN_AT_ONCE = new Set(Object.values(NOT_COMPILED).flat());

export function isLegalInsideBegin(stem: string): boolean {
  return INSIDE_BEGIN.includes(stem);
}

export function goesIntoLists(stem: string): boolean {
  // The specification names the queries in this way too.
  const isQuery = stem.startsWith('get') || stem.startsWith('is');
  return !isQuery && !RUN_AT_ONCE.has(stem);
}
