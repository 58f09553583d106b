/** The C name of a method: `glBegin` for `begin`. */
export const symbolOf = (method: string, prefix = 'gl'): string => prefix + method[0].toUpperCase() + method.slice(1);
