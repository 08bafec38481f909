// Reads WebP's RIFF container. libwebp decodes the pixels, and takes only still pictures.
import createDecoder, { type WebPModule } from '@jsquash/webp/codec/dec/webp_dec.js';
import readWasm from '@jsquash/webp/codec/dec/webp_dec.wasm?bytes';
import { premultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { hasText, viewOf } from '../bytes';
import { EmscriptenCodec } from '../emscripten';
import { type OpenedImage, fail, failDamaged, failTruncated } from '../format';

const decoder = /* @__PURE__ */ new EmscriptenCodec<WebPModule>(createDecoder, readWasm);

const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const FRAME_HEADER_BYTES = 16;
const ANIMATION_FLAG = 2;

/** The first chunk of one of these types, from its own header to the end of `chunks`. */
function findChunk(chunks: Uint8Array, types: readonly string[], minBodyBytes: number): Uint8Array {
  const view = viewOf(chunks);
  for (let at = 0; at + CHUNK_HEADER_BYTES <= chunks.length;) {
    const length = view.getUint32(at + 4, true);
    if (at + CHUNK_HEADER_BYTES + length > chunks.length) failTruncated();
    if (types.some((type) => hasText(chunks, at, type))) {
      return length >= minBodyBytes ? chunks.subarray(at) : fail('a chunk is too short for its header');
    }
    at += CHUNK_HEADER_BYTES + length + (length & 1);
  }
  return fail('the file has no image data');
}

function readUint24(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
}

/** The size that the compressed data itself states, which is what libwebp allocates. */
function bitstreamSize(chunks: Uint8Array): [number, number] {
  const chunk = findChunk(chunks, ['VP8 ', 'VP8L'], 5);
  if (hasText(chunk, 0, 'VP8 ')) return [readUint24(chunk, 14) & 0x3fff, readUint24(chunk, 16) & 0x3fff];
  const bits = viewOf(chunk).getUint32(9, true);
  return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
}

function decodeStill(bytes: Uint8Array): Pixmap {
  const { width, height, data } = decoder.run((api) => api.decode(bytes as Uint8Array<ArrayBuffer>) ?? failDamaged());
  const pixmap = new Pixmap(width, height, data);
  premultiplyRun(pixmap.data, pixmap.data);
  return pixmap;
}

function decodeFirstFrame(chunks: Uint8Array, width: number, height: number): Pixmap {
  const chunk = findChunk(chunks, ['ANMF'], FRAME_HEADER_BYTES);
  const frame = chunk.subarray(CHUNK_HEADER_BYTES, CHUNK_HEADER_BYTES + viewOf(chunk).getUint32(4, true));
  const [x, y] = [2 * readUint24(frame, 0), 2 * readUint24(frame, 3)];
  // libwebp takes a frame's chunks without a container, if they start with its alpha or its colour.
  const still = findChunk(frame.subarray(FRAME_HEADER_BYTES), ['ALPH', 'VP8 ', 'VP8L'], 0);
  const [frameWidth, frameHeight] = bitstreamSize(still);
  if (x + frameWidth > width || y + frameHeight > height) fail('the first frame lies outside the picture');
  return decodeStill(still).subset(-x, -y, width, height);
}

export function open(bytes: Uint8Array): OpenedImage {
  const fileLength = CHUNK_HEADER_BYTES + viewOf(bytes).getUint32(4, true);
  if (fileLength > bytes.length) failTruncated();
  const chunks = bytes.subarray(RIFF_HEADER_BYTES, fileLength);
  if (!hasText(chunks, 0, 'VP8X')) {
    if (!hasText(chunks, 0, 'VP8')) fail('the first chunk is not an image header');
    const [width, height] = bitstreamSize(chunks);
    return { width, height, decode: () => decodeStill(bytes) };
  }
  const header = findChunk(chunks, ['VP8X'], 10);
  const [width, height] = [readUint24(header, 12) + 1, readUint24(header, 15) + 1];
  // For a still picture, libwebp checks this size against the compressed data's before it allocates.
  const isAnimated = (header[CHUNK_HEADER_BYTES] & ANIMATION_FLAG) !== 0;
  return { width, height, decode: () => (isAnimated ? decodeFirstFrame(chunks, width, height) : decodeStill(bytes)) };
}
