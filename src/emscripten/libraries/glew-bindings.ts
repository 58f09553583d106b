// Emscripten's GLEW answers from WebGL's extensions. This one answers from glGetString.
import * as GL from '../../spec-data/constants.generated';
import type { Bindings } from '../runtime/host';
import type { Runtime } from '../runtime/runtime';

export const prefix = 'glew';

const GLEW_OK = 0;
const GLEW_ERROR_NO_GL_VERSION = 1;

const ERROR_STRINGS: Record<number, string> = {
  [GLEW_OK]: 'No error',
  [GLEW_ERROR_NO_GL_VERSION]: 'Missing GL version',
};

/** By GLEW_VERSION and its three parts. Emscripten's GL/glew.h has the names of this release. */
const VERSION_STRINGS: Record<number, string> = { 1: '1.10.0', 2: '1', 3: '10', 4: '0' };

/** Returns GLEW's functions, named without their prefix. */
export function bind({ contexts, memory }: Runtime): Bindings {
  function isSupported(name: string): boolean {
    const version = /^GL_VERSION_(\d)_(\d)/.exec(name);
    if (!version) return contexts.hasExtension(name);
    const [, major, minor] = version;
    return parseFloat(contexts.gl.getString(GL.VERSION) || '0') >= Number(`${major}.${minor}`);
  }

  return {
    init: () => (contexts.current ? GLEW_OK : GLEW_ERROR_NO_GL_VERSION),
    isSupported: (names) => memory.latin1(names).trim().split(/\s+/).every(isSupported),
    getExtension: (name) => isSupported(memory.latin1(name)),
    getErrorString: (error) => memory.intern(ERROR_STRINGS[error] ?? 'Unknown error'),
    getString: (name) => memory.intern(VERSION_STRINGS[name] ?? null),
  };
}
