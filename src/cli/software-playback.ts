import { createWebGLContext } from '../software';
import { type CaptureFile, openCaptureFile } from '../trace/capture-file';
import { Player, type PlayerOptions } from '../trace/player';
import { CaptureReader } from '../trace/reader';
import { SURFACE_ATTRIBUTES } from '../trace/surface';
import { isDoubleBuffered, type Survey, survey } from '../trace/survey';
import { clearProgress, showProgress } from './terminal';

function withReader<Result>(path: string, use: (reader: CaptureReader, file: CaptureFile) => Result): Result {
  const file = openCaptureFile(path);
  try {
    return use(new CaptureReader(file.source), file);
  } finally {
    file.close();
    clearProgress();
  }
}

/** Finds a frame of a capture: the last, unless one is given. */
export function surveyFile(path: string, frame?: number): Survey {
  return withReader(path, (reader) => survey(reader, frame));
}

export const isFileDoubleBuffered = (path: string): boolean => withReader(path, isDoubleBuffered);

/** Lends `use` a player for a capture on the software device, and shows its progress. */
export function playOnSoftware<Result>(
  path: string,
  options: Omit<PlayerOptions, 'onFrame' | 'isDoubleBuffered'>,
  use: (player: Player, reader: CaptureReader) => Result,
): Result {
  return withReader(path, (reader, file) => {
    const device = createWebGLContext({ width: 1, height: 1, ...SURFACE_ATTRIBUTES });
    const onFrame = (frames: number): void => showProgress(file.fraction(), `frame ${frames}`);
    return use(
      new Player(reader, device, { ...options, onFrame, isDoubleBuffered: () => isFileDoubleBuffered(path) }),
      reader,
    );
  });
}
