// Runs each `js` block of the README and the docs against the build, as a module in an empty folder.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { test } from 'vitest';
import { userProject } from './user-project';

// The recipes have tests of their own.
const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (file) => file.endsWith('.md') && file !== 'docs/recipes.md',
);
const samples = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return Array.from(text.matchAll(/^```js\n(.*?)^```/gms), ({ 1: code, index }) => [
    `${page}:${text.slice(0, index).split('\n').length}`,
    code,
  ]);
});

const project = userProject();

test.concurrent.each(samples)('the sample at %s runs', async (_, code) => {
  const cwd = mkdtempSync(join(project, 'sample-'));
  writeFileSync(join(cwd, 'sample.mjs'), code);
  await promisify(execFile)(process.execPath, ['sample.mjs'], { cwd, timeout: 60_000 });
});
