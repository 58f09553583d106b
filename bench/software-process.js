// One contender of the software rows. Mesa picks its driver once for a process, so each has its own.
import { contender } from './scenes/software.js';
import { importSupport } from './tools.js';

const [device, scene] = process.argv.slice(2);
const create =
  device === 'frontface'
    ? (await import('../dist/software.js')).createContext
    : (await importSupport('support/mesa')).createMesaContext;
const work = contender(scene, create);
process.on('message', (request) => process.send(work[request]()));
