import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

test('no file of src/text imports itself through others, even for types', () => {
  const files = readdirSync('src/text', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const importsOf = (file) =>
    Array.from(readFileSync(join('src/text', file), 'utf8').matchAll(/from '(\.[^'?]*)/g), ([, path]) =>
      join(dirname(file), `${path}.ts`),
    );
  // Files whose imports are all gone are taken away until none is left, or only cycles are.
  let left = new Map(files.map((file) => [file, importsOf(file)]));
  expect(left.get('library.ts')).toContain('font.ts');
  for (let size = Infinity; left.size < size;) {
    size = left.size;
    left = new Map([...left].filter(([, imports]) => imports.some((one) => left.has(one))));
  }
  expect([...left.keys()]).toEqual([]);
});
