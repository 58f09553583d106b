import jpeg from 'jpeg-js';
import { decodeNow } from '../../../src/jest/dom/image-files';

const STEP = 40;

/** Six greys, numbered in rows of three, in a JPEG whose EXIF data is given in hex. */
function fileWith(tiff) {
  const data = Buffer.from([0, 1, 2, 3, 4, 5].flatMap((grey) => [STEP * grey, STEP * grey, STEP * grey, 255]));
  const exifBuffer = Buffer.from(`00${tiff}`.replaceAll(' ', ''), 'hex');
  return jpeg.encode({ width: 3, height: 2, data, exifBuffer }, 100).data;
}

function rowsOf(file) {
  const { width, height, data } = decodeNow(file);
  const rowAt = (y) => Array.from({ length: width }, (_, x) => Math.round(data[4 * (y * width + x)] / STEP)).join('');
  return Array.from({ length: height }, (_, y) => rowAt(y)).join(' ');
}

test.each([
  [1, '012 345'],
  [2, '210 543'],
  [3, '543 210'],
  [4, '345 012'],
  [5, '03 14 25'],
  [6, '30 41 52'],
  [7, '52 41 30'],
  [8, '25 14 03'],
])('a JPEG of orientation %i is turned upright, in either byte order', (tag, rows) => {
  expect(rowsOf(fileWith(`4d4d 002a 00000008 0001 0112 0003 00000001 000${tag}0000 00000000`))).toBe(rows);
  expect(rowsOf(fileWith(`4949 2a00 08000000 0100 1201 0300 01000000 0${tag}000000 00000000`))).toBe(rows);
});

test('EXIF data that is cut short is ignored', () => {
  expect(rowsOf(fileWith('4d4d 002a 00000008 ffff 0112 0003'))).toBe('012 345');
});
