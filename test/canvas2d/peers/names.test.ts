// The peers' names, one by one. `npm run test:package` does the same for node-canvas's declarations.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as skia from '@napi-rs/canvas';
import whole, * as ours from 'inkstrip/drop-in';
import { expect, test } from 'vitest';

function membersOf(object) {
  const names = [];
  for (const name in object) names.push(name);
  return names;
}

const samples = (library) => ({
  module: library.default,
  canvas: library.createCanvas(1, 1),
  context: library.createCanvas(1, 1).getContext('2d'),
  path: new library.Path2D(),
  image: new library.Image(),
  imageData: new library.ImageData(1, 1),
  matrix: new library.DOMMatrix(),
  gif: new library.GifEncoder(1, 1),
  fonts: library.GlobalFonts,
});

test('of what @napi-rs/canvas has at run time, only Lottie and what it does not declare are left', () => {
  const own = samples(ours);
  const left = Object.entries(samples(skia)).flatMap(([kind, theirs]) =>
    [...Object.getOwnPropertyNames(theirs), ...Object.getOwnPropertyNames(Object.getPrototypeOf(theirs))]
      .filter((name) => !(name in own[kind]) && !(name in Function.prototype) && !/^_|^prototype$/.test(name))
      .map((name) => `${kind}.${name}`),
  );
  expect(left.sort()).toEqual([
    'canvas.ctx',
    'fonts.enableSystemFonts',
    'fonts.getFamilies',
    'matrix.dump',
    'module.LottieAnimation',
    'path.isPointInPath',
  ]);
});

test('the default export has every name', () => {
  expect({ ...whole, default: whole }).toEqual({ ...ours });
});

test("a context's members can be listed, and its workings cannot", () => {
  const listed = membersOf(ours.createCanvas(1, 1).getContext('2d'));
  const theirs = Object.getOwnPropertyNames(Object.getPrototypeOf(skia.createCanvas(1, 1).getContext('2d')));
  expect(theirs.filter((name) => !listed.includes(name) && !name.startsWith('_'))).toEqual(['constructor']);
  const fromNodeCanvas = 'addPage beginTag currentTransform endTag patternQuality pixelFormat quality textDrawingMode';
  expect(listed.filter((name) => !theirs.includes(name)).sort()).toEqual(
    [...fromNodeCanvas.split(' '), 'drawFocusIfNeeded'].sort(),
  );
});

test('ctx.canvas takes another owner, and the context still draws on its own', () => {
  const canvas = ours.createCanvas(1, 1);
  const [ctx, element] = [canvas.getContext('2d'), {}];
  ctx.canvas = element;
  ctx.reset();
  ctx.globalCompositeOperation = 'destination';
  ctx.fillRect(0, 0, 1, 1);
  expect(canvas.data()[3]).toBe(0);
  ctx.globalCompositeOperation = 'normal';
  ctx.fillRect(0, 0, 1, 1);
  expect([canvas.data()[3], ctx.globalCompositeOperation]).toEqual([255, 'source-over']);
  expect(canvas.getContext('2d').canvas).toBe(element);
});

test("`version` is the alias package's", () => {
  const folder = mkdtempSync(join(tmpdir(), 'alias-'));
  const tarball = execFileSync(process.execPath, ['scripts/pack-alias.mjs', folder], { encoding: 'utf8' }).trim();
  rmSync(folder, { recursive: true });
  expect(tarball).toBe(join(folder, `inkstrip-canvas-${ours.version}.tgz`));
});
