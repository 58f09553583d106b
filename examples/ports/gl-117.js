// GL-117, by Thomas A. Drexl (GPL): an SDL 1.2 flight game of 2005 that runs its own loop, built with no edit.
//   node examples/ports/gl-117.js
import { join } from 'node:path';
import { Suite } from '../../scripts/debian/suite.js';
import { build, filesOf, preload, serve } from './port.js';

/** Emscripten's SDL cannot load or mix sound. With this the game finds no sound device, and plays without. */
const NO_SOUND = `#include <SDL/SDL.h>
SDL_AudioSpec *SDL_LoadWAV_RW(SDL_RWops *file, int close, SDL_AudioSpec *spec, Uint8 **sound, Uint32 *bytes) { return spec; }
int SDL_OpenAudio(SDL_AudioSpec *wanted, SDL_AudioSpec *given) { return -1; }
void SDL_MixAudio(Uint8 *output, const Uint8 *sound, Uint32 bytes, int volume) {}
`;

/** The game knows an arrow or function key by its having no character. Emscripten's SDL gives every key one. */
const SPECIAL_KEYS = `#undef SDL_PollEvent
#include <SDL/SDL.h>
extern "C" int pollEvent(SDL_Event *event) {
  int found = SDL_PollEvent(event);
  if (found && event->type == SDL_KEYDOWN && event->key.keysym.sym > 127) event->key.keysym.unicode = 0;
  return found;
}
`;

/** What its configure script would write, for SDL with no mixer. */
const CONFIGURATION = '#define HAVE_SDL 1\n#define DATADIR "/usr/share"\n';

const source = new Suite('bookworm').source('gl-117');
const data = preload(source, ['maps', 'models', 'textures', 'sounds'], '/usr/share/gl-117');

const folder = build({
  name: 'gl-117',
  sources: filesOf(join(source, 'src'), '.cpp'),
  shims: { 'config.h': CONFIGURATION, 'no-sound.cpp': NO_SOUND, 'special-keys.cpp': SPECIAL_KEYS },
  compileFlags: ['-std=gnu++98', '-w', '-sUSE_SDL=1', '-DSDL_PollEvent=pollEvent'],
  linkFlags: ['-sUSE_SDL=1', '-sASYNCIFY', ...data],
});

serve(folder, 'Press a key to pass the opening, and choose a mission. The mouse steers, and its left button fires.');
