// Writing and reading JPEG, against libjpeg-turbo in Skia on the same pixels and files.
import * as skia from '@napi-rs/canvas';
import { Pixmap } from 'inkstrip';
import * as canvas2d from 'inkstrip/canvas2d';
import { decodeImage, encodeJpeg } from 'inkstrip/codec';
import { printTable, race } from './measure.mjs';
import { photoCanvas } from './photos.mjs';

const BRIEFLY = { seconds: 0.5, minRounds: 6 };
const CASES = [
  [200, 150, 85],
  [1200, 630, 60],
  [1200, 630, 85],
  [1200, 630, 100],
  [4000, 3000, 85],
];

/** Of a file as Skia reads it, over the three colours. */
async function psnr(file, { width, height, data }) {
  const context = skia.createCanvas(width, height).getContext('2d');
  context.drawImage(await skia.loadImage(Buffer.from(file)), 0, 0);
  const read = context.getImageData(0, 0, width, height).data;
  let sum = 0;
  for (let at = 0; at < data.length; at++) sum += (data[at] - read[at]) ** 2;
  return (10 * Math.log10((255 ** 2 * 3 * width * height) / sum)).toFixed(2);
}

/** Loads a file and draws it on a canvas that is kept. */
function shower(engine, file, width, height) {
  const context = engine.createCanvas(width, height).getContext('2d');
  return async () => {
    context.clearRect(0, 0, width, height);
    context.drawImage(await engine.loadImage(file), 0, 0);
    context.getImageData(0, 0, 1, 1);
  };
}

const [writing, reading] = [[], []];
for (const [width, height, quality] of CASES) {
  const { canvas, image } = photoCanvas(width, height);
  const pixmap = Pixmap.fromImageData(image);
  // Skia's choice of subsampling.
  const options = { quality, subsampling: quality === 100 ? '4:4:4' : '4:2:0' };
  const name = `${width} x ${height}, quality ${quality}`;
  const writers = [() => encodeJpeg(pixmap, options), () => canvas.encodeSync('jpeg', quality)];
  const [ourMs, skiaMs] = await race(writers, BRIEFLY);
  const [ours, theirs] = writers.map((write) => write());
  const errors = [await psnr(ours, image), await psnr(theirs, image)];
  writing.push([name, ourMs, skiaMs, skiaMs / ourMs, ours.length / theirs.length, ...errors]);

  const files = { [name]: theirs };
  if (width > 2000) files[`${name}, progressive`] = Buffer.from(encodeJpeg(pixmap, { ...options, progressive: true }));
  for (const [label, file] of Object.entries(files)) {
    const readers = [1, 1 / 2, 1 / 4, 1 / 8].map((scale) => () => decodeImage(file, { scale }));
    const [theirMs, wholeMs, ...reducedMs] = await race([() => skia.loadImage(file), ...readers], BRIEFLY);
    reading.push([label, wholeMs, theirMs, theirMs / wholeMs, ...reducedMs]);
  }
  if (width > 2000) {
    const [ourMs, theirMs] = await race(
      [canvas2d, skia].map((engine) => shower(engine, theirs, width, height)),
      BRIEFLY,
    );
    reading.push([`${name}, loaded and drawn`, ourMs, theirMs, theirMs / ourMs, '', '', '']);
  }
}
const TIMES = ['Photo', 'inkstrip ms', 'Skia ms', 'Speed-up'];
printTable('Writing JPEG', [...TIMES, 'Size / Skia', 'PSNR', "Skia's PSNR"], writing);
printTable('Reading JPEG', [...TIMES, 'At 1/2, ms', 'At 1/4', 'At 1/8'], reading);
