import { COMMAND_NAMES, type CommandName } from '../spec-data/signatures';
import { ALIASES } from '../spec-data/signatures.generated';

/** Names that core commands had as extensions, which old sources still call although no extension string offers them. */
const FORMER_NAMES = `areTexturesResidentEXT bindTextureEXT deleteTexturesEXT genTexturesEXT isTextureEXT
  prioritizeTexturesEXT arrayElementEXT drawArraysEXT getPointervEXT blendColorEXT blendEquationEXT blendFuncSeparateEXT
  copyTexImage1DEXT copyTexImage2DEXT copyTexSubImage1DEXT copyTexSubImage2DEXT copyTexSubImage3DEXT texImage3DEXT
  texSubImage1DEXT texSubImage2DEXT texSubImage3DEXT multiDrawArraysEXT multiDrawElementsEXT sampleCoverageARB
  loadTransposeMatrixfARB loadTransposeMatrixdARB multTransposeMatrixfARB multTransposeMatrixdARB`.split(/\s+/);

/** The C name of a method: `glBegin` for `begin`. */
export const symbolOf = (method: string, prefix = 'gl'): string => prefix + method[0].toUpperCase() + method.slice(1);

/** Each GL function that C can call, and the command that it runs. */
export const ENTRY_POINTS: Record<string, CommandName> = Object.fromEntries([
  ...COMMAND_NAMES.map((command) => [symbolOf(command), command]),
  ...[...ALIASES, ...FORMER_NAMES].map((alias) => [symbolOf(alias), alias.slice(0, -'ARB'.length)]),
]);
