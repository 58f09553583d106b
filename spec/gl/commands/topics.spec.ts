import { existsSync } from 'node:fs';
import { COMMAND_NAMES } from '../../../src/spec-data/signatures';
import { topicOf } from './topics';

test("each of GL 1.5's 452 commands, and the ten of extensions, belongs to a spec", () => {
  expect(COMMAND_NAMES).toHaveLength(452 + 10);
  expect(COMMAND_NAMES.filter((name) => !existsSync(`${__dirname}/${topicOf(name)}.spec.ts`))).toEqual([]);
});
