// Installs and builds whatever is missing or out of date. `--quick` builds only for Node, without types.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const quick = process.argv.includes('--quick');

function run(command, env = {}) {
  execSync(command, { stdio: ['ignore', 2, 2], env: { ...process.env, ...env } });
}

function filesIn(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}

/** Runs `make` unless the inputs are as they were when `stamp` was written. */
function whenStale(stamp, inputs, make) {
  const hash = createHash('sha1');
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

if (!existsSync('node_modules/assemblyscript')) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');

whenStale(
  'src/kernel/generated/stamp',
  ['src/kernel/assembly', 'src/kernel/layout.ts', 'scripts/build-kernel.mjs'],
  () => run('node scripts/build-kernel.mjs'),
);

whenStale(quick ? 'dist/.quick-stamp' : 'dist/.stamp', ['src', 'scripts', 'rollup.config.mjs', 'package.json'], () => {
  rmSync('dist', { recursive: true, force: true });
  run('npx rollup --config --silent', quick ? { INKSTRIP_PLATFORMS: 'node' } : {});
  if (!quick) run('npx tsc --noEmit false --noCheck --declaration --emitDeclarationOnly --outDir dist/types');
});
