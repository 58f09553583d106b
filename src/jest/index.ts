/** Loading this sets up Jest, and Vitest too if its `expect` is global. */
import type {} from 'expect';
import { installDom } from './dom';
import { equalityTester } from './equality';
import { type GLMatchers, matchers } from './matchers';
import { mendArrayBuffer } from './realm';
import { serializer } from './serializer';

export type { ImageSnapshotOptions } from './image-snapshot';
export { type CanvasSettings, configureCanvas } from './dom/settings';
export { equalityTester, type GLMatchers, matchers, serializer };

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
   -- These merge with the runners' declarations, so they must have the same form. */
declare global {
  // `@types/jest` and Vitest both read this one.
  namespace jest {
    interface Matchers<R, T = {}> extends GLMatchers<R> {}
  }
}

// `@jest/globals` reads this one.
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends GLMatchers<R> {}
}
/* eslint-enable */

interface Globals {
  readonly expect?: {
    extend?(matchers: object): void;
    addEqualityTesters?(testers: object[]): void;
    addSnapshotSerializer?(serializer: object): void;
  };
}

const { expect } = globalThis as Globals;
expect?.extend?.(matchers);
expect?.addSnapshotSerializer?.(serializer);
expect?.addEqualityTesters?.([equalityTester]);
installDom();
mendArrayBuffer();
