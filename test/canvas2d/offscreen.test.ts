// The same worker code, here and in Chromium.
import { FontFace, ImageData, OffscreenCanvas, createImageBitmap } from 'inkstrip/canvas2d';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium, skipsBrowser } from '../support/chromium.mjs';

/** It is sent to the browser as text, so it takes all that it needs as arguments. */
async function observe({ OffscreenCanvas, ImageData, createImageBitmap, FontFace }) {
  const read = (image) => {
    const ctx = new OffscreenCanvas(image.width, image.height).getContext('2d');
    ctx.drawImage(image, 0, 0);
    return `${image.width}x${image.height} ${ctx.getImageData(0, 0, image.width, image.height).data.join()}`;
  };
  const bytes = Uint8ClampedArray.from({ length: 24 }, (_, at) => (at % 4 === 3 ? 255 : 10 * at));
  const data = new ImageData(bytes, 3, 2);
  const drawn = (settings) => {
    const canvas = new OffscreenCanvas(3, 2);
    canvas.getContext('2d', settings).putImageData(data, 0, 0);
    return canvas;
  };
  const bitmap = async (...values) => read(await createImageBitmap(...values));
  const transfer = (settings) => {
    const canvas = drawn(settings);
    const ctx = Object.assign(canvas.getContext('2d'), { fillStyle: 'red' });
    ctx.rect(0, 0, 1, 1);
    ctx.clip();
    const taken = canvas.transferToImageBitmap();
    const cleared = read(canvas);
    ctx.fillRect(0, 0, 3, 2);
    return [read(taken), cleared, read(canvas), ctx.canvas === canvas];
  };
  const cases = {
    copy: () => bitmap(data),
    crop: () => bitmap(drawn(), 1, 0, 2, 1),
    cropOutside: () => bitmap(data, 4, 3, -2, -2),
    flip: () => bitmap(data, 1, 0, 2, 2, { imageOrientation: 'flipY' }),
    resize: () => bitmap(data, { resizeWidth: 6, resizeQuality: 'pixelated' }),
    ratio: async () => (await createImageBitmap(data, { resizeHeight: 3 })).width,
    blob: async () => bitmap(await drawn().convertToBlob()),
    blobType: async () => (await drawn().convertToBlob({ type: 'image/jpeg' })).type,
    snapshot: async () => {
      const canvas = drawn();
      const later = createImageBitmap(canvas);
      canvas.getContext('2d').fillRect(0, 0, 3, 2);
      return read(await later);
    },
    transfer: () => transfer(),
    transferOpaque: () => transfer({ alpha: false }),
    renderer: async () => {
      const [canvas, shown] = [new OffscreenCanvas(3, 2), await createImageBitmap(data)];
      canvas.getContext('bitmaprenderer').transferFromImageBitmap(shown);
      return [read(canvas), shown.width, canvas.getContext('2d')];
    },
    kinds: async () => [String(drawn()), String(await createImageBitmap(data)), drawn() instanceof EventTarget],
    closed: async () => {
      const closed = await createImageBitmap(data);
      closed.close();
      drawn().getContext('2d').drawImage(closed, 0, 0);
    },
    noContext: () => new OffscreenCanvas(1, 1).transferToImageBitmap(),
    noArea: () => new OffscreenCanvas(0, 1).convertToBlob(),
    noSize: () => new OffscreenCanvas(1),
    negative: () => new OffscreenCanvas(-1, 1),
    unknownContext: () => drawn().getContext('3d'),
    noCrop: () => bitmap(data, 0, 0, 0, 1),
    noResize: () => bitmap(data, { resizeWidth: 0 }),
    badOption: () => bitmap(data, { resizeQuality: 'best' }),
    badBlob: () => bitmap(new Blob(['no image'])),
    badSource: () => bitmap({}),
    badFont: () => new FontFace('A', new Uint8Array(9)).load(),
  };
  const seen = {};
  for (const [name, run] of Object.entries(cases))
    seen[name] = await (async () => run())().catch((error) => error.name);
  return seen;
}

test.skipIf(skipsBrowser)('OffscreenCanvas and ImageBitmap behave as in Chromium', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const expected = await (await browser.newPage()).evaluate(`(${observe})(globalThis)`);
  expect(await observe({ OffscreenCanvas, ImageData, createImageBitmap, FontFace })).toEqual(expected);
});
