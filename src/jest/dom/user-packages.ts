/** The optional packages that a user's project may have. */
import { createRequire } from 'node:module';
import { join } from 'node:path';

export interface NativeCanvas {
  width: number;
  height: number;
  getContext(kind: '2d', attributes?: unknown): CanvasRenderingContext2D;
}

/** What `canvas` and `@napi-rs/canvas` have in common. */
export interface CanvasLibrary {
  createCanvas(width: number, height: number): NativeCanvas;
  loadImage(file: Uint8Array): Promise<ImageBitmap>;
}

/** jsdom uses the first by itself. */
const LIBRARIES = ['canvas', '@napi-rs/canvas'];
const MOCKS = ['jest-canvas-mock', 'vitest-canvas-mock'];

export const HOW_TO_GET_2D = 'Install @napi-rs/canvas (or canvas), and frontface/jest will use it.';

/** Looks from the test's file, so that each package of a monorepo finds its own. */
function userRequire(): NodeJS.Require {
  const { expect } = globalThis as { expect?: { getState?(): { testPath?: string } } };
  return createRequire(expect?.getState?.().testPath ?? join(process.cwd(), 'test.js'));
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(userRequire().resolve(name));
  } catch {
    return false;
  }
}

export const hasCanvasMock = (): boolean => MOCKS.some(isInstalled);
export const hasCanvasLibrary = (): boolean => LIBRARIES.some(isInstalled);

interface Loaded {
  readonly name?: string;
  readonly library?: CanvasLibrary;
  /** A sentence for each library that is installed and does not load. */
  readonly faults: readonly string[];
}

let loaded: Loaded | undefined;

function load(): Loaded {
  const faults: string[] = [];
  for (const name of LIBRARIES.filter(isInstalled)) {
    try {
      return { name, library: userRequire()(name), faults };
    } catch (error) {
      faults.push(`${name} is installed, but did not load: ${(error as Error).message.split('\n')[0]}`);
    }
  }
  return { faults };
}

/** Loaded on first use, since most test files draw nothing in 2D. */
export const canvasLibrary = (): Loaded => (loaded ??= load());
