import { execFileSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { createCanvas, loadImage } from 'inkstrip/canvas2d';
import { decodeImage, encodePng } from 'inkstrip/codec';
import { variedPixmap } from '../codec/samples';

/** Translucent, so that a band that is rendered twice or not at all shows. */
function drawn(width = 900, height = 700) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  for (let i = 0; i < 60; i++) {
    context.fillStyle = `hsla(${37 * i}, 70%, 50%, 0.4)`;
    context.beginPath();
    context.arc((97 * i) % width, (131 * i) % height, height / 5, 0, 7);
    context.fill();
    if (i === 30) context.getImageData(0, 0, 1, 1);
  }
  return canvas;
}

const turn = () => new Promise(setImmediate);

/** With a clock that leaps, each turn of the loop takes one step, whatever the machine's speed. */
async function stepByStep(run) {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  try {
    return await run();
  } finally {
    clock.mockRestore();
  }
}

const viaCallback = (start) =>
  new Promise((resolve, reject) => start((error, result) => (error ? reject(error) : resolve(result))));
const fromUrl = (url) => Buffer.from(url.split(',')[1], 'base64');
const CALLS = {
  encode: ['image/png', (canvas) => canvas.encode('png')],
  'encode as JPEG': ['image/jpeg', (canvas) => canvas.encode('jpeg')],
  'encode as GIF': ['image/gif', (canvas) => canvas.encode('gif')],
  toBuffer: ['image/png', (canvas) => viaCallback((done) => canvas.toBuffer(done))],
  'toBuffer, raw': ['raw', (canvas) => viaCallback((done) => canvas.toBuffer(done, 'raw'))],
  toDataURL: ['image/png', (canvas) => viaCallback((done) => canvas.toDataURL(done)).then(fromUrl)],
  toDataURLAsync: ['image/webp', (canvas) => canvas.toDataURLAsync('image/webp').then(fromUrl)],
  toBlob: ['image/png', (canvas) => new Promise((done) => canvas.toBlob(done)).then((blob) => blob.arrayBuffer())],
  createPNGStream: ['image/png', (canvas) => buffer(canvas.createPNGStream())],
  createJPEGStream: ['image/jpeg', (canvas) => buffer(canvas.createJPEGStream())],
};

test.each(Object.keys(CALLS))('%s gives the canvas as it was at the call, and lets the loop turn', async (name) => {
  const [type, call] = CALLS[name];
  const canvas = drawn(200, 150);
  let hasTurned = false;
  setImmediate(() => (hasTurned = true));
  const file = call(canvas);
  canvas.getContext('2d').fillRect(0, 0, 50, 50);
  expect(Buffer.from(await file).equals(drawn(200, 150).toBuffer(type))).toBe(true);
  expect(hasTurned).toBe(true);
});

test('a timer runs while a canvas is encoded and an image is loaded', async () => {
  let tickCount = 0;
  const timer = setInterval(() => tickCount++, 1);
  const file = await stepByStep(() => drawn(2000, 1500).encode('png'));
  const whileEncoding = tickCount;
  await stepByStep(() => loadImage(file));
  clearInterval(timer);
  expect(Math.min(whileEncoding, tickCount - whileEncoding)).toBeGreaterThan(1);
});

describe('whatever happens between two steps, the file and the canvas come out right', () => {
  const other = variedPixmap(300, 200, false);
  const expected = drawn().toBuffer();
  const EVENTS = {
    'a draw': (canvas) => canvas.getContext('2d').fillRect(10, 600, 500, 50),
    'a clearing': (canvas) => canvas.getContext('2d').clearRect(0, 0, 900, 700),
    putImageData: (canvas) =>
      canvas.getContext('2d').putImageData(canvas.getContext('2d').createImageData(99, 699), 0, 0),
    'a resizing': (canvas) => (canvas.width = 800),
    'a clip': (canvas) => [canvas.getContext('2d').clip(), canvas.getContext('2d').isPointInStroke(5, 5)],
    'a read': (canvas) => canvas.getContext('2d').getImageData(0, 650, 9, 9),
    'a draw elsewhere': () => drawn(40, 40),
    'another file': () => decodeImage(encodePng(other)).toImageData(),
  };

  test.each(Object.keys(EVENTS))('%s', async (name) => {
    const changed = drawn();
    EVENTS[name](changed);
    const afterwards = changed.data();
    // Rendering takes some twenty steps, and compression as many.
    for (const turnCount of [6, 30]) {
      const canvas = drawn();
      await stepByStep(async () => {
        let isDone = false;
        const file = canvas.encode('png').finally(() => (isDone = true));
        for (let i = 0; i < turnCount; i++) await turn();
        expect(isDone).toBe(false);
        EVENTS[name](canvas);
        expect((await file).equals(expected)).toBe(true);
      });
      expect(canvas.data().equals(afterwards)).toBe(true);
    }
  });
});

test('errors reach the promise, the callback and the stream, and stop no other work', async () => {
  const canvas = drawn(20, 20);
  const good = canvas.encode('png');
  await expect(canvas.encode('tiff')).rejects.toThrow('got "image/tiff"');
  await expect(viaCallback((done) => canvas.toBuffer(done, 'image/png', { compressionLevel: 12 }))).rejects.toThrow(
    'level',
  );
  await expect(buffer(createCanvas(0, 0).createPNGStream())).rejects.toThrow('has no pixels');
  expect((await good).equals(canvas.toBuffer())).toBe(true);
});

test('fake timers do not stop the work', async () => {
  vi.useFakeTimers();
  try {
    expect((await loadImage(await drawn(20, 20).encode('png'))).width).toBe(20);
  } finally {
    vi.useRealTimers();
  }
});

test("in Node's build, slow work goes to a worker that does not hold the process", () => {
  const program = `
    import { createCanvas, loadImage } from 'inkstrip/canvas2d';
    let workerCount = 0;
    process.on('worker', () => workerCount++);
    const canvas = createCanvas(600, 500);
    const context = canvas.getContext('2d');
    context.fillStyle = '#4080c080';
    context.fillRect(50, 50, 300, 300);
    const expected = canvas.encodeSync('webp', 100);
    const files = [canvas.encode('webp', 100), canvas.encode('webp', 100)];
    context.clearRect(0, 0, 600, 500);
    const [first, second] = await Promise.all(files);
    context.drawImage(await loadImage(first), 0, 0);
    const refusal = await createCanvas(20000, 2).encode('webp').catch((error) => error);
    const isSame = [first, second, canvas.encodeSync('webp', 100)].every((file) => file.equals(expected));
    console.log(isSame, workerCount > 0, refusal instanceof RangeError, refusal.message);`;
  // An idle worker ends by itself only after longer than this.
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', program], { timeout: 9000 });
  expect(String(output)).toMatch(/^true true true the width of a WebP file/);
});
