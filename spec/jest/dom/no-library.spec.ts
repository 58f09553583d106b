/** @jest-environment jsdom */
import '../../../src/jest';
import { canvasOf, loaded } from './support';

jest.mock('../../../src/jest/dom/user-packages', () => ({
  ...jest.requireActual('../../../src/jest/dom/user-packages'),
  hasCanvasMock: () => false,
  hasCanvasLibrary: () => false,
  canvasLibrary: () => ({ faults: [] }),
}));

test('with no canvas library, 2D is null and one warning says what to install, unless it was only probed for', () => {
  const [warn, error] = ['warn', 'error'].map((name) => jest.spyOn(console, name).mockImplementation(() => {}));
  expect(new OffscreenCanvas(1, 1).getContext('2d')).toBeNull();
  expect(warn).not.toHaveBeenCalled();
  expect([new OffscreenCanvas(2, 2).getContext('2d'), canvasOf(1).getContext('2d')]).toEqual([null, null]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Install @napi-rs/canvas')]]);
  expect(error).not.toHaveBeenCalled();
});

test('an image that is no PNG or JPEG says what to install', async () => {
  await expect(loaded('data:image/svg+xml,<svg/>')).rejects.toThrow('Install @napi-rs/canvas');
});
