// What colour management costs: reading one photo with and without a profile, and drawing in Display P3.
import { Canvas, Paint, Path, Pixmap } from 'inkstrip';
import { decodeImage, encodeJpeg, encodePng } from 'inkstrip/codec';
import { printTable, race } from './measure.mjs';
import { photoCanvas } from './photos.mjs';

const BRIEFLY = { seconds: 1, minRounds: 8 };
const P3 = { colorSpace: 'display-p3' };
// A phone's settings.
const asJpeg = (pixmap) => encodeJpeg(pixmap, { quality: 92, subsampling: '4:2:0' });

const rows = [];
async function compare(name, inSrgb, inP3) {
  const [plainMs, wideMs] = await race([inSrgb, inP3], BRIEFLY);
  rows.push([name, plainMs, wideMs, wideMs / plainMs]);
}

for (const [format, encode, width, height, scale] of [
  ['JPEG', asJpeg, 4032, 3024, 1],
  ['JPEG', asJpeg, 4032, 3024, 1 / 4],
  ['JPEG', asJpeg, 1200, 630, 1],
  ['PNG', encodePng, 1200, 630, 1],
]) {
  const { data } = photoCanvas(width, height).image;
  const [plain, tagged] = [{}, P3].map((options) => encode(new Pixmap(width, height, data, options)));
  const name = `Reading a ${width} x ${height} ${format} to sRGB${scale < 1 ? ` at 1/${1 / scale}` : ''}`;
  await compare(name, ...[plain, tagged].map((file) => () => decodeImage(file, { scale })));
}

const drawings = [{}, P3].map((options) => {
  const pixmap = new Pixmap(1200, 630, options);
  return () => {
    const canvas = new Canvas(pixmap);
    for (let i = 0; i < 2000; i++)
      canvas.fillPath(new Path().circle((i * 97) % 1200, (i * 61) % 630, 12), Paint.color(`hsl(${i % 360} 80% 50%)`));
    canvas.flush();
  };
});
await compare('Drawing 2,000 circles in 360 colours', ...drawings);
printTable('Display P3', ['Work', 'sRGB ms', 'Display P3 ms', 'Ratio'], rows);
