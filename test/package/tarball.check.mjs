// Tries the package as it would be published. Too slow for `npm test`: run `npm run test:package`.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { Pixmap } from 'inkstrip';
import { encodeAvif } from 'inkstrip/codec';
import { launchChromium } from '../support/chromium.mjs';
import {
  aliasTarball,
  bundleForWorkerd,
  checkInstall,
  createProject,
  manifest,
  npmInstall,
  root,
  run,
  tarball,
  tool,
} from './project.mjs';

const entries = Object.keys(manifest.exports)
  .filter((path) => manifest.exports[path].types)
  .map((path) => path.replace('.', 'inkstrip'));

const project = npmInstall(createProject('programs'), tarball);

const node = (...args) => run(project, process.execPath, ...args);
const read = (path) => readFileSync(join(project, path), 'utf8');
const bundle = (entry, options) =>
  buildSync({ absWorkingDir: project, entryPoints: [entry], bundle: true, ...options });
const expected = node('print.mjs');
const [inWorker, onMainThread] = node('in-worker.mjs').split(' ');

test("from a tarball, the README's example and the command line run", () => checkInstall(project));

test('nothing installed has an install script or a native addon', () => {
  const packages = Object.entries(JSON.parse(read('package-lock.json')).packages);
  assert.deepEqual(
    packages.filter(([, { hasInstallScript }]) => hasInstallScript),
    [],
  );
  const files = readdirSync(join(project, 'node_modules'), { recursive: true });
  assert.deepEqual(
    files.filter((file) => /\.node$|binding\.gyp$/.test(file)),
    [],
  );
});

test('bundled packages come with their licences', () => {
  const notices = read('node_modules/inkstrip/dist/THIRD-PARTY-NOTICES.md');
  for (const name of ['gl-matrix', '@jsquash/avif', '@jsquash/webp']) assert.ok(notices.includes(`## ${name} `), name);
});

test('import and require give the same classes', () => void node('entries.mjs', ...entries));
test("every entry works inside a user's worker", () => {
  assert.match(onMainThread, /^(-?[1-9]\d+,){5}3,\d{3}$/);
  assert.equal(inWorker, onMainThread);
});
test('Jest can require it', () => void node(tool('jest/bin/jest.js'), '--no-cache', '--testRegex', 'jest.spec.cjs'));
test('publint passes', () => {
  for (const packed of [tarball, aliasTarball]) run(project, tool('.bin/publint'), 'run', packed);
});
test('arethetypeswrong passes', () => {
  run(project, tool('.bin/attw'), tarball, '--no-definitely-typed', '--exclude-entrypoints', 'parallel/worker');
});

test("the declarations compile, for import and for require, and our context passes for the DOM's", () => {
  const source = entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');
  for (const file of ['use.mts', 'use.cts']) writeFileSync(join(project, file), source);
  const types = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
  node(
    tool('typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'node16',
    '--lib',
    'es2022',
    ...types,
    'use.mts',
    'use.cts',
    'dom-types.mts',
  );
});

for (const [platform, format, outfile] of [
  ['browser', 'esm', 'out/browser.mjs'],
  ['browser', 'iife', 'out/browser.js'],
  ['node', 'esm', 'out/node.mjs'],
  ['node', 'cjs', 'out/node.cjs'],
]) {
  test(`esbuild bundles it for ${platform} as ${format}`, () => {
    bundle('print.mjs', { platform, format, outfile });
    assert.equal(node(outfile), expected);
  });
}

test('Vite bundles it', () => {
  node(tool('vite/bin/vite.js'), 'build');
  const script = /src="\/(.*?)"/.exec(read('dist/index.html'))[1];
  // Vite's preload shim is the page's only use of the document.
  const page = 'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };';
  writeFileSync(join(project, 'dist/page.mjs'), page + read(`dist/${script}`));
  assert.equal(node('dist/page.mjs'), expected);
});

for (const isIsolated of [false, true]) {
  test(`every entry and the Web Workers run in Chromium from a Vite build, ${isIsolated ? 'with' : 'without'} shared memory`, async (t) => {
    const vite = await import(pathToFileURL(tool('vite/dist/node/index.js')));
    const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
    const config = {
      root: project,
      logLevel: 'error',
      build: { outDir: 'threads', rollupOptions: { input: join(project, 'threads.html') } },
      preview: { host: '127.0.0.1', port: 0, headers: isIsolated ? headers : {} },
    };
    await vite.build(config);
    const [server, browser] = [await vite.preview(config), await launchChromium()];
    t.after(() => Promise.all([browser.close(), server.close()]));
    const page = await browser.newPage();
    await page.goto(`${server.resolvedUrls.local[0]}threads.html`);
    assert.deepEqual(await page.evaluate(async () => [crossOriginIsolated, await window.result]), [
      isIsolated,
      onMainThread,
    ]);
  });
}

test('the core is at most 120 kB gzipped, with no text, SVG or codec code', (t) => {
  writeFileSync(join(project, 'whole-core.mjs'), "export * from 'inkstrip';");
  const { outputFiles, metafile } = bundle('whole-core.mjs', {
    format: 'esm',
    minify: true,
    write: false,
    metafile: true,
  });
  const size = gzipSync(outputFiles[0].contents).length;
  t.diagnostic(`${size} bytes`);
  assert.ok(size <= 120_000, `${size} bytes`);
  const foreign = Object.keys(metafile.inputs).filter((file) => !/^whole-core|inkstrip\/dist\/web\//.test(file));
  assert.deepEqual(foreign, []);
  assert.doesNotMatch(outputFiles[0].text, /IHDR|hb_shape|preserveAspectRatio/);
});

test("a bundler keeps a bare import of the text entry, which gives the core's text its fonts", () => {
  const measure = "new Canvas(1, 1).measureText('a', Paint.color('red')).width > 0";
  writeFileSync(
    join(project, 'bare.mjs'),
    `import { Canvas, Paint } from 'inkstrip'; import 'inkstrip/text'; console.log(${measure});`,
  );
  bundle('bare.mjs', { format: 'esm', outfile: 'bare-bundle.mjs' });
  assert.equal(node('bare-bundle.mjs'), 'true');
});

test('Bun draws the same pixels', () => {
  const binaries = readdirSync(tool('@oven')).map((name) => tool(`@oven/${name}/bin/bun`));
  assert.equal(run(project, binaries.find(existsSync), 'print.mjs'), expected);
});

test('Deno draws the same pixels, and text in installed fonts, when it may only read', () => {
  const binaries = readdirSync(tool('@deno')).map((name) => tool(`@deno/${name}/deno`));
  const deno = (program) => run(project, binaries.find(existsSync), 'run', '--no-prompt', '--allow-read', program);
  assert.equal(deno('print.mjs'), expected);
  assert.equal(deno('installed-font.mjs'), node('installed-font.mjs'));
});

test('webpack bundles every entry for a server, with the workers of a RenderPool', () => {
  node('webpack.cjs', tool('webpack'));
  assert.equal(node('server/main.js'), onMainThread);
});

test('workerd draws the same pixels', () => {
  assert.equal(run(project, tool('.bin/workerd'), 'test', bundleForWorkerd(project, 'worker.mjs')), expected);
});

test('workerd reads AVIF, and writes and reads WebP', () => {
  const pixels = Uint8Array.of(255, 0, 0, 255, 9, 99, 199, 255);
  writeFileSync(join(project, 'sample.avif'), encodeAvif(new Pixmap(2, 1, pixels), { quality: 100 }));
  const printed = run(project, tool('.bin/workerd'), 'test', bundleForWorkerd(project, 'formats-worker.mjs'));
  assert.equal(printed.trim(), pixels.join());
});

test('a processor without SIMD gets an error that says so', { skip: process.arch !== 'x64' }, () => {
  assert.throws(() => node('--no-enable-sse4-1', 'print.mjs'), /Error: inkstrip needs WebAssembly SIMD/);
});
