import { realpathSync } from 'node:fs';
import { join } from 'node:path';

/** A file of this package, found from the running script, which is dist/cli.js or a link to it. */
export function packageFile(path: string): string {
  return join(realpathSync(process.argv[1]), '..', '..', path);
}
