// dist/frontface.emscripten.js: the file that `emcc --js-library` runs while it links. emcc runs it in a bare context,
// so it only declares: a symbol for each function of GL, GLU and GLUT, in place of any that Emscripten has. emcc then
// copies the text of those that the program calls into its output, with all that they name as dependencies.
import { defineChunks } from './bundles';
import { defineGL } from './gl-functions';
import { defineRuntime } from './runtime-glue';
import { checkSettings } from './settings';
import { defineUtilities } from './utility-functions';
import { joinWindowLibraries } from './window-functions';

checkSettings();
defineChunks();
defineRuntime();
defineGL();
defineUtilities();
joinWindowLibraries();
