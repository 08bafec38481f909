// New projects outside the checkout, with the tarballs that `npm run test:package` has written into out/.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { version as aliasVersion } from '../../dist/node/canvas2d.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const tool = (path) => join(root, 'test/package/tools/node_modules', path);
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
export const tarball = join(root, `out/inkstrip-${manifest.version}.tgz`);
export const aliasTarball = join(root, `out/inkstrip-canvas-${aliasVersion}.tgz`);

/** No tool reports on its use or looks for updates, and none finds modules through the caller's settings. */
const ENVIRONMENT = {
  ...process.env,
  NODE_TEST_CONTEXT: undefined,
  NODE_PATH: undefined,
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  YARN_ENABLE_TELEMETRY: '0',
  DENO_NO_UPDATE_CHECK: '1',
  npm_config_update_notifier: 'false',
};

/** What a command prints. It must succeed. */
export function run(cwd, command, ...args) {
  const options = { cwd, env: ENVIRONMENT, encoding: 'utf8', timeout: 600_000 };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? ''}${stdout}${stderr}`);
  return stdout.trim();
}

/** A folder that is removed when the process ends. */
export function createFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'inkstrip-user-')));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

/** A folder with a package.json of these fields, and the files of one of the folders here. Nothing is installed yet. */
export function createProject(programs, fields) {
  const folder = createFolder();
  cpSync(join(root, 'test/package', programs), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...fields }));
  return folder;
}

export function npmInstall(folder, ...args) {
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
  return folder;
}

/** The README's example and the command line run in a project of `programs`. */
export function checkInstall(folder) {
  assert.match(run(folder, process.execPath, 'print.mjs'), /^0,128,128,255 /);
  writeFileSync(join(folder, 'readme.mjs'), /```js\n(.*?)```/s.exec(readFileSync(join(root, 'README.md'), 'utf8'))[1]);
  run(folder, process.execPath, 'readme.mjs');
  writeFileSync(join(folder, 'in.svg'), '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="5"/>');
  run(folder, 'node_modules/.bin/inkstrip', 'in.svg', '-o', 'drawn.png');
  assert.equal(readFileSync(join(folder, 'drawn.png')).readUInt32BE(16), 7);
}

/** Bundles a worker as docs/runtimes.md says, and returns the name of workerd's configuration for it. */
export function bundleForWorkerd(folder, entry, sockets = '') {
  const { metafile } = buildSync({
    absWorkingDir: folder,
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    conditions: ['workerd'],
    loader: { '.wasm': 'copy', '.svg': 'binary', '.ttf': 'binary', '.avif': 'binary' },
    assetNames: '[name]',
    outfile: 'edge/worker.js',
    metafile: true,
  });
  const modules = Object.keys(metafile.outputs)
    .filter((path) => path.endsWith('.wasm'))
    .map((path) => `(name = "${path.replace('edge/', '')}", wasm = embed "${path}")`);
  const template = readFileSync(join(root, 'test/package/workerd.capnp'), 'utf8');
  writeFileSync(
    join(folder, 'config.capnp'),
    template.replace('WASM_MODULES', modules.join()).replace('SOCKETS', sockets),
  );
  return 'config.capnp';
}

const [POLL_MS, MAX_POLLS] = [100, 1200];

/** Runs a server on a free port of the loopback until the test ends, and returns its origin once it answers. */
export async function serve(t, cwd, commandFor) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const [command, ...args] = commandFor(port);
  const env = { ...ENVIRONMENT, HOSTNAME: '127.0.0.1', PORT: String(port) };
  const server = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'ignore', 'inherit'] });
  // The command may be a script that starts the server, so its whole group goes.
  t.after(() => server.exitCode === null && process.kill(-server.pid, 'SIGKILL'));
  const origin = `http://127.0.0.1:${port}`;
  for (let polls = 0; polls < MAX_POLLS && server.exitCode === null; polls++) {
    if (await fetch(origin).catch(() => null)) return origin;
    await setTimeout(POLL_MS);
  }
  assert.fail(`${command} did not start to listen`);
}
