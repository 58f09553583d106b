// dist/frontface.emscripten.js: the file that `emcc --js-library` runs while it links. It adds a function to
// Emscripten's library for each of GL, GLU and GLUT, in place of any that Emscripten has. emcc copies the text of those
// that the program calls into its output, and with them the runtime, which is here only as text.
import NODE_SOURCE from 'bundled:node';
import RUNTIME_SOURCE from 'bundled:runtime';
import { ENTRY_POINTS, symbolOf } from './entry-points';
import { CURRENT, glBinding, RUNTIME } from './gl-bindings';
import type { Host } from './host';
import type { Runtime } from './runtime';

declare const LibraryManager: { library: Record<string, unknown> };
declare function mergeInto(library: object, additions: object): void;
// emcc's settings.
declare const ASYNCIFY: number;
declare const ASYNCIFY_IMPORTS: string[];
declare const ENVIRONMENT: string;
declare const LEGACY_GL_EMULATION: number;
declare const TOTAL_STACK: number;

/** The optional imaging subset. `GL/gl.h` declares it, so it links. */
const IMAGING = `colorTable colorSubTable colorTableParameterfv colorTableParameteriv copyColorTable copyColorSubTable
  getColorTable getColorTableParameterfv getColorTableParameteriv convolutionFilter1D convolutionFilter2D
  convolutionParameterf convolutionParameterfv convolutionParameteri convolutionParameteriv copyConvolutionFilter1D
  copyConvolutionFilter2D getConvolutionFilter getConvolutionParameterfv getConvolutionParameteriv separableFilter2D
  getSeparableFilter histogram resetHistogram getHistogram getHistogramParameterfv getHistogramParameteriv minmax
  resetMinmax getMinmax getMinmaxParameterfv getMinmaxParameteriv`.split(/\s+/);

if (LEGACY_GL_EMULATION) throw new Error('frontface takes the place of -sLEGACY_GL_EMULATION: leave that flag out.');

const { library } = LibraryManager;

function define(symbol: string, source: string[], dependencies: string[] = []): void {
  mergeInto(library, { [symbol]: new Function(...source), [`${symbol}__deps`]: [`$${RUNTIME}`, ...dependencies] });
}

/** Has the program run a statement when it loads, if it links a symbol. */
function whenLinked(symbol: string, statement: string | (() => void)): void {
  if (!(symbol in library)) return;
  const dependencies = (library[`${symbol}__deps`] ?? []) as string[];
  mergeInto(library, { [`${symbol}__deps`]: [...dependencies, `$${RUNTIME}`], [`${symbol}__postset`]: statement });
}

function defineRuntime(): void {
  const mayBeNode = !ENVIRONMENT || ENVIRONMENT.includes('node');
  const node = `ENVIRONMENT_IS_NODE ? ${NODE_SOURCE}(require).nodeSupport(require.main === module) : null`;
  const host = `{
    module: Module,
    node: ${mayBeNode ? node : 'null'},
    stackSize: ${TOTAL_STACK},
    heap: function() { return HEAPU8; },
    stackSave: function() { return stackSave(); },
    stackAlloc: function(size) { return stackAlloc(size); },
    stackRestore: function(top) { stackRestore(top); },
    call: function(signature, pointer, parameters) { return dynCall(signature, pointer, parameters); },
    onInit: function(work) { addOnInit(function() { work(); }); },
    unwind: function() { _emscripten_unwind_to_js_event_loop(); }
  }`;
  mergeInto(library, {
    [`$${RUNTIME}`]: `=new (${RUNTIME_SOURCE}().Runtime)(${host})`,
    [`$${RUNTIME}__deps`]: ['$dynCall', 'emscripten_unwind_to_js_event_loop'],
  });
}

/** Emscripten's own GL functions would call WebGL behind the wrapper's back, so none is left. */
function refuseOtherGL(): void {
  const refuse = (symbol: string, reason: string): void =>
    define(symbol, [`${RUNTIME}.refuse(new Error('${symbol.replace('emscripten_', '')}: ${reason}.'));`]);
  for (const symbol of Object.keys(library).filter((name) => /^(emscripten_)?gl[A-Z][^_]*$/.test(name))) {
    refuse(symbol, 'C programs have OpenGL 1.5, which has no such function');
  }
  for (const name of IMAGING) refuse(symbolOf(name), 'the imaging subset is not supported');
}

function defineGL(): void {
  for (const [symbol, command] of Object.entries(ENTRY_POINTS)) {
    // The second is what include/frontface/procedures.h hands out. The rest are what Emscripten's own look-up does,
    // which has OpenGL ES's queries under the suffix EXT.
    const symbols = [symbol, `frontface_${symbol}`, `emscripten_${symbol}`];
    if (symbol.includes('Quer')) symbols.push(`emscripten_${symbol}EXT`);
    for (const each of symbols) define(each, glBinding(command));
    if (command === 'mapBuffer') for (const each of symbols) whenLinked(each, `${RUNTIME}.memory.expectLargeBlocks()`);
  }
  // It is later than GL 1.5, but many fixed-function programs call it, and the wrapper has it for WebGL's sake.
  for (const symbol of ['glGenerateMipmap', 'glGenerateMipmapEXT', 'emscripten_glGenerateMipmap']) {
    define(symbol, ['target', `${CURRENT}.generateMipmap(target);`]);
  }
  whenLinked('emscripten_glActiveTexture', () =>
    console.error(
      'frontface: warning: get-proc-address will find only the functions that OpenGL ES 2.0 has too. ' +
        "For all of them, compile with -I and frontface's dist/include.",
    ),
  );
}

function defineUtilities(): void {
  // A runtime with no program behind it still knows the names of its functions.
  const idle = { module: {}, node: null, onInit() {} } as unknown as Host;
  const runtime: Runtime = new (new Function(`return ${RUNTIME_SOURCE}().Runtime`)())(idle);
  for (const prefix of ['glu', 'glut'] as const) {
    for (const name of Object.keys(runtime[prefix])) {
      const symbol = symbolOf(name, prefix);
      define(symbol, [`return ${RUNTIME}.invoke(${RUNTIME}.${prefix}.${name}, arguments);`]);
    }
  }
}

/** SDL, GLFW and the HTML5 library stay Emscripten's, but for the end of a frame. */
function joinWindowLibraries(): void {
  for (const symbol of ['SDL_SetVideoMode', 'SDL_GL_CreateContext', 'glfwInit'])
    whenLinked(symbol, `${RUNTIME}.preparePage(true)`);
  for (const symbol of ['emscripten_webgl_create_context', 'eglCreateContext'])
    whenLinked(symbol, `${RUNTIME}.preparePage(false)`);

  for (const symbol of ['SDL_GL_SwapBuffers', 'SDL_GL_SwapWindow', 'glfwSwapBuffers', 'eglSwapBuffers']) {
    const swap = `${RUNTIME}.swap();`;
    const suspends = ASYNCIFY && ASYNCIFY_IMPORTS.some((name) => name.split('.').pop() === symbol);
    const suspend = `if (ENVIRONMENT_IS_NODE) ${swap} else Asyncify.handleSleep(function(resume) {
      ${swap} requestAnimationFrame(function() { resume(); });
    });`;
    // EGL's returns whether it worked.
    define(symbol, [`${suspends ? suspend : swap} return 1;`], suspends ? ['$Asyncify'] : []);
  }
  for (const symbol of ['SDL_GL_ExtensionSupported', 'glfwExtensionSupported'])
    define(symbol, ['name', `return ${RUNTIME}.extensionSupported(name);`]);
  if (!ASYNCIFY) define('SDL_Delay', ['milliseconds', `${RUNTIME}.delay(milliseconds >>> 0);`]);
}

defineRuntime();
refuseOtherGL();
defineGL();
defineUtilities();
joinWindowLibraries();
