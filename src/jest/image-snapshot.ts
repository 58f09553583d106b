/** Image snapshots: PNG files in `__image_snapshots__`, beside the test file. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { describeValue } from '../gl/calls/describe';
import { compareReceived, type ImageOptions, receiveImage } from '../testing/checks/pixels';
import { differencePicture, type Image } from '../testing/pictures/image';
import { checksum } from '../testing/calls/print';
import type { ContextSource } from '../testing/contexts/subject';
import type { Verdict } from '../testing/checks/verdict';
import { decodePng, encodePng } from './png';
import { countSnapshot, type MatcherContext, nextSnapshotNumber, testName, updateMode } from './runner';

export interface ImageSnapshotOptions extends ImageOptions {
  /** Names the file, in place of the test's title and a number. */
  readonly name?: string;
}

const MOST_CHARACTERS = 80;

/** Safe on every file system. A checksum keeps apart the titles that differ only in what was taken out. */
function fileStem(title: string): string {
  const stem = title
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, MOST_CHARACTERS)
    .replace(/^-|-$/g, '');
  return stem.replaceAll('-', ' ') === title ? stem : [stem, checksum(title)].filter(Boolean).join('-');
}

function snapshotStem(runner: MatcherContext, name: unknown): string {
  if (name !== undefined && (typeof name !== 'string' || !/^\w[\w.-]*$/.test(name)))
    throw new TypeError(`A snapshot's name must be of letters, digits, dots and dashes, not ${describeValue(name)}.`);
  const file = name?.replace(/\.png$/, '') ?? `${fileStem(testName(runner))}-${nextSnapshotNumber(runner)}`;
  return join(dirname(runner.testPath!), '__image_snapshots__', basename(runner.testPath!), file);
}

/** Through a second file, so that a run that is stopped leaves no half of a picture. */
function save(path: string, image: Image): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.partial`, encodePng(image));
  renameSync(`${path}.partial`, path);
}

/** Returns the picture, or why there is none. */
function load(path: string): Image | string {
  try {
    return decodePng(readFileSync(path));
  } catch (error) {
    return (error as Error).message;
  }
}

export function checkImageSnapshot(
  runner: MatcherContext,
  source: ContextSource | Image,
  options: ImageSnapshotOptions = {},
): Verdict {
  if (runner.isNot) throw new TypeError('toMatchImageSnapshot cannot be used with .not.');
  const mode = updateMode(runner);
  const stem = snapshotStem(runner, options.name);
  const [path, differencePath] = [`${stem}.png`, `${stem}.diff.png`];
  const shown = relative(process.cwd(), path);
  const received = receiveImage(source, options);
  const stored = existsSync(path) ? load(path) : undefined;
  const verdict = typeof stored === 'object' ? compareReceived(received, stored, options) : undefined;

  if (verdict?.pass || mode === 'all' || (mode === 'new' && stored === undefined)) {
    if (!verdict?.pass) save(path, received.image);
    rmSync(differencePath, { force: true });
    countSnapshot(runner, verdict?.pass ? 'matched' : stored === undefined ? 'added' : 'updated');
    return { pass: true, message: () => `The picture matches ${shown}.` };
  }

  countSnapshot(runner, 'unmatched');
  const fail = (text: () => string): Verdict => ({ pass: false, message: text });
  if (stored === undefined)
    return fail(
      () => `There is no snapshot ${shown}, and none is written in CI. Run the tests with -u, and commit it.`,
    );
  if (typeof stored === 'string')
    return fail(
      () => `The snapshot ${shown} cannot be read as a PNG file (${stored}). Run the tests with -u to replace it.`,
    );
  save(differencePath, differencePicture(stored, received.image, options.tolerance ?? 0));
  return fail(() =>
    [
      verdict!.message(),
      `Snapshot: ${shown}`,
      `Expected, difference and received: ${relative(process.cwd(), differencePath)}`,
      'If the new picture is right, run the tests with -u.',
    ].join('\n'),
  );
}
