// The Fullscreen button of Emscripten's page calls `Module.requestFullscreen`, which only some programs have.
import type { EmscriptenModule } from './host';

type RequestFullScreen = (lockPointer?: boolean, resizeCanvas?: boolean) => void;

export function setFullScreenRequest(module: EmscriptenModule, request: RequestFullScreen): void {
  // A build with assertions puts a getter there that aborts, and no setter.
  Object.defineProperty(module, 'requestFullscreen', { value: request, configurable: true, writable: true });
}

/** Gives the button something to call, unless Emscripten has. */
export function offerFullScreen(module: EmscriptenModule): void {
  const existing = Object.getOwnPropertyDescriptor(module, 'requestFullscreen');
  if (existing?.value) return;
  setFullScreenRequest(module, () => void module.canvas?.requestFullscreen());
}
