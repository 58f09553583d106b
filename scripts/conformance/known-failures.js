// The cases that fail, and why. The suite dates from WebGL 1.0.3; where a later rule changed what a correct program may
// do, the device follows the later rule, as browsers do.

const changed = (rule) => `The rule has since changed: ${rule}.`;
const beyondLimit = (shader) =>
  `It compiles ${shader}, past the limit on nesting. Khronos's harness ignores that result; npm's does not.`;
const NO_COMPOSITOR = 'It waits for a page to show the canvas and so clear it. With no page, the buffer persists.';
const NO_DRAW_IMAGE = "It calls drawImage, which the suite's 2D canvas lacks.";
const LISTS_DEPTH_RANGE = changed('gl_DepthRange is among the active uniforms');

export const KNOWN_FAILURES = {
  'canvas_buffer-offscreen-test': NO_COMPOSITOR,
  'canvas_buffer-preserve-test': NO_COMPOSITOR,
  'canvas_draw-static-webgl-to-multiple-canvas-test': NO_DRAW_IMAGE,
  'canvas_draw-webgl-to-canvas-test': NO_DRAW_IMAGE,
  'context_context-type-test': "It looks for WebGLRenderingContext on the suite's own stand-in for window.",
  'extensions_webgl-draw-buffers': 'It attaches a null shader, and then expects no error.',
  'glsl_samplers_glsl-function-texture2dprojlod':
    "It paints its texture with the suite's 2D canvas, whose fillRect clears all of it to a clamped colour.",
  more_functions_copyTexSubImage2D: "It uploads the suite's stand-in for a WebGL canvas, which has no pixels to give.",
  'state_gl-get-calls': 'It asks whether a number is `instanceof Number`, which none is.',
  'typedarrays_data-view-test': "It tests JavaScript's DataView, by rules that ES2015 replaced.",

  'glsl_bugs_complex-glsl-does-not-crash': beyondLimit('sums of 1,024 to 4,096 terms'),
  'glsl_bugs_long-expressions-should-not-crash': beyondLimit('an expression of 10,000 operators'),
  'glsl_bugs_nested-functions-should-not-crash': beyondLimit('calls that nest 1,000 deep'),

  'extensions_oes-vertex-array-object': changed('deleting a buffer detaches it from the bound vertex array'),
  'glsl_misc_shader-with-define-line-continuation.frag': changed('a backslash joins lines'),
  'glsl_misc_shaders-with-invariance': changed('invariant(all) leaves the inputs of a fragment shader alone'),
  'glsl_misc_shaders-with-name-conflicts': changed("an attribute may share its name with the other shader's uniform"),
  'misc_invalid-passed-params': changed('shaderSource takes any character, and compiling refuses the bad ones'),
  'misc_object-deletion-behaviour': `${changed('binding a deleted object is INVALID_OPERATION')} It also takes the suite's 500 by 500 canvas for 300 by 150.`,
  'misc_webgl-specific': changed('an enabled array needs a buffer even to draw nothing'),
  more_conformance_constants: changed('STENCIL_INDEX is no longer listed'),
  more_functions_vertexAttribPointerBadArgs: changed('vertexAttribPointer takes offset 0 with no buffer bound'),
  ogles_GL_biuDepthRange_biuDepthRange_001_to_002: LISTS_DEPTH_RANGE,
  ogles_GL_gl_FragCoord_gl_FragCoord_001_to_003: LISTS_DEPTH_RANGE,
  'programs_program-test': changed('a failed link stops the program in use from drawing'),
};
