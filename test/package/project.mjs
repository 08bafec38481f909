// A new project outside the checkout, with this package installed in it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const tool = (path) => join(root, 'test/package/tools/node_modules', path);

/** What a command prints. It must succeed. */
export function run(cwd, command, ...args) {
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 600_000 });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? ''}${stdout}${stderr}`);
  return stdout.trim();
}

/** Returns the folder, which also holds the files of `programs`. */
export function createProject(installSpec) {
  const folder = mkdtempSync(join(tmpdir(), 'inkstrip-user-'));
  cpSync(join(root, 'test/package/programs'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', installSpec(folder));
  return folder;
}
