// Exported files, drawn by other programs, against our own pixels. `npm run test:viewers` adds the larger sets.
import { Paint, Picture, Transform } from 'inkstrip';
import * as canvas2d from 'inkstrip/canvas2d';
import { encodePdf } from 'inkstrip/pdf';
import { encodeSvg } from 'inkstrip/svg-export';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadExample, pictureNames } from '../../examples/gallery/catalog.mjs';
import { examplePicture } from '../../examples/gallery/page/example-output.mjs';
import * as comparison from '../compare/scenes.mjs';
import { drawRandomScene } from '../engine/random-scene';
import { skipsBrowser } from '../support/chromium.mjs';
import { saveDifference } from '../support/pictures';
import { mismatch, softened } from './likeness.mjs';
import { IMAGES, SIZE, scenes } from './scenes.mjs';
import { skipsTools } from './tools.mjs';
import { Viewers, averaged } from './viewers.mjs';

const IS_FULL = process.env.npm_lifecycle_event === 'test:viewers';
const SEED_COUNT = 24;

/** The mean error in levels, and the per cent of wrong pixels. PDF viewers move edges and images to whole pixels. */
const PDF_LIMITS = { mean: 3, wrong: 0.5 };
const SVG_LIMITS = { mean: 1.5, wrong: 0.25 };

/** Where one viewer is at fault, as docs/pdf.md lists, while the others are held to the limits: what it may be off by. */
const FAULTS = {
  Poppler: {
    // The two blend modes are wrong where the shapes overlap, which is 15% of the picture.
    'operators: hue': [4, 15.3],
    'operators: saturation': [4, 15.3],
    // Enlarged images move by half a texel.
    'images: enlarged': [3.5, 3.5],
    'pattern repeat': [9, 6],
    'pattern reflect': [5, 0.5],
    patterns: [4.6, 4.6],
    'seed 3': [7.2, 8.2],
    // Steep gradients are read half a pixel off, and slivers cover whole pixels.
    'linear repeat': [3.6, 0.5],
    'box repeat': [3, 1],
    'seed 19': [3.5, 0.5],
    'seed 0': [3, 1],
    // Thin lines darken.
    'svg-icons': [3, 1],
  },
  // 256 steps for all of a gradient's repeats; and, as in the next two, a JPEG's profile is ignored.
  MuPDF: { 'linear repeat': [4.1, 0.5], photo: [4.2, 0.5] },
  // No line is thinner than a pixel.
  'pdf.js': { photo: [4, 0.5], strokes: [3, 0.8], 'svg-icons': [3, 3.2] },
  resvg: { photo: [4.4, 0.25], 'social-card': [4.7, 0.25] },
};

const onWhite = (pixmap, size) => averaged(pixmap.data, pixmap.width, 4, size, pixmap.width / size.width);
const withPixels = (name, picture, ...pixels) => ({
  name,
  picture,
  pixels: pixels.length > 0 ? pixels : [picture.render()],
});

function comparisonCase(name, scene) {
  const [vector, plain] = ['pdf', 'image'].map((type) => canvas2d.createCanvas(comparison.SIZE, comparison.SIZE, type));
  for (const canvas of [vector, plain]) scene(canvas.getContext('2d'), canvas2d);
  return withPixels(name, vector.toPictures()[0], { width: plain.width, data: plain.data() });
}

/** Their images and masks are noise, whose averages depend on the size that they are drawn at. */
function randomCase(seed, zoom) {
  const picture = Picture.record(SIZE, SIZE, (canvas) => drawRandomScene(canvas, seed, SIZE));
  const large = picture.render({ width: zoom * SIZE, height: zoom * SIZE, transform: Transform.scaling(zoom) });
  return withPixels(`seed ${seed}`, picture, picture.render(), large);
}

const SETS = {
  'each feature': {
    zoom: 2,
    cases: () => Object.entries(scenes).map(([name, draw]) => withPixels(name, Picture.record(SIZE, SIZE, draw))),
  },
  ...(IS_FULL && {
    'the comparison scenes': {
      zoom: 2,
      cases: () =>
        Object.entries(comparison.groups).flatMap(([group, all]) =>
          Object.entries(all).map(([name, scene]) => comparisonCase(`${group}: ${name}`, scene)),
        ),
    },
    'the examples': {
      zoom: 1,
      cases: () =>
        Promise.all(pictureNames.map(async (name) => withPixels(name, examplePicture(...(await loadExample(name)))))),
    },
    'random scenes': { zoom: 2, cases: () => Array.from({ length: SEED_COUNT }, (_, seed) => randomCase(seed, 2)) },
  }),
};

function failures(drawn, cases, usual) {
  return cases.flatMap(({ name, picture, pixels }, index) => {
    const references = pixels.map((pixmap) => softened(onWhite(pixmap, picture)));
    return Object.entries(drawn).flatMap(([viewer, all]) => {
      const { mean, wrong } = mismatch(softened(all[index]), references);
      const [meanLimit, wrongLimit] = FAULTS[viewer]?.[name] ?? [usual.mean, usual.wrong];
      if (mean <= meanLimit && wrong <= wrongLimit) return [];
      const file = saveDifference(`${viewer} ${name}`, all[index], onWhite(pixels[0], picture));
      return `${viewer}, ${name}: mean ${mean.toFixed(2)}, ${wrong.toFixed(2)}% wrong; see ${file}`;
    });
  });
}

describe.skipIf(skipsBrowser || skipsTools)('viewers draw what we draw', () => {
  let viewers;
  beforeAll(async () => void (viewers = await Viewers.open('out/viewers')));
  afterAll(() => viewers?.close());

  test.for(Object.keys(SETS))('%s', { timeout: 600_000 }, async (set) => {
    const { zoom } = SETS[set];
    const cases = await SETS[set].cases();
    const pictures = cases.map(({ picture }) => picture);
    const sizes = pictures.map(({ width, height }) => ({ width, height }));
    const svgs = pictures.map((picture) => encodeSvg(picture, { rasterScale: zoom }));
    const [asPdf, asSvg] = await Promise.all([
      viewers.drawPdf(encodePdf(pictures, { rasterScale: zoom }), sizes, zoom),
      viewers.drawSvgs(svgs, sizes, zoom),
    ]);
    expect([...failures(asPdf, cases, PDF_LIMITS), ...failures(asSvg, cases, SVG_LIMITS)]).toEqual([]);
  });
});

test('the limits catch a small shape that is lost, and a slight change of opacity', () => {
  const drawn = (draw) => softened(onWhite(Picture.record(SIZE, SIZE, draw).render(), { width: SIZE, height: SIZE }));
  const scene = scenes['linear pad'];
  const dotted = drawn((canvas) => (scene(canvas), canvas.fillRect(0, 0, 8, 8, Paint.color('gray'))));
  const faded = drawn((canvas) => ((canvas.globalAlpha = 0.95), scene(canvas)));
  expect(mismatch(dotted, [drawn(scene)]).wrong).toBeGreaterThan(PDF_LIMITS.wrong);
  expect(mismatch(faded, [drawn(scene)]).mean).toBeGreaterThan(PDF_LIMITS.mean);
});

test.for(Object.keys(scenes))('%s has images only where it must, and says why', (name) => {
  const picture = Picture.record(SIZE, SIZE, scenes[name]);
  const reasonsOf = (encode) => {
    const reasons = new Set();
    encode(picture, { rasterScale: 0.5, onRasterize: ({ reason }) => reasons.add(reason) });
    return [...reasons];
  };
  expect({ pdf: reasonsOf(encodePdf), svg: reasonsOf(encodeSvg) }).toEqual(IMAGES[name] ?? { pdf: [], svg: [] });
});
