/** @jest-environment jsdom */
import { canvasOf, clearedTo, RED } from './support';

test('a 2D stub that an earlier set-up file made is left as it is, and WebGL still draws', async () => {
  const stub = { drawImage: jest.fn(), putImageData: jest.fn(), createImageData: () => [] };
  HTMLCanvasElement.prototype.getContext = () => stub;
  await import('../../../src/jest');
  const source = clearedTo(canvasOf(1), RED);
  canvasOf(1).getContext('2d').drawImage(source, 0, 0);
  expect(stub.drawImage.mock.calls[0][0]).toBe(source);
  expect(source).toHavePixel(0, 0, RED);
});
