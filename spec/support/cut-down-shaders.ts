// What the cut-down device does to shaders. Their needs are counted as GLSL ES 1.00's appendix A.7 counts them.
import { compile } from '../../src/glsl/compile';
import { fitsInVectors } from '../../src/glsl/packing';
import { usedVariables } from '../../src/glsl/shader-interface';
import { isSampler, withoutArray } from '../../src/glsl/types';

const EXTENSIONS = ['GL_OES_standard_derivatives', 'GL_EXT_frag_depth', 'GL_EXT_shader_texture_lod'];

/** SwiftShader computes mediump in 32 bits. This rounds to its 10, where that shows most: in window coordinates. */
const ROUNDED_FRAG_COORD = `
highp vec4 cutDownFragCoord() {
  highp vec2 unit = exp2(floor(log2(gl_FragCoord.xy)) - 10.0);
  return vec4(floor(gl_FragCoord.xy / unit + 0.5) * unit, gl_FragCoord.zw);
}`;

const withoutHighPrecisionMacro = (source) => source.replaceAll('GL_FRAGMENT_PRECISION_HIGH', 'CUT_DOWN_UNDEFINED');

function cutDownVertexShader(source) {
  if (!source.includes('gl_PointSize')) return source;
  return `${source.replace(/\bmain\b/, 'cutDownMain')}\nvoid main() { cutDownMain(); gl_PointSize = 1.0; }`;
}

function cutDownFragmentShader(source) {
  // An unknown word, wherever the preprocessor leaves it.
  const text = withoutHighPrecisionMacro(source).replace(/\bhighp\b/g, 'highp_is_not_supported');
  if (!text.includes('gl_FragCoord')) return text;
  const declared = text.replace(/^precision .*;/m, '$& highp vec4 cutDownFragCoord();');
  return declared.replaceAll('gl_FragCoord', 'cutDownFragCoord()') + ROUNDED_FRAG_COORD;
}

export function cutDownShader(stage, source) {
  return stage === 'vertex' ? cutDownVertexShader(source) : cutDownFragmentShader(source);
}

function uniformsFit({ leaves }, vectors) {
  const types = leaves.map(({ type }) => type).filter((type) => !isSampler(withoutArray(type)));
  return fitsInVectors(types, vectors);
}

/** Says which limit a pair of shaders exceeds, if any. */
export function excessOf(sources, limits) {
  const [vertex, fragment] = (['vertex', 'fragment'] as const).map(
    (stage) => compile(stage, withoutHighPrecisionMacro(sources[stage] ?? ''), EXTENSIONS).shader,
  );
  if (!vertex || !fragment) return 'a shader does not compile';
  const attributes = vertex.attributes.reduce((sum, { type }) => sum + type.columns, 0);
  const varyings = [...usedVariables(fragment, 'varying'), ...usedVariables(fragment, 'input')].map(({ type }) => type);
  const isWithin = {
    MAX_VERTEX_ATTRIBS: attributes <= limits.MAX_VERTEX_ATTRIBS,
    MAX_VARYING_VECTORS: fitsInVectors(varyings, limits.MAX_VARYING_VECTORS),
    MAX_VERTEX_UNIFORM_VECTORS: uniformsFit(vertex, limits.MAX_VERTEX_UNIFORM_VECTORS),
    MAX_FRAGMENT_UNIFORM_VECTORS: uniformsFit(fragment, limits.MAX_FRAGMENT_UNIFORM_VECTORS),
    MAX_VERTEX_TEXTURE_IMAGE_UNITS: vertex.samplers.length <= limits.MAX_VERTEX_TEXTURE_IMAGE_UNITS,
    MAX_TEXTURE_IMAGE_UNITS: fragment.samplers.length <= limits.MAX_TEXTURE_IMAGE_UNITS,
  };
  const exceeded = Object.keys(isWithin).find((name) => !isWithin[name]);
  return exceeded && `the program exceeds ${exceeded}`;
}
