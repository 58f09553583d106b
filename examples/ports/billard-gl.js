// BillardGL, by Tobias Nopper, Stefan Disch and Martina Welte (GPL): a GLUT game of 2002, built with no edit.
//   node examples/ports/billard-gl.js
import { join } from 'node:path';
import { Suite } from '../../scripts/debian/suite.js';
import { build, filesOf, preload, serve } from './port.js';

const source = join(new Suite('bookworm').source('billard-gl'), 'src');

const folder = build({
  name: 'billard-gl',
  sources: filesOf(source, '.cpp'),
  // The game is older than standard C++'s names for these.
  shims: {
    'iostream.h': '#include <iostream>\nusing namespace std;\n',
    'fstream.h': '#include <fstream>\nusing namespace std;\n',
  },
  compileFlags: ['-std=gnu++98', '-w'],
  linkFlags: preload(source, ['Texturen', 'lang'], '/usr/share/BillardGL'),
});

serve(folder, 'Choose a game from the menu. Drag to move the camera, and hold Space to shoot.');
