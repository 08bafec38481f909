// Reads WebP's container: a still picture, or the frames of an animation.
import type { StoredAnimation, StoredFrame } from '../animation/stored';
import type { ColorTag } from '../color/tag';
import { type OpenedImage, fail, failTruncated, payForRecords } from '../format';
import { HAS_ANIMATION, IS_CLEARED, IS_NOT_BLENDED, RIFF_HEADER_BYTES, chunksOf, readUint24 } from './riff';
import { Still } from './still';

const EXTENDED_HEADER_BYTES = 10;
const FRAME_HEADER_BYTES = 16;

function frameOf(body: Uint8Array, screenWidth: number, screenHeight: number): StoredFrame {
  const [x, y] = [2 * readUint24(body, 0), 2 * readUint24(body, 3)];
  const [width, height] = [readUint24(body, 6) + 1, readUint24(body, 9) + 1];
  return {
    x,
    y,
    width,
    height,
    delayMs: readUint24(body, 12),
    disposal: body[15] & IS_CLEARED ? 'clear' : 'keep',
    isBlended: !(body[15] & IS_NOT_BLENDED),
    decode(partial) {
      if (x + width > screenWidth || y + height > screenHeight) fail('a frame lies outside the picture');
      return new Still(body.subarray(FRAME_HEADER_BYTES)).decode(width, height, partial);
    },
  };
}

/** As in browsers, the background is transparent whatever the file says. */
function readAnimation(chunks: Uint8Array, width: number, height: number, maxFrames: number): StoredAnimation {
  const frames: StoredFrame[] = [];
  let [loopCount, isCutShort] = [1, false];
  for (const { type, body } of chunksOf(chunks)) {
    if (type === 'ANIM') loopCount = body[4] | (body[5] << 8) || Infinity;
    if (type !== 'ANMF') continue;
    payForRecords(2);
    if ((isCutShort = body.length < FRAME_HEADER_BYTES) || frames.push(frameOf(body, width, height)) === maxFrames)
      break;
  }
  return frames.length > 0 ? { frames, loopCount, isCutShort } : fail('the file is truncated, or has no frame');
}

function colorTagOf(chunks: Uint8Array): ColorTag | undefined {
  for (const { type, body } of chunksOf(chunks)) if (type === 'ICCP') return { profile: () => body };
  return undefined;
}

/** The length that the file states for itself is not relied on. */
export function open(bytes: Uint8Array): OpenedImage {
  const chunks = bytes.subarray(RIFF_HEADER_BYTES);
  const [first = failTruncated()] = chunksOf(chunks);
  if (first.type !== 'VP8X') {
    if (!first.type.startsWith('VP8')) fail('the first chunk is not an image header');
    const still = new Still(chunks);
    return {
      width: still.width,
      height: still.height,
      decode: ({ partial }) => still.decode(still.width, still.height, partial),
    };
  }
  if (first.body.length < EXTENDED_HEADER_BYTES) failTruncated();
  const [width, height] = [readUint24(first.body, 4) + 1, readUint24(first.body, 7) + 1];
  const colorTag = (): ColorTag | undefined => colorTagOf(chunks);
  if (!(first.body[0] & HAS_ANIMATION)) {
    return { width, height, colorTag, decode: ({ partial }) => new Still(chunks).decode(width, height, partial) };
  }
  return {
    width,
    height,
    colorTag,
    decode({ partial }) {
      const [frame] = readAnimation(chunks, width, height, 1).frames;
      return frame.decode(partial).subset(-frame.x, -frame.y, width, height);
    },
    animation: () => readAnimation(chunks, width, height, Infinity),
  };
}
