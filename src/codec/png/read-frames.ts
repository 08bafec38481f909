// Finds the frames of an animated PNG file.
import type { Disposal, StoredAnimation, StoredFrame } from '../animation/stored';
import { viewOf } from '../bytes';
import { fail, payForRecords } from '../format';
import { finish } from '../steps';
import { type PngChunks, type PngHeader, chunksOf } from './chunks';
import { readPixels } from './pixels';

const CONTROL_BYTES = 26;
const DISPOSALS: readonly Disposal[] = ['keep', 'clear', 'restore'];

/** `stream` is filled as the frame's chunks are found. */
function frameOf(control: Uint8Array, stream: Uint8Array[], header: PngHeader, chunks: PngChunks): StoredFrame {
  const view = viewOf(control);
  const [width, height, x, y] = [4, 8, 12, 16].map((at) => view.getUint32(at));
  return {
    x,
    y,
    width,
    height,
    // A denominator of zero stands for hundredths.
    delayMs: (1000 * view.getUint16(20)) / (view.getUint16(22) || 100),
    disposal: DISPOSALS[control[24]] ?? 'keep',
    isBlended: control[25] === 1,
    decode(partial) {
      if (x + width > header.width || y + height > header.height) fail('it lies outside the picture');
      return finish(readPixels({ ...header, width, height }, chunks, stream, partial));
    },
  };
}

/** Undefined for a still picture. The picture in IDAT is a frame only if a frame's control comes before it. */
export function readAnimation(bytes: Uint8Array, header: PngHeader, chunks: PngChunks): StoredAnimation | undefined {
  if (chunks.acTL?.length !== 8) return undefined;
  const [frameCount, plays] = [0, 4].map((at) => viewOf(chunks.acTL!).getUint32(at));
  const frames: StoredFrame[] = [];
  let stream: Uint8Array[] = [];
  for (const { type, body } of chunksOf(bytes)) {
    if (type === 'IDAT') stream.push(body);
    else if (type === 'fdAT') stream.push(body.subarray(4));
    else if (type === 'fcTL') {
      if (body.length < CONTROL_BYTES || frames.length === frameCount) break;
      payForRecords(2);
      frames.push(frameOf(body, (stream = []), header, chunks));
    }
  }
  if (frames.length === 0) return undefined;
  return { frames, loopCount: plays || Infinity, isCutShort: frames.length < frameCount };
}
