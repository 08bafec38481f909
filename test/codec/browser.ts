// Chromium as an oracle for image files.
import { afterAll, beforeAll } from 'vitest';
import { launchChromium } from '../support/chromium.mjs';
import { premultiply } from '../support/pictures';

/** Call it in a `describe`. The functions that it returns work inside that block's tests. */
export function useChromium() {
  let browser, page;
  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
    // ImageDecoder exists only in a secure context. The page itself answers for this address.
    await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
    await page.goto('http://localhost/');
    await page.evaluate(() => {
      globalThis.pixelsOf = (image, width, height) => {
        const context = new OffscreenCanvas(width, height).getContext('2d');
        context.drawImage(image, 0, 0);
        return {
          width,
          height,
          base64: btoa(
            Array.from(context.getImageData(0, 0, width, height).data, (byte) => String.fromCharCode(byte)).join(''),
          ),
        };
      };
    });
  });
  afterAll(() => browser.close());
  const unpack = ({ width, height, base64 }) => premultiply({ width, height, data: Buffer.from(base64, 'base64') });
  const dataUrl = (bytes) => `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`;

  /** What an img element shows. */
  async function show(bytes) {
    const shown = await page.evaluate(async (src) => {
      const image = Object.assign(new Image(), { src });
      await new Promise((onload, onerror) => Object.assign(image, { onload, onerror }));
      return globalThis.pixelsOf(image, image.width, image.height);
    }, dataUrl(bytes));
    return unpack(shown);
  }

  async function play(bytes, format) {
    const { loopCount, frames } = await page.evaluate(
      async ([url, type]) => {
        const decoder = new ImageDecoder({ data: await (await fetch(url)).arrayBuffer(), type });
        await Promise.all([decoder.tracks.ready, decoder.completed]);
        const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
        const frames = [];
        for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
          const { image } = await decoder.decode({ frameIndex });
          frames.push({
            ...globalThis.pixelsOf(image, image.displayWidth, image.displayHeight),
            delayMs: image.duration / 1000,
          });
          image.close();
        }
        return { loopCount: repetitionCount + 1, frames };
      },
      [dataUrl(bytes), `image/${format}`],
    );
    return { loopCount, frames: frames.map((frame) => ({ pixmap: unpack(frame), delayMs: frame.delayMs })) };
  }
  return { show, play };
}
