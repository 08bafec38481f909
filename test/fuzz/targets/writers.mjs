// The image and animation writers. Skia reads each file too, and Node's zlib each PNG's stream.
import { inflateSync } from 'node:zlib';
import * as skia from '@napi-rs/canvas';
import { Pixmap, Rect } from 'inkstrip';
import * as codec from 'inkstrip/codec';
import { check, checkPixels, checkSame } from '../checks.mjs';
import { pictureOf, pictureSpec } from '../pixels.mjs';
import { pngChunks } from '../png.mjs';

function largestGap(found, wanted) {
  let gap = found.length === wanted.length ? 0 : Infinity;
  for (let at = 0; at < found.length; at++) gap = Math.max(gap, Math.abs(found[at] - wanted[at]));
  return gap;
}

/** Our reading of a file, which Skia's must agree with to within `slack` levels. */
async function readTwice(file, slack) {
  const [ours, image] = [codec.decodeImage(file), await skia.loadImage(Buffer.from(file))];
  const canvas = skia.createCanvas(image.width, image.height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  check(largestGap(ours.data, canvas.data()) <= slack, 'Skia reads other pixels');
  return ours;
}

/** `run` gets the picture and the options. */
function writerTarget(makeOptions, run) {
  return {
    generate: (random) => JSON.stringify([pictureSpec(random), makeOptions(random)]),
    run(json) {
      const [spec, options] = JSON.parse(json);
      return run(pictureOf(spec), options, spec);
    },
  };
}

const colorCountOf = ({ data }) => new Set(new Int32Array(data.slice().buffer)).size;
const quality = (random) => random.pick([0, 1, 100, 100, random.below(101)]);
const paletteSize = (random) => random.pick([2, 3, 4, 16, 17, 256, 256, 2 + random.below(255)]);

async function streamed(pixmap, bandRows, options) {
  const { width, height } = pixmap;
  const bands = Array.from({ length: Math.ceil(height / bandRows) }, (_, index) =>
    pixmap.subset(0, index * bandRows, width, Math.min(bandRows, height - index * bandRows)),
  );
  const parts = [];
  for await (const part of codec.encodePngStream(width, height, bands, options)) parts.push(part);
  return Buffer.concat(parts);
}

export const pngWrite = writerTarget(
  (random) => ({ level: random.below(10), bandRows: random.chance(0.3) ? 1 + random.below(30) : 0 }),
  async (pixmap, { level, bandRows }) => {
    const file = bandRows ? await streamed(pixmap, bandRows, { level }) : codec.encodePng(pixmap, { level });
    inflateSync(Buffer.concat(pngChunks(file).flatMap(({ type, body }) => (type === 'IDAT' ? body : []))));
    checkSame((await readTwice(file, 1)).data, pixmap.data, 'a PNG has other pixels than went in');
  },
);

function checkQuantised(read, pixmap, most, canBeExact) {
  check(colorCountOf(read) <= most, 'a file has more colours than its palette');
  if (canBeExact && colorCountOf(pixmap) <= most) checkSame(read.data, pixmap.data, 'a palette with room lost colours');
}

export const paletteWrite = writerTarget(
  (random) => ({ palette: paletteSize(random), dither: random.chance(), level: random.below(10) }),
  async (pixmap, options) =>
    checkQuantised(await readTwice(codec.encodePng(pixmap, options), 1), pixmap, options.palette, true),
);

export const gifWrite = writerTarget(
  (random) => ({ colors: paletteSize(random), dither: random.chance() }),
  async (pixmap, options, { alpha }) => {
    const read = await readTwice(codec.encodeGif(pixmap, options), 0);
    checkQuantised(read, pixmap, options.colors, alpha !== 'any');
    check(
      read.data.every((level, at) => at % 4 < 3 || level === 255 * (pixmap.data[at] >> 7)),
      "a GIF's transparency is wrong",
    );
  },
);

export const jpegWrite = writerTarget(
  (random) => ({ quality: quality(random), subsampling: random.word('4:2:0 4:4:4'), progressive: random.chance() }),
  async (pixmap, options) => {
    const read = await readTwice(codec.encodeJpeg(pixmap, options), 0);
    const other = codec.decodeImage(codec.encodeJpeg(pixmap, { ...options, progressive: !options.progressive }));
    checkSame(other.data, read.data, 'a progressive file has other pixels than a baseline one');
    if (options.quality < 100 || options.subsampling !== '4:4:4') return;
    // What is left is rounding: to YCbCr, to coefficients, and back.
    check(largestGap(read.data, pixmap.toBytes({ alphaType: 'opaque' })) <= 6, 'the best JPEG is far from its picture');
  },
);

export const webpWrite = writerTarget(
  (random) => ({ quality: quality(random) }),
  async (pixmap, options) => {
    const read = await readTwice(codec.encodeWebp(pixmap, options), 1);
    if (options.quality === 100) checkSame(read.data, pixmap.data, 'a lossless WebP has other pixels');
    else checkSame(read.extractAlpha().data, pixmap.extractAlpha().data, "a WebP's alpha has changed");
  },
);

export const avifWrite = writerTarget(
  (random) => ({ quality: quality(random), speed: 9 + random.below(2) }),
  (pixmap, options) => {
    const read = codec.decodeImage(codec.encodeAvif(pixmap, options));
    checkPixels(read);
    check(read.width === pixmap.width && read.height === pixmap.height, 'an AVIF has another size');
    if (options.quality === 100) checkSame(read.data, pixmap.data, 'a lossless AVIF has other pixels');
  },
);

/** A Display P3 picture's file carries a profile or code points, which must read back as that space. */
export const profileWrite = writerTarget(
  (random) => random.word('encodePng encodePng encodeWebp'),
  (pixmap, encode) => {
    const wide = pixmap.inColorSpace('display-p3');
    const read = codec.decodeImage(codec[encode](wide, { quality: 100 }), { colorSpace: 'display-p3' });
    checkSame(read.data, wide.data, 'a Display P3 file has other pixels');
  },
);

export const animationWrite = writerTarget(
  (random) => ({
    format: random.word('gif png webp'),
    loopCount: 1 + random.pick([0, 1, random.below(65535)]),
    // Each frame's delay, the area that it changes, and whether it erases that or moves other pixels there.
    edits: random.list(1, 5, () => [
      20 + 10 * random.below(99),
      random.list(4, 4, () => random.below(30)),
      random.chance(),
    ]),
  }),
  async (pixmap, { format, loopCount, edits }, { alpha }) => {
    const [encoder, original] = [new codec.AnimationEncoder(format, { loopCount, quality: 100 }), pixmap.clone()];
    const frames = edits.map(([delayMs, [x, y, width, height], erases]) => {
      if (erases) pixmap.erase(new Rect(x, y, x + width, y + height));
      else pixmap.write(original.subset(0, 0, 1 + width, 1 + height), x, y);
      encoder.addFrame(pixmap, delayMs);
      return new Pixmap(pixmap.width, pixmap.height, pixmap.data.slice());
    });
    const file = encoder.finish();
    await readTwice(file, 1);
    const animation = codec.decodeAnimation(file);
    check(animation.frameCount === frames.length && animation.loopCount === loopCount, "an animation's counts differ");
    const isExact = format !== 'gif' || (alpha !== 'any' && frames.every((frame) => colorCountOf(frame) < 256));
    [...animation].forEach(({ pixmap: read, delayMs }, index) => {
      check(delayMs === edits[index][0], 'a frame has another delay');
      if (isExact) checkSame(read.data, frames[index].data, 'a frame has other pixels');
    });
  },
);
