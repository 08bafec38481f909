// Writing animated GIFs from finished frames, against the GifEncoder of @napi-rs/canvas with its defaults.
import * as skia from '@napi-rs/canvas';
import { Pixmap } from 'inkstrip';
import { AnimationEncoder, decodeAnimation } from 'inkstrip/codec';
import { printTable, race } from './measure.mjs';

const [WIDTH, HEIGHT, FRAME_COUNT, DELAY_MS] = [480, 320, 12, 50];
const photo = await skia.loadImage(new URL('../../examples/assets/rocket.jpg', import.meta.url));

/** Each draws its frame at a time from 0 to 1. */
const ANIMATIONS = {
  'growing chart'(context, time) {
    context.fillStyle = 'white';
    context.fillRect(0, 0, WIDTH, HEIGHT);
    for (let i = 0; i < 16; i++) {
      context.fillStyle = `hsl(${22 * i}, 60%, 50%)`;
      context.fillRect(10.3 + 29 * i, 300, 22, -time * (140 + 100 * Math.sin(i)));
      context.lineTo(21 + 29 * i, 100 + 70 * Math.cos(i + 3 * time));
    }
    context.lineWidth = 3;
    context.stroke();
  },
  'ball over a gradient'(context, time) {
    context.fillStyle = context.createLinearGradient(0, 0, WIDTH, HEIGHT);
    ['#1e3c72', '#c94b4b', 'gold'].forEach((color, index) => context.fillStyle.addColorStop(index / 2, color));
    context.fillRect(0, 0, WIDTH, HEIGHT);
    Object.assign(context, { fillStyle: 'white', shadowColor: 'black', shadowBlur: 20 });
    context.arc(60 + 360 * time, 160, 40, 0, 7);
    context.fill();
  },
  'panning photo': (context, time) => context.drawImage(photo, -100 * time, -40 * time, 1.3 * WIDTH, 1.3 * HEIGHT),
};

function writeOurs(frames) {
  const encoder = new AnimationEncoder('gif');
  for (const data of frames) encoder.addFrame(new Pixmap(WIDTH, HEIGHT, data), DELAY_MS);
  return encoder.finish();
}

function writeTheirs(frames) {
  const encoder = new skia.GifEncoder(WIDTH, HEIGHT, { repeat: 0 });
  for (const data of frames) encoder.addFrame(data, WIDTH, HEIGHT, { delay: DELAY_MS });
  return encoder.finish();
}

/** The root mean square over the colour channels, in levels. */
function errorOf(file, frames) {
  const squares = Array.from(decodeAnimation(file), ({ pixmap }, index) =>
    pixmap.data.reduce((sum, value, at) => sum + (value - frames[index][at]) ** 2, 0),
  );
  return Math.sqrt(squares.reduce((a, b) => a + b) / (3 * WIDTH * HEIGHT * FRAME_COUNT));
}

const rows = [];
for (const [name, draw] of Object.entries(ANIMATIONS)) {
  const frames = Array.from({ length: FRAME_COUNT }, (_, index) => {
    const canvas = skia.createCanvas(WIDTH, HEIGHT);
    draw(canvas.getContext('2d'), (index + 1) / FRAME_COUNT);
    return new Uint8Array(canvas.data());
  });
  const writers = [writeOurs, writeTheirs].map((write) => () => write(frames));
  const [ourMs, theirMs] = await race(writers, { seconds: 1, minRounds: 4 });
  const [ours, theirs] = writers.map((write) => write());
  rows.push([
    name,
    ourMs,
    theirMs,
    theirMs / ourMs,
    errorOf(ours, frames),
    errorOf(theirs, frames),
    ours.length / theirs.length,
  ]);
}
const header = ['Animation', 'inkstrip ms', 'GifEncoder ms', 'Speed-up', 'Error', 'Its error', 'Size / its'];
printTable(`Writing ${FRAME_COUNT} GIF frames of ${WIDTH} x ${HEIGHT}`, header, rows);
