// SDL, GLFW, EGL and the HTML5 library stay Emscripten's. This joins them to libraries/window-libraries.ts.
import { exportsOf } from './bundles';
import { defineFunction, defineVariable, isAtLeast, keepOriginal, library, runIfLinked } from './emcc';
import { RUNTIME, type Glue } from './runtime-glue';
import { setting } from './settings';

const WINDOWS = 'frontfaceWindows';
const USES_WINDOWS = [`$${WINDOWS}`];

/** The setting ASYNCIFY is 1 for Asyncify proper, and 2 for JSPI. */
const HAS_ASYNCIFY = setting('ASYNCIFY') === 1;

/** Writes the `MainLoop` of runtime/host.ts. */
function mainLoopGlue(): Glue {
  if ('$MainLoop' in library) {
    const source = `{
      around: function(before, after) { MainLoop.preMainLoop.push(before); MainLoop.postMainLoop.push(after); },
      pause: function() { MainLoop.pause(); }
    }`;
    return { source, dependencies: ['$MainLoop'] };
  }
  const source = `{
    around: function(before, after) {
      var first = Module['preMainLoop'], last = Module['postMainLoop'];
      Module['preMainLoop'] = function() { before(); return first && first(); };
      Module['postMainLoop'] = function() { if (last) last(); after(); };
    },
    pause: function() { Browser.mainLoop.pause(); }
  }`;
  return { source, dependencies: ['$Browser'] };
}

function defineWindows(): void {
  const chunk = exportsOf('window-libraries');
  const loop = mainLoopGlue();
  const dependencies = [`$${chunk}`, `$${RUNTIME}`, ...loop.dependencies];
  defineVariable(WINDOWS, `new ${chunk}.WindowLibraries(${RUNTIME}, ${loop.source})`, dependencies);
}

function preparePages(): void {
  const prepare = (symbol: string, asWindow: boolean): void =>
    runIfLinked(symbol, `${WINDOWS}.preparePage(${asWindow})`, USES_WINDOWS);
  for (const symbol of ['SDL_SetVideoMode', 'SDL_GL_CreateContext', 'glfwInit']) prepare(symbol, true);
  // From version 2 on, SDL is compiled C that makes its context through one of these.
  const usesCompiledSDL = (setting('USE_SDL') ?? 0) >= 2;
  for (const symbol of ['emscripten_webgl_create_context', 'eglCreateContext']) prepare(symbol, usesCompiledSDL);
}

function defineSwap(symbol: string): void {
  const isListed = setting<string[]>('ASYNCIFY_IMPORTS')?.some((name) => name.split('.').pop() === symbol);
  // Since 3.1.39 a library can add to that list itself.
  const maySuspend = HAS_ASYNCIFY && (isListed || isAtLeast('3.1.39'));
  // EGL's returns whether it worked.
  if (!maySuspend) return defineFunction(symbol, [`${WINDOWS}.swap(); return 1;`], USES_WINDOWS);
  const body = `return Asyncify.handleSleep(function(resume) { ${WINDOWS}.swapInTime(function() { resume(1); }); });`;
  defineFunction(symbol, [body], [...USES_WINDOWS, '$Asyncify']);
  if (!isListed) library[`${symbol}__async`] = true;
}

/** Emscripten's EGL offers only OpenGL ES 2 and 3. Each of these gets Emscripten's function as its first argument. */
function extendEGL(): void {
  const parameters = {
    eglBindAPI: ['api'],
    eglQueryString: ['display', 'name'],
    eglCreateContext: ['display', 'config', 'share', 'attributes'],
  };
  for (const [symbol, names] of Object.entries(parameters)) {
    if (!(symbol in library)) continue;
    const original = `frontfaceOriginal_${symbol}`;
    keepOriginal(symbol, original);
    const body = `return ${WINDOWS}.egl.${symbol}(${original}, ${names.join(', ')});`;
    defineFunction(symbol, [...names, body], [...USES_WINDOWS, `$${original}`]);
  }
}

export function joinWindowLibraries(): void {
  defineWindows();
  extendEGL();
  preparePages();
  for (const symbol of ['SDL_GL_SwapBuffers', 'SDL_GL_SwapWindow', 'glfwSwapBuffers', 'eglSwapBuffers']) {
    defineSwap(symbol);
  }
  for (const symbol of ['SDL_GL_ExtensionSupported', 'glfwExtensionSupported']) {
    defineFunction(symbol, ['name', `return ${WINDOWS}.extensionSupported(name);`], USES_WINDOWS);
  }
  if (!setting('ASYNCIFY')) {
    defineFunction('SDL_Delay', ['milliseconds', `${WINDOWS}.delay(milliseconds >>> 0);`], USES_WINDOWS);
  }
}
