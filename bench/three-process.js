// The software device's side of the three.js rows.
import { createWebGL2Context } from '../dist/software.js';
import { contender, SIZE } from './scenes/three.js';

// three.js asks for no antialiasing by default.
const work = contender(() => createWebGL2Context({ width: SIZE, height: SIZE, antialias: false }).canvas);
process.on('message', (request) => process.send(work[request]()));
