import { isRecording } from '../testing/recording/recording';

/** For `expect.addSnapshotSerializer`: a recording's snapshot is its calls, as code. */
export const serializer = {
  test: (value: unknown): boolean => isRecording(value),
  serialize: (recording: unknown, _config: unknown, indentation: string): string =>
    (String(recording) || '// No calls.').replaceAll('\n', `\n${indentation}`),
};
