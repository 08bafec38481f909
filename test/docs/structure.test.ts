import { readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

test.each(['src/text', 'src/kernel/assembly'])(
  'no file of %s imports itself through others, even for types',
  (folder) => {
    const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    const importsOf = (file) =>
      Array.from(readFileSync(join(folder, file), 'utf8').matchAll(/from '(\.[^'?]*)/g), ([, path]) =>
        join(dirname(file), `${path}.ts`),
      );
    // Files whose imports are all gone are taken away until none is left, or only cycles are.
    let left = new Map(files.map((file) => [file, importsOf(file)]));
    expect(left.get('index.ts').filter((file) => left.has(file)).length).toBeGreaterThan(1);
    for (let size = Infinity; left.size < size;) {
      size = left.size;
      left = new Map([...left].filter(([, imports]) => imports.some((one) => left.has(one))));
    }
    expect([...left.keys()]).toEqual([]);
  },
);

test('the architecture page names every folder, and no other', () => {
  const section = /^## Folders$(.*?)^## /ms.exec(readFileSync('docs/architecture.md', 'utf8'))[1];
  const [top, inner] = section.match(/(^\|.*\n)+/gm).map((table) => table.trim().split('\n').slice(2));
  const namesIn = (row, column) => Array.from(row.split('|')[column].matchAll(/`(.*?)`/g), ([, name]) => name);
  const named = [
    ...top.flatMap((row) => namesIn(row, 1)),
    ...inner.flatMap((row) => namesIn(row, 2).map((name) => `${namesIn(row, 1)}/${name}`)),
  ];
  const folders = readdirSync('src', { recursive: true })
    .filter((path) => statSync(join('src', path)).isDirectory())
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => !/\/(assembly|generated)$/.test(path));
  expect(named.sort()).toEqual(folders.sort());
});
