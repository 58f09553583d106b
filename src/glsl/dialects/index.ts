import type { Dialect, Profile } from './dialect';

const ES_100: Dialect = { name: 'GLSL ES 1.00', rules: { invariantInputs: true, placesUnusedAttributes: false } };

export const WEBGL_1: Profile = { name: 'WebGL 1', dialects: [ES_100], maxNameLength: 256 };
export const WEBGL_2: Profile = { name: 'WebGL 2', dialects: [ES_100], maxNameLength: 1024 };
