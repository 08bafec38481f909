// Runs each `js` block of the README and the docs against the build, as a module in an empty folder.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, test } from 'vitest';

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((file) =>
  file.endsWith('.md'),
);
const samples = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return Array.from(text.matchAll(/^```js\n(.*?)^```/gms), ({ 1: code, index }) => [
    `${page}:${text.slice(0, index).split('\n').length}`,
    code,
  ]);
});

// Samples find inkstrip one folder up, and other packages two up.
const folder = mkdtempSync(join(tmpdir(), 'inkstrip-samples-'));
symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
mkdirSync(join(folder, 'user/node_modules'), { recursive: true });
symlinkSync(resolve('.'), join(folder, 'user/node_modules/inkstrip'), 'junction');
afterAll(() => rmSync(folder, { recursive: true }));

test.concurrent.each(samples)('the sample at %s runs', async (_, code) => {
  const cwd = mkdtempSync(join(folder, 'user/sample-'));
  writeFileSync(join(cwd, 'sample.mjs'), code);
  await promisify(execFile)(process.execPath, ['sample.mjs'], { cwd, timeout: 60_000 });
});
