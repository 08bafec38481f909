import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Color, Pixmap, Rect } from 'inkstrip';
import { AnimationEncoder, decodeAnimation, decodeImage, encodePng } from 'inkstrip/codec';
import { skipsBrowser } from '../support/chromium.mjs';
import { expectAlike, seededRandom } from '../support/pictures';
import { useChromium } from './browser';
import { pngChunk, readSample, variedPixmap } from './samples';

const FORMATS = ['gif', 'png', 'webp'];

/** Rectangles come and go, and some frames repeat. GIF has no alphas between 0 and 1. */
function makeFrames(seed, format) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const pixmap = new Pixmap(33, 21);
  if (seed % 2) pixmap.fill(Color.WHITE);
  return Array.from({ length: 8 }, (_, index) => {
    for (let count = below(4); count > 0; count--) {
      const [x, y, alpha] = [below(33), below(21), [0, 1, 1, format === 'gif' ? 1 : 0.6][below(4)]];
      pixmap.fill(
        new Color(below(256), below(256), below(256), alpha),
        new Rect(x, y, x + 1 + below(15), y + 1 + below(15)),
      );
    }
    return { pixmap: pixmap.clone(), delayMs: 20 + 10 * index };
  });
}

function encode(format, frames, options = {}) {
  const encoder = new AnimationEncoder(format, { quality: 100, ...options });
  for (const { pixmap, delayMs } of frames) encoder.addFrame(pixmap, delayMs);
  return Buffer.from(encoder.finish());
}

function expectFrames(name, actual, expected, limits) {
  expect(actual.map((frame) => frame.delayMs)).toEqual(expected.map((frame) => frame.delayMs));
  actual.forEach(({ pixmap }, index) => expectAlike(`${name} ${index}`, pixmap, expected[index].pixmap, limits));
}

/** Gives each frame of one of our files other rules for blending and disposal. */
function changeRules(file, format, random) {
  const marker = { gif: '\x21\xf9\x04', png: 'fcTL', webp: 'ANMF' }[format];
  for (let at = 0; (at = file.indexOf(marker, at + 1, 'latin1')) > 0;) {
    const [disposal, blend] = [Math.floor(3 * random()), Math.floor(2 * random())];
    if (format === 'gif') file[at + 3] = (file[at + 3] & 1) | ((disposal + 1) << 2);
    else if (format === 'webp') file[at + 23] = (disposal & 1) | (blend << 1);
    else pngChunk('fcTL', [...file.subarray(at + 4, at + 28), disposal, blend]).copy(file, at - 4);
  }
  return file;
}

describe.skipIf(skipsBrowser)('in Chromium', () => {
  const { play } = useChromium();

  test.each(FORMATS)('our %s plays frame for frame', async (format) => {
    for (const [seed, loopCount] of [Infinity, 1, 2, 7, Infinity, 3].entries()) {
      const frames = makeFrames(seed + 1, format);
      const played = await play(encode(format, frames, { loopCount }), format);
      expect(played.loopCount).toBe(loopCount);
      expectFrames(format, played.frames, frames, { max: format === 'gif' ? 0 : 1 });
    }
  });

  test('lossy WebP plays as we read it', async () => {
    const file = encode('webp', makeFrames(4, 'webp'), { quality: 80 });
    expectFrames('lossy', [...decodeAnimation(file)], (await play(file, 'webp')).frames, { max: 1 });
  });

  test.each(FORMATS)('%s with any blending and disposal plays as we read it', async (format) => {
    for (let seed = 1; seed <= 6; seed++) {
      const file = changeRules(encode(format, makeFrames(seed, format)), format, seededRandom(977 * seed));
      expectFrames(format, [...decodeAnimation(file)], (await play(file, format)).frames, { max: 2 });
    }
  });

  test.each(['animated.gif', 'animated.webp', 'animated-lossless.webp'])(
    "Pillow's %s plays as we read it",
    async (name) => {
      const [ours, theirs] = [decodeAnimation(readSample(name)), await play(readSample(name), name.split('.')[1])];
      expect([ours.frameCount, ours.loopCount]).toEqual([2, theirs.loopCount]);
      [...ours].forEach(({ pixmap }, index) => expectAlike(name, pixmap, theirs.frames[index].pixmap, { max: 1 }));
    },
  );
});

describe.each(FORMATS)('%s', (format) => {
  test('gives back the frames, delays and loop count that went in', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1e6 }), fc.constantFrom(1, 2, 65535, Infinity), (seed, loopCount) => {
        const frames = makeFrames(seed, format);
        const file = encode(format, frames, { loopCount });
        const animation = decodeAnimation(file);
        expect(animation).toMatchObject({ width: 33, height: 21, frameCount: 8, loopCount });
        expect(animation.delaysMs).toEqual(frames.map((frame) => frame.delayMs));
        expectFrames(format, [...animation], frames, { max: 0 });
        expectAlike('first', decodeImage(file), frames[0].pixmap, { max: 0 });
      }),
      { seed: 1, numRuns: 12 },
    );
  });

  test('stores only what changed, from a pixmap that is drawn on again', () => {
    const pixmap = variedPixmap(120, 90, true);
    const sizes = [1, 11].map((count) => {
      const encoder = new AnimationEncoder(format, { quality: 100 });
      for (let i = 0; i < count; i++) {
        for (const corner of [3, 80])
          pixmap.fill(new Color(20 * i, 0, count), new Rect(corner, corner, corner + 4, corner + 4));
        encoder.addFrame(pixmap, 50);
      }
      return encoder.finish().length;
    });
    expect(sizes[0]).toBeGreaterThan(3000);
    expect((sizes[1] - sizes[0]) / 10).toBeLessThan(250);
  });

  test('keeps time at thirty frames a second, and holds a long delay', () => {
    const frames = Array(30).fill({ pixmap: new Pixmap(2, 2), delayMs: 1000 / 30 });
    const { delaysMs } = decodeAnimation(encode(format, [...frames, { ...frames[0], delayMs: 600_000 }]));
    expect([delaysMs.pop(), delaysMs.reduce((a, b) => a + b)]).toEqual([600_000, 1000]);
  });

  test('cut short, gives its whole frames and then an error, or with partial an end', () => {
    const frames = [1, 2, 3].map((seed) => ({ pixmap: variedPixmap(40, 40, true, seed), delayMs: 40 }));
    const cut = encode(format, frames).subarray(0, -100);
    const iterator = decodeAnimation(cut)[Symbol.iterator]();
    expect([iterator.next().done, iterator.next().done]).toEqual([false, false]);
    expect(() => iterator.next()).toThrow(/frame 2: .*truncated/);
    expect([...decodeAnimation(cut, { partial: true })].length).toBeGreaterThanOrEqual(2);
  });

  test('refuses a wrong frame, and goes on', () => {
    const encoder = new AnimationEncoder(format);
    expect(() => encoder.finish()).toThrow('has no frame');
    encoder.addFrame(new Pixmap(4, 4), 20);
    expect(() => encoder.addFrame(new Pixmap(4, 5), 20)).toThrow("a frame's height must be 4");
    expect(() => encoder.addFrame(new Pixmap(4, 4), NaN)).toThrow('delayMs must be');
    expect(decodeAnimation(encoder.finish()).frameCount).toBe(1);
    expect(() => encoder.addFrame(new Pixmap(4, 4), 20)).toThrow('is finished');
    expect(() => new AnimationEncoder(format, { loopCount: 0 })).toThrow('loopCount must be');
  });
});

test('the pixel limit holds for a later frame', () => {
  const file = encode('gif', makeFrames(1, 'gif'));
  file.fill(
    255,
    file.lastIndexOf('\x21\xf9\x04', -1, 'latin1') + 13,
    file.lastIndexOf('\x21\xf9\x04', -1, 'latin1') + 17,
  );
  expect(() => [...decodeAnimation(file, { partial: true })]).toThrow(/frame 7: the frame claims 65535 x 65535/);
});

test('a still picture is one frame, and frames can be scaled', () => {
  const pixmap = variedPixmap(9, 7, true);
  expect([...decodeAnimation(encodePng(pixmap))]).toEqual([{ pixmap, delayMs: 0 }]);
  const half = decodeAnimation(readSample('animated.gif'), { scale: 1 / 2 });
  expect([half, ...[...half].map((frame) => frame.pixmap)].map(({ width, height }) => [width, height])).toEqual(
    Array(3).fill([19, 11]),
  );
});

test("an APNG's default picture need not be a frame", () => {
  const frames = makeFrames(1, 'png');
  const file = encode('png', frames);
  const control = file.indexOf('fcTL') - 4;
  const hidden = Buffer.concat([
    file.subarray(0, control - 20),
    pngChunk('acTL', [0, 0, 0, 7, 0, 0, 0, 0]),
    file.subarray(control + 38),
  ]);
  expect(decodeAnimation(hidden).delaysMs).toEqual(frames.slice(1).map((frame) => frame.delayMs));
  expect(decodeImage(hidden)).toEqual(frames[0].pixmap);
});
