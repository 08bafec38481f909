import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { decodeImage } from 'inkstrip/codec';
import { expect, onTestFinished, test } from 'vitest';

test('converts good files past a bad one, and reads images only inside the folder', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'inkstrip-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const run = (line: string) =>
    spawnSync(process.execPath, [resolve('dist/node/cli.js'), ...line.split(' ')], { cwd, encoding: 'utf8' });
  const output = () => [...decodeImage(readFileSync(join(cwd, 'out/good.png'))).data];
  mkdirSync(join(cwd, 'in'));
  writeFileSync(join(cwd, 'red.svg'), '<svg width="4" height="4"><rect width="4" height="4" fill="red"/></svg>');
  writeFileSync(join(cwd, 'in/good.svg'), '<svg width="4" height="4"><image href="../red.svg"/></svg>');
  writeFileSync(join(cwd, 'in/bad.svg'), '<svg>');
  expect(run('in/bad.svg in/good.svg -o out -w 1 -b blue')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/bad.svg[^]*outside/),
  });
  expect(readdirSync(join(cwd, 'out'))).toEqual(['good.png']);
  expect(output()).toEqual([0, 0, 255, 255]);
  expect(run('in/good.svg -o out -w 1 --resources .').status).toBe(0);
  expect(output()).toEqual([255, 0, 0, 255]);
  expect(run('in/good.svg -w nope').status).toBe(2);
});
