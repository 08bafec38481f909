// Installs and builds whatever is missing or out of date: for Node and browsers, with types. `--quick` builds only
// for Node, without types; `--all` builds everything that is published.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const quick = process.argv.includes('--quick');
const all = process.argv.includes('--all');

async function run(command, env = {}) {
  const child = spawn(command, { shell: true, stdio: ['ignore', 2, 2], env: { ...process.env, ...env } });
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`Command failed: ${command}`);
}

function filesIn(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}

function digestOf(paths) {
  const hash = createHash('sha1');
  for (const file of paths.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function isFresh(stamp, digest) {
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
}

/** Runs `make` unless the inputs are as they were when `stamp` was written. */
async function whenStale(stamp, inputs, make) {
  const digest = digestOf(inputs);
  if (isFresh(stamp, digest)) return;
  await make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

/** A WebAssembly module is stale once a file that its last compilation read has changed. */
function sourcesDigest(folder) {
  const list = `${folder}/generated/sources`;
  const sources = existsSync(list) ? readFileSync(list, 'utf8').split('\n') : [];
  return digestOf(['scripts/build-kernel.mjs', ...sources.filter(existsSync)]);
}

/** In one process, since the compiler takes longer to start than to compile a small module. */
async function compile(folders) {
  if (folders.length > 0) await run(`node scripts/build-kernel.mjs ${folders.join(' ')}`);
  for (const folder of folders) writeFileSync(`${folder}/generated/stamp`, sourcesDigest(folder));
}

if (!existsSync('node_modules/assemblyscript')) await run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');

await compile(
  filesIn('src')
    .flatMap((file) => /^(.+)\/assembly\/index\.ts$/.exec(file.replaceAll('\\', '/'))?.[1] ?? [])
    .filter((folder) => !isFresh(`${folder}/generated/stamp`, sourcesDigest(folder))),
);

const inputs = ['src', 'scripts', 'rollup.config.mjs', 'tsconfig.json', 'package.json'];

function bundle(...targets) {
  for (const target of targets) rmSync(`dist/${target}`, { recursive: true, force: true });
  return run('npx rollup --config --silent', { INKSTRIP_TARGETS: targets.join() });
}

/** One set of declarations serves `require` and, through a one-line module for each entry, `import`. */
async function declareTypes() {
  rmSync('dist/types', { recursive: true, force: true });
  await run('npx tsc --noEmit false --noCheck --declaration --emitDeclarationOnly --outDir dist/types');
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const { types } of Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
    if (!types) continue;
    const path = types.default.replace('/dist/types', '').replace('.d.ts', '.js');
    // Neither `export *` nor an import of CommonJS passes a default export on.
    const whole = /^export \* as default from '\.\/(\w+)'/m.exec(readFileSync(types.default, 'utf8'))?.[1];
    const lines = [`export * from '${path}';\n`];
    if (whole) lines.push(`export * as default from '${path.replace('index', whole)}';\n`);
    writeFileSync(types.import, lines.join(''));
  }
}

await Promise.all([
  whenStale('dist/.stamps/node', inputs, () => bundle('node')),
  quick || whenStale('dist/.stamps/web', inputs, () => bundle('web')),
  quick || whenStale('dist/.stamps/types', inputs, declareTypes),
]);
if (all) await whenStale('dist/.stamps/rest', inputs, () => bundle('node-bundler', 'commonjs', 'workerd'));
