/** What holds beside jest-canvas-mock, whichever was loaded first. */
import { setupJestCanvasMock } from 'jest-canvas-mock';
import { canvasOf, CLEAR, clearedTo, loaded, RED, texelsOf } from './support';

test('WebGL draws, and its picture is real, even after the mock is set up again', async () => {
  setupJestCanvasMock();
  const canvas = clearedTo(canvasOf(1), RED);
  expect(texelsOf(await loaded(canvas.toDataURL()))).toEqual([RED]);
  expect(texelsOf(await createImageBitmap(canvas))).toEqual([RED]);
});

test("2D is the mock's, with its records and its answers", () => {
  const [canvas, source] = [canvasOf(1), canvasOf(1)];
  const context = canvas.getContext('2d');
  context.drawImage(source, 0, 0);
  context.drawImage(new OffscreenCanvas(1, 1), 0, 0);
  expect(context.drawImage).toHaveBeenCalledTimes(2);
  expect(context.__getDrawCalls()[0].props.img).toBe(source);
  canvas.toDataURL.mockReturnValueOnce('data:mine');
  expect(canvas.toDataURL()).toBe('data:mine');
});

test('a mocked picture is transparent as a texture, and says so', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(texelsOf(canvasOf(1).getContext('2d').canvas)).toEqual([CLEAR]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('holds no picture'));
});

test('a test can still put its own getContext in place', () => {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = () => null;
  expect(canvasOf(1).getContext('webgl')).toBeNull();
  HTMLCanvasElement.prototype.getContext = getContext;
  expect(canvasOf(1).getContext('webgl')).not.toBeNull();
});
