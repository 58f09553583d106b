// Writes the `Host` of runtime/host.ts for this version of Emscripten, and the variable that holds the runtime.
import { exportsOf } from './bundles';
import { defineVariable, inLibrary, isAtLeast } from './emcc';
import { setting } from './settings';

/** The name of the runtime in Emscripten's output. */
export const RUNTIME = 'frontfaceRuntime';

/** A piece of the output, and the symbols that it uses. */
export interface Glue {
  readonly source: string;
  readonly dependencies: string[];
}

function nodeGlue(): Glue {
  if (!setting('ENVIRONMENT_MAY_BE_NODE')) return { source: 'null', dependencies: [] };
  // With MODULARIZE the output only makes a function, so some other script is always the main one.
  const isMain = setting('MODULARIZE') ? 'false' : "typeof module != 'undefined' && require.main === module";
  // Emscripten had caught up with Node's modules and its `fetch` by this version.
  const fetchesFiles = !isAtLeast('3.1.27');
  const chunk = exportsOf('node');
  return {
    source: `${chunk} && ${chunk}.nodeSupport({ isMain: ${isMain}, fetchesFiles: ${fetchesFiles} })`,
    dependencies: [`$${chunk}`],
  };
}

function allocatorGlue(): Glue {
  const method = (name: string): string => `${name}: function(value) { return _${name}(value); }`;
  // Since 3.1.37 a library can ask for C functions. Before that, it can only see which the program exports.
  if (isAtLeast('3.1.37'))
    return { source: `{ ${method('malloc')}, ${method('free')} }`, dependencies: ['malloc', 'free'] };
  const exported = ['malloc', 'free'].filter((name) => setting<Set<string>>('WASM_EXPORTS')?.has(name));
  return { source: `{ ${exported.map(method).join(', ')} }`, dependencies: [] };
}

export function defineRuntime(): void {
  const node = nodeGlue();
  const allocator = allocatorGlue();
  const host = `{
    module: Module,
    node: ${node.source},
    allocator: ${allocator.source},
    stackSize: ${setting('STACK_SIZE') ?? setting('TOTAL_STACK')},
    heap: function() { return HEAPU8; },
    stackSave: function() { return stackSave(); },
    stackAlloc: function(size) { return stackAlloc(size) >>> 0; },
    stackRestore: function(top) { stackRestore(top); },
    call: function(signature, pointer, parameters) { return dynCall(signature, pointer, parameters); },
    onInit: function(work) { addOnInit(function() { work(); }); },
    wrapPrintError: function(wrap) { err = wrap(err); },
    wrapQuit: function(wrap) { quit_ = wrap(quit_); },
    unwind: function() { throw 'unwind'; }
  }`;
  const helpers = inLibrary('$HEAPU8', '$stackSave', '$stackAlloc', '$stackRestore', '$dynCall', '$addOnInit');
  const chunk = exportsOf('runtime');
  const dependencies = [`$${chunk}`, ...helpers, ...node.dependencies, ...allocator.dependencies];
  defineVariable(RUNTIME, `new ${chunk}.Runtime(${host})`, dependencies);
}
