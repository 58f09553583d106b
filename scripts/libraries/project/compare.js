import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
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

export function compare(name) {
  test(`${name} draws Chromium's picture`, async () => {
    if (existsSync(`stand-ins/${name}.js`)) await import(`./stand-ins/${name}.js`);
    const { default: draw } = await import(`./scenes/${name}.js`);
    const canvas = await draw();
    const file = Buffer.from(canvas.toDataURL().split(',')[1], 'base64');
    writeFileSync(`pictures/${name}.jest.png`, file);
    const [ours, theirs] = [file, readFileSync(`pictures/${name}.chromium.png`)].map((png) => PNG.sync.read(png));

    const off = shareOff(ours, (index) => theirs.data[index]);
    process.stderr.write(`${name}: ${(100 * off).toFixed(2)}% of pixels are off\n`);
    expect(shareOff(theirs, (index) => theirs.data[index % 4])).toBeGreaterThan(LEAST_DRAWN);
    const maxDifferentPixels = MOST_OFF * theirs.width * theirs.height;
    expect(ours).toMatchImage(theirs, { tolerance: TOLERANCE, maxDifferentPixels });
    expect(canvas).toHaveNoGLErrors();
  });
}
