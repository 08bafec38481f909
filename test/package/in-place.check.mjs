// Unmodified libraries, in new projects whose package.json has the lines of docs/canvas2d.md.
import assert from 'node:assert/strict';
import { copyFileSync, cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as skia from '@napi-rs/canvas';
import { Resvg } from '@resvg/resvg-js';
import ts from 'typescript';
import { compile, errorsIn, namesIn } from './declarations.mjs';
import { SIDE, drawScene } from './in-place/scene.cjs';
import {
  aliasTarball,
  bundleForWorkerd,
  createFolder,
  createProject,
  npmInstall,
  root,
  run,
  serve,
  tarball,
  tool,
} from './project.mjs';

const LIBRARIES = {
  'chart.js': '4.6.3',
  'chartjs-node-canvas': '5.0.0',
  jsdom: '26.1.0',
  'pdfjs-dist': '5.5.207',
};
const MORE_LIBRARIES = {
  fabric: '7.4.0',
  jest: '30.5.2',
  'jest-environment-jsdom': '30.5.2',
  next: '16.5.2',
  paper: '0.17.0',
  react: '19.3.1',
  'react-dom': '19.3.1',
  satori: '0.64.3',
  vega: '6.4.0',
  vitest: '4.1.12',
};

/** The manual's lines for each package manager, with this checkout's tarballs in place of the published packages. */
const [NPM, PNPM, YARN] = Array.from(
  readFileSync(join(root, 'docs/canvas2d.md'), 'utf8').matchAll(/```json\n(.*?)```/gs),
  ([, json]) =>
    JSON.parse(json, (name, value) => {
      if (value === 'npm:inkstrip-canvas@^3') return `file:${aliasTarball}`;
      return ['dependencies', 'overrides', 'resolutions'].includes(name)
        ? { ...value, inkstrip: `file:${tarball}` }
        : value;
    }),
);

function projectWith(lines, libraries) {
  const folder = createProject('in-place', { ...lines, dependencies: { ...lines.dependencies, ...libraries } });
  copyFileSync(join(root, 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf'), join(folder, 'mono.ttf'));
  copyFileSync(join(root, 'examples/assets/rocket.jpg'), join(folder, 'photo.jpg'));
  return folder;
}

const project = npmInstall(projectWith(NPM, { ...LIBRARIES, ...MORE_LIBRARIES }), '--ignore-scripts');
const node = (...args) => run(project, process.execPath, ...args);

async function pixelsOf(file) {
  const image = await skia.loadImage(file);
  const ctx = skia.createCanvas(image.width, image.height).getContext('2d');
  ctx.drawImage(image, 0, 0);
  return ctx.getImageData(0, 0, image.width, image.height).data;
}

/** The shapes are where Skia draws them. Each library picks the word's font, so only its amount of ink is checked. */
async function checkScene(folder, name) {
  const ctx = skia.createCanvas(SIDE, SIDE).getContext('2d');
  drawScene(ctx);
  const [actual, expected] = [await pixelsOf(join(folder, `${name}.png`)), ctx.getImageData(0, 0, SIDE, SIDE).data];
  assert.equal(actual.length, expected.length);
  let inkPixels = 0;
  actual.forEach((value, at) => {
    const [x, y] = [(at >> 2) % SIDE, Math.floor(at / 4 / SIDE)];
    if (x < 45 && y > 68 && y < 96) inkPixels += (255 - value) / 255 / 3;
    // Skia's coverage of a curved edge is out by up to a quarter.
    else assert.ok(Math.abs(value - expected[at]) < 64, `${name} has ${value} at ${x}, ${y}, and Skia ${expected[at]}`);
  });
  assert.ok(inkPixels > 70 && inkPixels < 170, `${name}'s word covers ${inkPixels} pixels`);
}

test('neither native canvas is installed, and npm finds every range satisfied', () => {
  const packages = Object.entries(JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8')).packages);
  const canvases = packages.filter(([path]) => /node_modules\/(@napi-rs\/canvas.*|canvas)$/.test(path));
  assert.deepEqual(
    canvases.map(([, { name }]) => name),
    ['inkstrip-canvas', 'inkstrip-canvas'],
  );
  run(project, 'npm', 'ls', 'canvas', '@napi-rs/canvas');
});

for (const [name, ...args] of [
  ['jsdom', 'jsdom.cjs'],
  [
    'jest',
    'node_modules/jest/bin/jest.js',
    '--no-cache',
    '--env=jsdom',
    '--testEnvironmentOptions={"resources":"usable"}',
    '--testRegex=jest.spec.cjs',
  ],
  ['vitest', 'node_modules/vitest/vitest.mjs', 'run', 'vitest.spec.mjs'],
  ['fabric', 'fabric.mjs'],
  ['paper', 'paper.cjs'],
  ['vega', 'vega.mjs'],
  ['chartjs', 'chartjs.cjs'],
  ['pdfjs', 'pdfjs.mjs'],
]) {
  test(`${name} draws the scene`, () => (node(...args), checkScene(project, name)));
}

for (const [manager, lines, install] of [
  ['pnpm', PNPM, (folder) => run(folder, tool('.bin/pnpm'), 'install', '--prefer-offline', '--no-frozen-lockfile')],
  [
    'Yarn',
    YARN,
    (folder) => {
      // Yarn does not read npm's settings.
      const settings = {
        nodeLinker: 'node-modules',
        enableImmutableInstalls: false,
        npmRegistryServer: run(root, 'npm', 'config', 'get', 'registry'),
      };
      settings.unsafeHttpWhitelist = [new URL(settings.npmRegistryServer).hostname];
      writeFileSync(join(folder, '.yarnrc.yml'), JSON.stringify(settings));
      run(folder, tool('.bin/yarn'), 'install');
    },
  ],
]) {
  test(`the lines for ${manager} put it in place of both canvases`, async () => {
    const folder = projectWith(lines, LIBRARIES);
    install(folder);
    const files = readdirSync(
      join(folder, 'node_modules', existsSync(join(folder, 'node_modules/.pnpm')) ? '.pnpm' : ''),
      { recursive: true },
    );
    assert.deepEqual(
      files.filter((file) => /\.node$|binding\.gyp$/.test(file)),
      [],
    );
    for (const program of ['jsdom.cjs', 'chartjs.cjs', 'pdfjs.mjs']) {
      run(folder, process.execPath, program);
      await checkScene(folder, program.split('.')[0]);
    }
  });
}

test('import and require give one object, with every name', () => {
  const program = `import whole, * as named from 'canvas'; import { createRequire } from 'node:module';
    const required = createRequire(process.cwd() + '/')('@napi-rs/canvas');
    console.log(whole === required, Object.keys(named).filter((name) => named[name] !== required[name]).join());`;
  assert.equal(node('--input-type=module', '-e', program), 'true default');
});

/** node-canvas is only unpacked, since its declarations are all that is needed. */
function declarationsOf(version) {
  const folder = createFolder();
  run(folder, 'tar', 'xzf', run(folder, 'npm', 'pack', '--silent', '--prefer-offline', `canvas@${version}`));
  return join(folder, 'package/index.d.ts');
}

for (const [name, specifier, declarations, left] of [
  ['node-canvas', 'canvas', declarationsOf('3.2.5'), /^$/],
  ['node-canvas-4', 'canvas', declarationsOf('4.0.0-rc3'), /^$/],
  [
    'napi',
    '@napi-rs/canvas',
    join(root, 'node_modules/@napi-rs/canvas/index.d.ts'),
    /^(Lottie|OmitMatrixMethod|OmitNeverOfMatrix)/,
  ],
]) {
  test(`a program typed for ${name} compiles, and every name that it declares is there`, () => {
    const files = ['cts', 'mts', 'ts'].map((extension) => join(project, `typed/${name}.${extension}`));
    for (const file of files.slice(0, 2)) copyFileSync(files[2], file);
    const theirs = compile(files, { paths: { [specifier]: [declarations] } });
    const ours = compile(files);
    const bundled = compile(files, { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler });
    for (const program of [theirs, ours, bundled]) assert.equal(errorsIn(program, files), '');
    const own = new Set(namesIn(ours, join(project, 'node_modules', specifier, 'index.d.ts')));
    const missing = namesIn(theirs, declarations).filter((one) => !own.has(one) && !left.test(one));
    assert.deepEqual(missing, []);
  });
}

/** Each format shows what resvg draws of the card with its words as outlines. The PDF is drawn by pdf.js on Skia. */
async function checkCards(origin) {
  const expected = new Resvg(readFileSync(join(project, 'outlined.svg'))).render().pixels;
  for (const type of ['png', 'jpeg', 'webp', 'pdf']) {
    const reply = await fetch(`${origin}/?type=${type}`);
    assert.equal(reply.status, 200, type);
    const file = Buffer.from(await reply.arrayBuffer());
    writeFileSync(join(root, `out/card.${type}`), file);
    const actual = type === 'pdf' ? await pixelsOfPdf(file) : await pixelsOf(file);
    assert.equal(actual.length, expected.length);
    // With the words in another font, 2% are this far out.
    const farShare = actual.filter((value, at) => Math.abs(value - expected[at]) > 64).length / actual.length;
    assert.ok(farShare < 0.004, `${farShare} of the ${type} differs`);
  }
}

async function pixelsOfPdf(file) {
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const pdf = await getDocument({ data: new Uint8Array(file) }).promise;
  const page = await pdf.getPage(1);
  assert.match((await page.getTextContent()).items.map(({ str }) => str).join(''), /Lift-?\s*off\s*at\s*dusk/);
  const viewport = page.getViewport({ scale: 1 });
  const { context } = pdf.canvasFactory.create(viewport.width, viewport.height);
  await page.render({ canvasContext: context, viewport }).promise;
  return context.getImageData(0, 0, viewport.width, viewport.height).data;
}

test("a workerd worker serves satori's card", async (t) => {
  node('satori.mjs');
  const configFor = (port) =>
    bundleForWorkerd(
      project,
      'card-worker.mjs',
      `(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")`,
    );
  await checkCards(await serve(t, project, (port) => [tool('.bin/workerd'), 'serve', configFor(port)]));
});

test("a Next.js standalone build serves satori's card, away from the project", async (t) => {
  node('satori.mjs');
  node('node_modules/next/dist/bin/next', 'build');
  const deployed = createFolder();
  cpSync(join(project, '.next/standalone'), deployed, { recursive: true, verbatimSymlinks: true });
  for (const file of ['card.svg', 'mono.ttf']) copyFileSync(join(project, file), join(deployed, file));
  await checkCards(await serve(t, deployed, () => [process.execPath, 'server.js']));
});
