import { renderSvg } from 'inkstrip/svg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, skipsBrowser } from '../support/chromium.mjs';
import { difference, interiorDifference, premultiply, saveDifference } from '../support/pictures';
import { DOCUMENTS, svg } from './documents.mjs';

async function drawInPage(source) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
  await image.decode();
  const ctx = new OffscreenCanvas(100, 100).getContext('2d');
  ctx.drawImage(image, 0, 0);
  return JSON.stringify(Array.from(ctx.getImageData(0, 0, 100, 100).data));
}

describe.skipIf(skipsBrowser)('SVG beside Chromium', () => {
  let browser, page;
  beforeAll(async () => (page = await (browser = await launchChromium()).newPage()));
  afterAll(() => browser?.close());

  test.each(Object.entries(DOCUMENTS))('%s', async (name, body) => {
    const theirs = premultiply({
      width: 100,
      height: 100,
      data: JSON.parse(await page.evaluate(drawInPage, svg(body))),
    });
    const ours = renderSvg(svg(body));
    expect(theirs.data.filter(Boolean).length, 'ink in the picture').toBeGreaterThan(800);
    const found = { mean: difference(ours, theirs).mean, interior: interiorDifference(ours, theirs) };
    // The darkest levels of 8-bit linear light are 13 levels of sRGB apart.
    const isAlike = found.mean <= 2 && found.interior <= 13;
    expect(isAlike ? '' : `${JSON.stringify(found)} ${saveDifference(`svg ${name}`, ours, theirs)}`).toBe('');
  });
});
