// Drawing and reading back in both colour spaces, beside Chromium.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ImageData, createCanvas } from 'inkstrip/canvas2d';
import { launchChromium, skipsBrowser } from '../support/chromium.mjs';
import { expectAlike, premultiply } from '../support/pictures';
import { SCENES, readScene } from './scenes.mjs';

const WITHIN = { max: 2 };
const MAKE_CANVAS = "(width, height) => Object.assign(document.createElement('canvas'), { width, height })";

describe.skipIf(skipsBrowser)('beside Chromium', () => {
  let browser, page;
  beforeAll(async () => (page = await (browser = await launchChromium()).newPage()));
  afterAll(() => browser.close());

  describe.each(['srgb', 'display-p3'])('on a context in %s', (colorSpace) => {
    test.each(Object.keys(SCENES))('%s', async (name) => {
      const theirs = await page.evaluate(
        `(${readScene})(${MAKE_CANVAS}, ${JSON.stringify(SCENES[name])}, '${colorSpace}')`,
      );
      const ours = readScene(createCanvas, SCENES[name], colorSpace);
      expect(ours.spaces).toEqual(theirs.spaces);
      expectAlike(name, premultiply(ours.images[0]), premultiply(theirs.images[0]), WITHIN);

      // At the edge of sRGB, one level of Display P3 is up to seven. So both read back from the same pixels.
      const context = createCanvas(32, 8).getContext('2d', { colorSpace });
      context.putImageData(new ImageData(Uint8ClampedArray.from(theirs.images[0].data), 32, 8, { colorSpace }), 0, 0);
      const other = context.getImageData(0, 0, 32, 8, { colorSpace: theirs.spaces.at(-1) });
      expectAlike(`${name}, read back`, premultiply(other), premultiply(theirs.images[1]), WITHIN);
    });
  });
});

test('a context keeps its colour space when its canvas is resized, and a later request does not change it', () => {
  const canvas = createCanvas(1, 1);
  const context = canvas.getContext('2d', { colorSpace: 'display-p3' });
  canvas.width = 2;
  canvas.getContext('2d', { colorSpace: 'srgb' }).fillStyle = 'red';
  context.fillRect(0, 0, 2, 1);
  expect([...context.getImageData(1, 0, 1, 1).data]).toEqual([234, 51, 35, 255]);
});
