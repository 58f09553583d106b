// The browsers' devices that the drawing specs run on. DEVICES=firefox, or any pattern, picks some by name.
import { addModule, usePage } from './chromium';
import { type ScriptedPage, useFirefoxPage } from './firefox';

export interface Device {
  readonly name: string;
  readonly browser: keyof typeof PAGES;
  readonly kind: 'webgl' | 'webgl2';
  readonly antialias?: boolean;
  /** It lacks the extensions that the wrapper has its own ways of doing without. */
  readonly plain?: boolean;
  /** It has WebGL 1's minimum limits. */
  readonly minimal?: boolean;
}

const PAGES = { Chromium: usePage, Firefox: useFirefoxPage };

const DEVICES: readonly Device[] = [
  { name: 'WebGL 1', browser: 'Chromium', kind: 'webgl' },
  { name: 'WebGL 2', browser: 'Chromium', kind: 'webgl2' },
  { name: 'WebGL 1 without optional extensions', browser: 'Chromium', kind: 'webgl', plain: true },
  { name: 'WebGL 1 with minimum limits', browser: 'Chromium', kind: 'webgl', plain: true, minimal: true },
  { name: 'WebGL 1 with antialiasing', browser: 'Chromium', kind: 'webgl', antialias: true },
  { name: 'WebGL 2 with antialiasing', browser: 'Chromium', kind: 'webgl2', antialias: true },
  { name: 'WebGL 1', browser: 'Firefox', kind: 'webgl' },
  { name: 'WebGL 2', browser: 'Firefox', kind: 'webgl2' },
];

const titleOf = ({ browser, name }: Device): string => `${browser}'s ${name}`;

/** Evaluates `use`, the text of a function, in the page. It is given a new context. */
export type OnDevice = (size: number, attributes: object, use: string) => Promise<unknown>;

interface Options {
  /** Runs once in each browser's page. */
  readonly prepare?: (page: ScriptedPage) => Promise<void>;
  readonly only?: (device: Device) => boolean;
}

/** Describes the same tests for each device. The devices of one browser share a page. */
export function describeDevices(options: Options, declare: (onDevice: OnDevice, device: Device) => void): void {
  const chosen = new RegExp(process.env.DEVICES ?? '', 'i');
  const wanted = DEVICES.filter((device) => chosen.test(titleOf(device)) && (options.only?.(device) ?? true));
  for (const browser of new Set(wanted.map((device) => device.browser))) {
    describe(`on ${browser}'s`, () => {
      const page = PAGES[browser]();
      beforeAll(async () => {
        await addModule(page(), 'spec/support/page-device.ts', 'pageDevice');
        await options.prepare?.(page());
      });
      describe.each(wanted.filter((device) => device.browser === browser))('$name', (device) => {
        const onDevice: OnDevice = (size, attributes, use) =>
          page().evaluate(`pageDevice.lend(${JSON.stringify(device)}, ${size}, ${JSON.stringify(attributes)}, ${use})`);
        declare(onDevice, device);
      });
    });
  }
}
