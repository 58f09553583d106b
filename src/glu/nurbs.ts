// prettier-ignore
export const NURBS_COMMANDS = [
  'newNurbsRenderer', 'deleteNurbsRenderer', 'nurbsCallback', 'nurbsCallbackData', 'nurbsCallbackDataEXT',
  'nurbsProperty', 'getNurbsProperty', 'loadSamplingMatrices', 'beginCurve', 'nurbsCurve', 'endCurve', 'beginSurface',
  'nurbsSurface', 'endSurface', 'beginTrim', 'pwlCurve', 'endTrim',
] as const;

/** NURBS are not supported: each of these throws an error that says so. */
export type NurbsCommands = Record<(typeof NURBS_COMMANDS)[number], (...parameters: unknown[]) => never>;

export function nurbsCommands(): NurbsCommands {
  const refusal = (name: string) => (): never => {
    throw new Error(`GLU's ${name} is not supported: frontface has no NURBS. Evaluators draw Bézier patches.`);
  };
  return Object.fromEntries(NURBS_COMMANDS.map((name) => [name, refusal(name)])) as NurbsCommands;
}
