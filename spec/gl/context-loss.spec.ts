import { createContext } from '../../src/software';
import { expectCarriedOn, loseAndRestore } from './context-loss';

test('carries on with its state, lists, textures and buffers after the software device is lost and restored', async () => {
  expectCarriedOn(await loseAndRestore(createContext({ width: 32, height: 32 })));
});
