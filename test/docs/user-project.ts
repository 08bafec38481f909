import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

/** A folder for the length of a test file. It has the build as inkstrip, and finds other packages one folder up. */
export function userProject() {
  const folder = mkdtempSync(join(tmpdir(), 'inkstrip-samples-'));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  mkdirSync(join(folder, 'user/node_modules'), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'user/node_modules/inkstrip'), 'junction');
  afterAll(() => rmSync(folder, { recursive: true }));
  return join(folder, 'user');
}
