import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from '@jest/globals';
import { loadRecording, record } from 'frontface/testing';
import { PNG } from 'pngjs';

/** Out of 255. Rasterizers differ at edges, and in how they round the level of detail. */
const TOLERANCE = 8;
const MOST_OFF = 0.01;
/** So that a scene that draws nothing in either place does not pass. */
const LEAST_DRAWN = 0.1;

/** The share of pixels that are off the colours which `other` gives for each byte. */
function shareOff({ data }, other) {
  let off = 0;
  for (let at = 0; at < data.length; at += 4)
    if ([at, at + 1, at + 2, at + 3].some((index) => Math.abs(data[index] - other(index)) > TOLERANCE)) off++;
  return off / (data.length / 4);
}

const fileOf = (canvas) => Buffer.from(canvas.toDataURL().split(',')[1], 'base64');

/** Returns a map that gains each canvas's context and its recording. Most libraries make their own canvas. */
function recordEveryCanvas() {
  const recorded = new Map();
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, attributes) {
    const gl = getContext.call(this, kind, attributes);
    if (gl && kind.includes('webgl') && !recorded.has(this)) recorded.set(this, { kind, gl, recording: record(gl) });
    return gl;
  };
  return recorded;
}

export function compare(name) {
  const recorded = recordEveryCanvas();
  let canvas, file;

  beforeAll(async () => {
    if (existsSync(`stand-ins/${name}.js`)) await import(`./stand-ins/${name}.js`);
    const { default: draw } = await import(`./scenes/${name}.js`);
    canvas = await draw();
    recorded.get(canvas).recording.stop();
    file = fileOf(canvas);
    writeFileSync(`pictures/${name}.jest.png`, file);
  });

  test(`${name} draws Chromium's picture`, () => {
    const ours = PNG.sync.read(file);
    const theirs = PNG.sync.read(readFileSync(`pictures/${name}.chromium.png`));
    const off = shareOff(ours, (index) => theirs.data[index]);
    process.stderr.write(`${name}: ${(100 * off).toFixed(2)}% of pixels are off\n`);
    expect(shareOff(theirs, (index) => theirs.data[index % 4])).toBeGreaterThan(LEAST_DRAWN);
    const maxDifferentPixels = MOST_OFF * theirs.width * theirs.height;
    expect(ours).toMatchImage(theirs, { tolerance: TOLERANCE, maxDifferentPixels });
    expect(canvas).toHaveNoGLErrors();
  });

  test(`${name}'s stored recording draws the same picture`, () => {
    const { kind, gl, recording } = recorded.get(canvas);
    const other = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
    loadRecording(JSON.stringify(recording)).replay(other.getContext(kind, gl.getContextAttributes()));
    expect(PNG.sync.read(fileOf(other))).toMatchImage(PNG.sync.read(file), { tolerance: 1 });
  });
}
