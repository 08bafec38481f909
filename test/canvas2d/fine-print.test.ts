import * as inkstrip from 'inkstrip/canvas2d';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, skipsBrowser } from '../support/chromium.mjs';
import { interiorDifference, premultiply, saveDifference } from '../support/pictures';
import { SECTIONS, runCase } from './fine-print.mjs';
import { CREATE_CANVAS, pageWithSampleFont } from './sample-page';

const GLOBALS = [
  'CanvasRenderingContext2D',
  'DOMMatrix',
  'DOMPoint',
  'DOMRect',
  'Image',
  'ImageData',
  'Path2D',
  'TextMetrics',
];
const pictureOf = ({ pixels }) => premultiply({ width: 100, height: 50, data: pixels });
/** Chromium rounds glyph boxes and font metrics to whole pixels. */
const roughly = (value) =>
  value?.pixels === undefined
    ? value
    : { pixels: expect.toSatisfy((ours) => Math.abs(ours - value.pixels) <= 1.5, `${value.pixels}`) };

describe.skipIf(skipsBrowser)('the standard, section by section, beside Chromium', () => {
  let browser, page;

  beforeAll(async () => {
    browser = await launchChromium();
    page = await pageWithSampleFont(browser);
  });
  afterAll(() => browser?.close());

  test.each(Object.entries(SECTIONS))('%s', async (section, sources) => {
    const results = await page.evaluate(
      `JSON.stringify(${JSON.stringify(sources)}.map((source) => (${runCase})(source, ${CREATE_CANVAS}, {})))`,
    );
    const globals = Object.fromEntries(GLOBALS.map((name) => [name, inkstrip[name]]));
    JSON.parse(results).forEach((theirs, index) => {
      const source = sources[index];
      const ours = JSON.parse(JSON.stringify(runCase(source, inkstrip.createCanvas, globals)));
      expect.soft(ours.seen, source).toEqual(theirs.seen.map(roughly));
      const pictures = [pictureOf(ours), pictureOf(theirs)];
      const apart = interiorDifference(...pictures);
      // Chromium blurs with three boxes, which stray from a Gaussian by about 3% of its height.
      const limit = /blur\(\d|shadowBlur/.test(source) ? 8 : 5;
      expect
        .soft(apart > limit ? `${apart}: ${saveDifference(`${section} ${index}`, ...pictures)}` : '', source)
        .toBe('');
    });
  });
});
