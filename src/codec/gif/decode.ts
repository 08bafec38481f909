import { Pixmap } from '../../pixmap/pixmap';
import type { StoredAnimation, StoredFrame } from '../animation/stored';
import { viewOf, wordsOf } from '../bytes';
import { type OpenedImage, fail, failDamaged, failTruncated, pausable } from '../format';
import { type Steps, finish } from '../steps';
import { type GifFrame, GifScanner, joinBlocks } from './blocks';
import { MAX_CODES } from './layout';
import { LzwDecoder } from './lzw';

const STEP_PIXELS = 1 << 17;
const OPAQUE = 0xff << 24;
/** Each pass's first row and step. */
const INTERLACING = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

/** An index past the palette's end is black, as in browsers. */
function colorsOf({ palette, transparentIndex }: GifFrame): Int32Array {
  const colors = new Int32Array(256).fill(OPAQUE);
  for (let i = 0; i < palette.length; i += 3)
    colors[i / 3] |= palette[i] | (palette[i + 1] << 8) | (palette[i + 2] << 16);
  if (transparentIndex >= 0) colors[transparentIndex] = 0;
  return colors;
}

/** The frame's indices, or with `partial` as many as the file has. */
function* readIndices({ width, height, blocks }: GifFrame, partial: boolean): Steps<Uint8Array> {
  // The smallest GIF files, which pages use as spacers, end a frame's data before it begins.
  if (blocks[1] === 0 || width * height === 0) return new Uint8Array(0);
  if (blocks[0] < 1 || blocks[0] > 8) fail(`an index cannot have ${blocks[0]} bits`);
  const data = joinBlocks(blocks.subarray(1));
  // A code takes at least two bits, and one of twelve stands for at most 4096 pixels.
  const most = Math.min(width * height, MAX_CODES * data.length);
  if (most < width * height && !partial) failTruncated();
  const indices = new Uint8Array(most);
  const decoder = new LzwDecoder(data, blocks[0], indices);
  while (decoder.length < most && !decoder.isStopped) {
    decoder.run(Math.min(decoder.length + STEP_PIXELS, most));
    yield;
  }
  if (decoder.length < (partial ? 1 : width * height)) (decoder.isDamaged ? failDamaged : failTruncated)();
  return indices.subarray(0, decoder.length);
}

/** The frame at (x, y) in a transparent pixmap of this size, which must hold it. */
function* readFrame(
  frame: GifFrame,
  x: number,
  y: number,
  size: readonly [number, number],
  partial: boolean,
): Steps<Pixmap> {
  const indices = yield* readIndices(frame, partial);
  const pixmap = new Pixmap(...size);
  const [pixels, colors] = [wordsOf(pixmap.data), colorsOf(frame)];
  const isCoarse = indices.length < frame.width * frame.height;
  let from = 0;
  for (const [first, step] of frame.isInterlaced ? INTERLACING : [[0, 1]]) {
    for (let row = first; row < frame.height && from < indices.length; row += step, from += frame.width) {
      const line = indices.subarray(from, from + frame.width);
      const start = (y + row) * pixmap.width + x;
      for (let i = 0; i < line.length; i++) pixels[start + i] = colors[line[i]];
      // Until later passes come, a row stands for those below it.
      for (let below = 1; isCoarse && below < Math.min(step - first, frame.height - row); below++) {
        pixels.copyWithin(start + below * pixmap.width, start, start + line.length);
      }
      if (from % STEP_PIXELS < frame.width) yield;
    }
  }
  return pixmap;
}

function readAnimation(bytes: Uint8Array): StoredAnimation {
  const scanner = new GifScanner(bytes);
  const frames: StoredFrame[] = [];
  for (let next = scanner.nextFrame(); next; next = scanner.nextFrame()) {
    const frame = next;
    frames.push({
      ...frame,
      decode: (partial) => finish(readFrame(frame, 0, 0, [frame.width, frame.height], partial)),
    });
  }
  return { frames, loopCount: scanner.loopCount, isCutShort: scanner.isCutShort };
}

export function open(bytes: Uint8Array): OpenedImage {
  const first = new GifScanner(bytes).firstFrame();
  // Browsers enlarge a screen that is too small for its first frame.
  const width = Math.max(viewOf(bytes).getUint16(6, true), first.x + first.width);
  const height = Math.max(viewOf(bytes).getUint16(8, true), first.y + first.height);
  return {
    ...pausable({ width, height }, ({ partial }) => readFrame(first, first.x, first.y, [width, height], partial)),
    animation: () => readAnimation(bytes),
  };
}
