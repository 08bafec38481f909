// Canvas 2D decodes a JPEG when it is drawn, at the size that the draw needs.
import { describe, expect, test, vi } from 'vitest';
import { Pixmap } from 'inkstrip';
import { createCanvas, loadImage } from 'inkstrip/canvas2d';
import { decodeImage, encodeJpeg, encodePng } from 'inkstrip/codec';
import { PIXELS } from '../../src/canvas2d/image-source';
import { expectAlike, pixelAt } from '../support/pictures';
import { ROCKET, averaged, paintedPixmap, withOrientation } from './samples';

const FILE = encodeJpeg(decodeImage(ROCKET).subset(200, 100, 259, 205), { quality: 95 });
const asPng = (file) => loadImage(encodePng(decodeImage(file)));

function drawn(width, height, draw) {
  const context = createCanvas(width, height).getContext('2d');
  draw(context);
  return context.getImageData(0, 0, width, height);
}

const thumbnail = (image, width, height) =>
  drawn(width, height, (context) => context.drawImage(image, 0, 0, width, height));

describe('the reductions that are decoded', () => {
  test.each([
    ['none on loading', () => {}, []],
    ['1/8 for an eighth', (context, image) => context.drawImage(image, 0, 0, 32, 25), [8]],
    ['1/2 for a third', (context, image) => context.drawImage(image, 0, 0, 86, 68), [2]],
    ['what the larger side needs', (context, image) => context.drawImage(image, 0, 0, 10, 50), [4]],
    ['all for over half', (context, image) => context.drawImage(image, 0, 0, 140, 110), [1]],
    [
      'by the transform',
      (context, image) => (context.scale(0.2, 0.2), context.rotate(1), context.drawImage(image, 0, 0)),
      [4],
    ],
    ['1/4 for a crop', (context, image) => context.drawImage(image, 27, 0, 205, 205, 0, 0, 48, 48), [4]],
    [
      'each only once',
      (context, image) => [20, 30, 20].forEach((width) => context.drawImage(image, 0, 0, width, 20)),
      [8],
    ],
    [
      'all without smoothing',
      (context, image) => ((context.imageSmoothingEnabled = false), context.drawImage(image, 0, 0, 9, 9)),
      [1],
    ],
  ])('%s', async (_, draw, reductions) => {
    const image = await loadImage(FILE);
    const decode = vi.spyOn(image[PIXELS]().photo, 'decode');
    drawn(64, 64, (context) => draw(context, image));
    expect(decode.mock.calls.map(([reduction]) => reduction)).toEqual(reductions);
  });
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('orientation %i: each cell lands where its pixels are', async (orientation) => {
  const file = withOrientation(FILE, orientation);
  const [image, whole] = [await loadImage(file), decodeImage(file)];
  expect([image.width, image.height]).toEqual([whole.width, whole.height]);
  // The part cells lie at the sides where the stored picture ends.
  const [left, top] = [
    [2, 3, 6, 7].includes(orientation) ? whole.width % 8 : 0,
    [3, 4, 7, 8].includes(orientation) ? whole.height % 8 : 0,
  ];
  const small = drawn(25, 25, (context) =>
    context.drawImage(image, -left / 8, -top / 8, whole.width / 8, whole.height / 8),
  );
  expectAlike('eighth', small, averaged(whole.subset(left, top, 200, 200), 8), { max: 3, mean: 0.4 });
  expectAlike('fifth', thumbnail(image, 47, 41), thumbnail(await asPng(file), 47, 41), { mean: 1.5 });
});

test('a draw gives the same pixels whatever was drawn before', async () => {
  const [fresh, used] = [await loadImage(FILE), await loadImage(FILE)];
  for (const width of [259, 100, 10]) thumbnail(used, width, width);
  expect(thumbnail(used, 50, 40).data).toEqual(thumbnail(fresh, 50, 40).data);
});

describe('photos that are large enough to share a buffer', () => {
  const files = [ROCKET, withOrientation(ROCKET, 3)];
  const whole = (image) => thumbnail(image, 640, 427);

  test('each keep their own pixels, by turns and on one canvas, and are decoded at most twice', async () => {
    const images = await Promise.all(files.map((file) => loadImage(file)));
    const decodings = images.map((image) => vi.spyOn(image[PIXELS]().photo, 'decode'));
    const expected = decodeImage(files[0]);
    expected.write(decodeImage(files[1]).subset(0, 0, 100, 100), 0, 0);
    for (let round = 0; round < 3; round++) {
      const both = drawn(640, 427, (context) => {
        context.globalCompositeOperation = 'lighter';
        context.drawImage(images[0], 0, 0);
        context.clearRect(0, 0, 100, 100);
        context.drawImage(images[1], 0, 0, 100, 100, 0, 0, 100, 100);
      });
      expectAlike(`round ${round}`, both, expected, { max: 0 });
    }
    for (const { mock } of decodings) expect(mock.calls.length).toBeLessThan(3);
  });

  test('are decoded once when one is drawn many times', async () => {
    const image = await loadImage(ROCKET);
    const decode = vi.spyOn(image[PIXELS]().photo, 'decode');
    for (let i = 0; i < 8; i++) whole(image);
    whole(await loadImage(files[1]));
    expectAlike('kept', whole(image), decodeImage(ROCKET), { max: 0 });
    expect(decode).toHaveBeenCalledOnce();
  });

  test.each([1, 3, 6])('leave what lies under the part that their file lacks (orientation %i)', async (orientation) => {
    const file = withOrientation(ROCKET, orientation).subarray(0, -3000);
    const image = await loadImage(file);
    const { data } = drawn(image.width, image.height, (context) => {
      context.fillRect(0, 0, image.width, image.height);
      context.drawImage(image, 0, 0);
    });
    expect(decodeImage(file, { partial: true }).isOpaque()).toBe(false);
    expect(new Pixmap(image.width, image.height, data).isOpaque()).toBe(true);
  });
});

test('no colour comes in from outside the source rectangle', async () => {
  const framed = paintedPixmap(200, 200, (x, y) => Array(3).fill(Math.max(x, y, 199 - x, 199 - y) > 196 ? 255 : 0));
  const image = await loadImage(encodeJpeg(framed, { quality: 100 }));
  for (const size of [4, 20, 40, 90]) {
    const { data } = drawn(size, size, (context) => context.drawImage(image, 3, 3, 194, 194, 0, 0, size, size));
    expect(Math.max(...data.map((level, at) => (at % 4 === 3 ? 255 - level : level)))).toBeLessThan(2);
  }
});

test('a pattern keeps its period', async () => {
  const tiles = (image) =>
    drawn(300, 60, (context) => {
      context.fillStyle = context.createPattern(image, 'repeat');
      context.scale(0.1, 0.1);
      context.fillRect(0, 0, 3000, 600);
    });
  expectAlike('pattern', tiles(await loadImage(FILE)), tiles(await asPng(FILE)), { max: 1 });
});

test("the caller's bytes may change after loading", async () => {
  const bytes = Buffer.from(FILE);
  const image = await loadImage(bytes);
  bytes.fill(0);
  expectAlike('whole', thumbnail(image, 259, 205), decodeImage(FILE), { max: 0 });
});

test('a file without the last 10 bytes of its scan shows what there is', async () => {
  const shown = thumbnail(await loadImage(FILE.subarray(0, -12)), 259, 205);
  const whole = decodeImage(FILE);
  expectAlike('above', Pixmap.fromImageData(shown).subset(0, 0, 259, 200), whole.subset(0, 0, 259, 200), { max: 0 });
  expect([pixelAt(shown, 100, 204), pixelAt(shown, 258, 204)]).toEqual([pixelAt(whole, 100, 204), [0, 0, 0, 0]]);
});

test('a file that could not be shown is refused when it loads, and not when it is drawn', async () => {
  await expect(loadImage(FILE.subarray(0, 200))).rejects.toThrow('cannot decode JPEG: the file is truncated');
  const huge = Buffer.from(FILE.subarray(0, 2000));
  huge.writeUInt32BE(0x30003000, huge.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  await expect(loadImage(huge)).rejects.toThrow('truncated');
});
