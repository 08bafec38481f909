// Encoding and decoding image files, against Skia on the same pixels.
import { readFileSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';
import { geoNaturalEarth1, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';
import { Pixmap } from 'inkstrip';
import { decodeImage, encodePng, encodeWebp } from 'inkstrip/codec';
import { printTable, race } from './measure.mjs';
import { photoCanvas } from './photos.mjs';

const [WIDTH, HEIGHT] = [1200, 630];
const resolve = (file) => new URL(import.meta.resolve(file));
skia.GlobalFonts.register(readFileSync(resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')), 'Bench');

let seed = 1;
const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;

function fillAll(context, style) {
  context.fillStyle = style;
  context.fillRect(0, 0, WIDTH, HEIGHT);
}

function drawChart(context) {
  context.font = '13px Bench';
  for (let i = 0; i < 24; i++) {
    context.fillStyle = '#ddd';
    context.fillRect(0, 26 * i, WIDTH, 1);
    context.fillStyle = '#4e79a7b0';
    context.fillRect(12.3 + 49.5 * i, 600, 35, -300 * random());
    context.fillStyle = '#333';
    context.fillText(String(2000 + i), 12 + 49.5 * i, 620);
  }
  context.lineWidth = 2;
  for (const color of ['#e15759', '#59a14f', '#f28e2b']) {
    context.beginPath();
    for (let x = 0, y = 200; x < WIDTH; x += 6) context.lineTo(x, (y += 24 * (random() - 0.5)));
    context.strokeStyle = color;
    context.stroke();
  }
}

function drawBlobs(context) {
  fillAll(context, '#567');
  for (let i = 0; i < 400; i++) {
    const [x, y, radius] = [WIDTH * random(), HEIGHT * random(), 4 + 300 * (1 - i / 400) ** 4];
    const gradient = context.createRadialGradient(x, y, radius / 2, x, y, radius);
    const color = `${(255 * random()) | 0}, ${(200 * random()) | 0}, ${(160 * random()) | 0}`;
    gradient.addColorStop(0, `rgba(${color}, 0.6)`);
    gradient.addColorStop(1, `rgba(${color}, 0)`);
    context.fillStyle = gradient;
    context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  }
}

const PICTURES = {
  chart(context) {
    fillAll(context, '#fff');
    drawChart(context);
  },
  'chart, transparent': drawChart,
  map(context) {
    const world = JSON.parse(readFileSync(resolve('world-atlas/countries-50m.json'), 'utf8'));
    const countries = feature(world, world.objects.countries);
    const trace = geoPath(geoNaturalEarth1().fitSize([WIDTH, HEIGHT], countries), context);
    fillAll(context, '#cde');
    for (const country of countries.features) {
      context.beginPath();
      trace(country);
      context.fillStyle = `hsl(${(360 * random()) | 0}, 50%, 70%)`;
      context.fill();
      context.stroke();
    }
  },
  'card with a gradient'(context) {
    const gradient = context.createLinearGradient(0, 0, WIDTH, HEIGHT);
    ['#1e3c72', '#c94b4b'].forEach((color, offset) => gradient.addColorStop(offset, color));
    fillAll(context, gradient);
    context.fillStyle = '#fff';
    context.font = '64px Bench';
    ['Sparse strips, wide tiles', 'and a stage pipeline'].forEach((line, i) =>
      context.fillText(line, 80, 280 + 90 * i),
    );
  },
  'page of text'(context) {
    fillAll(context, '#fff');
    Object.assign(context, { fillStyle: '#222', font: '15px Bench' });
    const word = () =>
      random()
        .toString(36)
        .slice(2, 4 + 7 * random());
    for (let y = 30; y < HEIGHT - 20; y += 21) context.fillText(Array.from({ length: 21 }, word).join(' '), 30, y);
  },
  'QR code'(context) {
    fillAll(context, '#fff');
    context.fillStyle = '#000';
    for (let i = 0; i < 49 * 49; i++)
      if (random() < 0.5) context.fillRect(306 + 12 * (i % 49), 21 + 12 * Math.floor(i / 49), 12, 12);
  },
  'grey photo'(context) {
    context.filter = 'grayscale(1)';
    context.drawImage(photoCanvas(WIDTH, HEIGHT).canvas, 0, 0);
  },
  'soft shapes': drawBlobs,
  'photo-like'(context) {
    drawBlobs(context);
    const image = context.getImageData(0, 0, WIDTH, HEIGHT);
    for (let at = 0; at < image.data.length; at += 4) {
      const grain = 8 * (random() - random());
      for (let i = at; i < at + 3; i++) image.data[i] += grain + 2 * (random() - 0.5);
    }
    context.putImageData(image, 0, 0);
  },
};

const pictures = Object.entries(PICTURES).map(([name, draw]) => {
  const scratch = skia.createCanvas(WIDTH, HEIGHT).getContext('2d');
  draw(scratch);
  // Skia replays its drawing when it encodes, so it is given only the finished pixels.
  const image = scratch.getImageData(0, 0, WIDTH, HEIGHT);
  const canvas = skia.createCanvas(WIDTH, HEIGHT);
  canvas.getContext('2d').putImageData(image, 0, 0);
  return { name, canvas, pixmap: Pixmap.fromImageData(image) };
});

const BRIEFLY = { seconds: 0.5, minRounds: 4 };

async function encodingRow(name, ours, theirs) {
  const [ourMs, skiaMs] = await race([ours, theirs], BRIEFLY);
  return [name, ourMs, skiaMs, skiaMs / ourMs, ours().length / theirs().length];
}

const photo = pictures.at(-1);
const encoding = [];
for (const { name, canvas, pixmap } of pictures) {
  encoding.push(
    await encodingRow(
      `PNG, ${name}`,
      () => encodePng(pixmap),
      () => canvas.encodeSync('png'),
    ),
  );
}
const webp = [() => encodeWebp(photo.pixmap, { quality: 90 }), () => photo.canvas.encodeSync('webp', 90)];
encoding.push(await encodingRow(`WebP, ${photo.name}`, ...webp));
printTable(`Encoding ${WIDTH} x ${HEIGHT}`, ['Picture', 'inkstrip ms', 'Skia ms', 'Speed-up', 'Size / Skia'], encoding);

const decoding = [];
for (const format of ['PNG', 'WebP']) {
  const file = photo.canvas.encodeSync(format.toLowerCase());
  const [ourMs, skiaMs] = await race([() => decodeImage(file), () => skia.loadImage(file)], BRIEFLY);
  decoding.push([`${format}, ${photo.name}`, ourMs, skiaMs, skiaMs / ourMs]);
}
printTable(`Decoding ${WIDTH} x ${HEIGHT}`, ['Picture', 'inkstrip ms', 'Skia ms', 'Speed-up'], decoding);
