import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { mayBeCapture } from '../trace/capture-file';
import { CommandError, UsageError } from './command';

const REASONS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

function attempt(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new CommandError(`cannot write ${path}: ${REASONS[code] ?? message}`) : error;
  }
}

/** A capture may be the only record of a fault, and `--html a.trace b.trace` is an easy slip. */
function refuseToReplaceCapture(path: string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing?.isFile() || existing.size === 0) return;
  accessSync(path, constants.R_OK);
  if (mayBeCapture(path)) {
    throw new CommandError(`cannot write ${path}: it is a capture, and would be lost. Name another file`);
  }
}

/** Finds what would stop `writeOutput` before the time is spent playing. */
export function checkOutput(path: string, capturePath: string): void {
  if (path === '') throw new UsageError('the output needs a file name');
  attempt(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new CommandError(`cannot write ${path}: it is a folder`);
    accessSync(existing ? path : dirname(path), constants.W_OK);
    const capture = existing && statSync(capturePath, { throwIfNoEntry: false });
    if (capture && capture.ino === existing.ino && capture.dev === existing.dev) {
      throw new CommandError(`cannot write ${path}: it is the capture`);
    }
    refuseToReplaceCapture(path);
  });
}

/** Writes beside the file and then renames, so that the file is always whole: the old one or the new. */
export function writeOutput(path: string, data: Uint8Array | string): void {
  attempt(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Renaming would replace a device or a pipe, such as /dev/stdout.
    if (existing && !existing.isFile()) return writeFileSync(path, data);
    // Playing takes long enough for a capture to have been put there since the first look.
    refuseToReplaceCapture(path);
    const target = existing ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.part`;
    try {
      writeFileSync(draft, data, { mode: existing?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
