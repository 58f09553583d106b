import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function importsOf(file: string): string[] {
  const paths = [...readFileSync(file, 'utf8').matchAll(/ from '(\.[^']*)';/g)];
  return paths.map(([, path]) => join(dirname(file), `${path}.ts`));
}

test.each(['state', 'pixels', 'geometry', 'render', 'gl'])('no import in %s goes round, even of types', (folder) => {
  const names = readdirSync(`src/${folder}`, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  const left = new Map(names.map((name) => join('src', folder, name)).map((file) => [file, importsOf(file)]));
  expect(left.size).toBeGreaterThan(0);
  // Takes away the files that import none of those left, until only cycles and what leads to them remain.
  for (let before = Infinity; left.size < before;) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
