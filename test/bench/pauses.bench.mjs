// The longest pause of the event loop during an asynchronous call, as a timer of 1 ms sees it. Each call runs in a new
// process, so that loading its code counts too.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printTable } from './measure.mjs';

const ENGINES = ['inkstrip/canvas2d', '@napi-rs/canvas'];
const LIMIT_MS = 30;
const ROUNDS = 3;

function draw4k({ createCanvas }) {
  const canvas = createCanvas(3840, 2160);
  const context = canvas.getContext('2d');
  const gradient = context.createLinearGradient(0, 0, 3840, 2160);
  ['#1e3c72', '#c94b4b'].forEach((color, offset) => gradient.addColorStop(offset, color));
  context.fillStyle = gradient;
  context.fillRect(0, 0, 3840, 2160);
  for (let i = 0; i < 3000; i++) {
    context.fillStyle = `hsla(${i}, 70%, 50%, 0.5)`;
    context.beginPath();
    context.arc((97 * i) % 3840, (131 * i) % 2160, 60, 0, 7);
    context.fill();
  }
  return canvas;
}

const encoding = (call) => (engine) => call.bind(null, draw4k(engine));
const loading = (name) => (engine, folder) => engine.loadImage.bind(null, readFileSync(join(folder, name)));

/** Each prepares, and returns the call. */
const CASES = {
  '4K canvas, encode to PNG': encoding((canvas) => canvas.encode('png')),
  '4K canvas, encode to JPEG': encoding((canvas) => canvas.encode('jpeg')),
  '4K canvas, encode to WebP': encoding((canvas) => canvas.encode('webp', 80)),
  '4K canvas, PNG stream': encoding((canvas) => canvas.createPNGStream?.().toArray() ?? canvas.encode('png')),
  '12 megapixels, load JPEG': loading('photo.jpeg'),
  '12 megapixels, load PNG': loading('photo.png'),
  '12 megapixels, load WebP': loading('photo.webp'),
};

async function measure(name, engine, folder) {
  const call = CASES[name](await import(engine), folder);
  let [last, longest] = [performance.now(), 0];
  const tick = () => ([longest, last] = [Math.max(longest, performance.now() - last), performance.now()]);
  const [timer, start] = [setInterval(tick, 1), last];
  await call();
  tick();
  clearInterval(timer);
  console.log(JSON.stringify([longest, last - start]));
}

async function writePhotos(folder) {
  const { canvas } = (await import('./photos.mjs')).photoCanvas(4000, 3000);
  for (const format of ['jpeg', 'png', 'webp'])
    writeFileSync(join(folder, `photo.${format}`), await canvas.encode(format));
}

async function main() {
  const folder = mkdtempSync(join(tmpdir(), 'inkstrip-'));
  try {
    await writePhotos(folder);
    const run = (...values) => JSON.parse(execFileSync(process.execPath, [import.meta.filename, ...values, folder]));
    const middle = (name, engine, rounds) =>
      Array.from({ length: rounds }, () => run(name, engine)).sort((a, b) => a[0] - b[0])[rounds >> 1];
    const rows = Object.keys(CASES).map((name) => [
      name,
      ...middle(name, ENGINES[0], ROUNDS),
      ...middle(name, ENGINES[1], 1),
    ]);
    printTable(
      'Pauses of the event loop',
      ['Call', 'Longest pause ms', 'Whole call ms', 'Skia pause ms', 'Skia call ms'],
      rows,
    );
    const longest = Math.max(...rows.map((row) => row[1]));
    console.log(
      `\nThe longest pause is ${longest.toFixed(1)} ms, ${longest <= LIMIT_MS ? 'within' : 'over'} ${LIMIT_MS}.`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

await (process.argv.length > 2 ? measure(...process.argv.slice(2)) : main());
