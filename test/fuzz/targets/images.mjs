// Damaged image files of each format but JPEG, which has a target of its own. A case is the bytes in hexadecimal.
import { readFileSync, readdirSync } from 'node:fs';
import { Color, Pixmap, Rect } from 'inkstrip';
import { AnimationEncoder, decodeAnimation, decodeImage, encodeAvif, encodePng } from 'inkstrip/codec';
import { aperture, bitmapFiles, box, rewrapAvif } from '../../codec/makers.mjs';
import { UNDECODABLE, allowing, check, checkPixels } from '../checks.mjs';
import { mutateBytes } from '../mutate.mjs';

const FOLDER = new URL('../../codec/files/', import.meta.url);
const MAX_PIXELS = 1 << 20;

const read = (name) => readFileSync(new URL(name, FOLDER));
const samples = (extension) =>
  readdirSync(FOLDER)
    .filter((name) => name.endsWith(extension))
    .map(read);

function animation(format) {
  const [encoder, pixmap] = [new AnimationEncoder(format, { quality: 100 }), new Pixmap(16, 12)];
  for (const [index, color] of ['red', '#00f8', 'transparent', 'gold'].entries()) {
    pixmap.fill(Color.from(color), new Rect(index, 2 * index, 12 - index, 9 + index));
    encoder.addFrame(pixmap, 50);
  }
  return encoder.finish();
}

/** Files that an encoder of ours would not write: every colour type and depth, interlaced or not. */
function otherPngs() {
  const kinds = [
    [1, 0],
    [4, 0],
    [16, 0],
    [8, 2],
    [16, 2],
    [8, 4],
    [16, 4],
    [16, 6],
  ];
  const blank = encodePng(new Pixmap(40, 40), { level: 0 });
  return kinds.flatMap(([depth, type]) =>
    [0, 1].map((interlacing) =>
      Uint8Array.of(
        ...blank.subarray(0, 19),
        9,
        0,
        0,
        0,
        9,
        depth,
        type,
        0,
        0,
        interlacing,
        ...blank.subarray(29, 900),
      ),
    ),
  );
}

function run(hex) {
  const bytes = Buffer.from(hex, 'hex');
  const [whole, part] = [false, true].map((partial) =>
    allowing([UNDECODABLE], () => decodeImage(bytes, { partial, maxPixels: MAX_PIXELS })),
  );
  if (whole)
    check(part && Buffer.compare(whole.data, part.data) === 0, 'a whole picture differs when a part may be given');
  if (part) checkPixels(part);
  allowing([UNDECODABLE], () => {
    const frames = decodeAnimation(bytes, { partial: true, maxPixels: MAX_PIXELS });
    for (const { pixmap, delayMs } of frames) {
      check(pixmap.width === frames.width && pixmap.height === frames.height && delayMs >= 0, 'a frame does not fit');
      checkPixels(pixmap);
    }
  });
}

function imageTarget(makeFiles) {
  let files;
  return {
    generate: (random) =>
      Buffer.from(
        mutateBytes(random, random.pick((files ??= makeFiles()).map((file) => new Uint8Array(file)))),
      ).toString('hex'),
    run,
  };
}

function bitmaps(kind) {
  let count = 0;
  const files = bitmapFiles(() => (0.618034 * ++count) % 1, read('rgba.png'));
  return Object.keys(files).flatMap((name) => (name.startsWith(kind) ? [files[name]] : []));
}

export const png = imageTarget(() => [...samples('.png'), ...otherPngs(), ...Array(6).fill(animation('png'))]);
export const gif = imageTarget(() => [...samples('.gif'), animation('gif')]);
export const webp = imageTarget(() => [...samples('.webp'), animation('webp')]);
export const bmp = imageTarget(() => bitmaps('BMP'));
export const ico = imageTarget(() => bitmaps('ICO'));
export const avif = imageTarget(() => {
  const [opaque, translucent] = ['baseline.jpg', 'rgba.png'].map((name) =>
    encodeAvif(decodeImage(read(name)), { speed: 10 }),
  );
  return [translucent, rewrapAvif(opaque, [aperture(30, 20, -7, -2), box('irot', [1]), box('imir', [0])])];
});
