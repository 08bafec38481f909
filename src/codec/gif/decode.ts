// Finds a GIF file's first frame, which libnsgif decodes.
import readWasm from '@cwasm/nsgif/nsgif.wasm?bytes';
import { premultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { joinBytes, viewOf } from '../bytes';
import { CLibrary } from '../c-library';
import { type OpenedImage, fail, failDamaged, failTruncated } from '../format';

interface NsGif {
  /** The first three are addresses of results. Gives zero for success. */
  decode_gif(pixels: number, width: number, height: number, file: number, fileLength: number): number;
}

const SCREEN_BYTES = 13;
const DESCRIPTOR_BYTES = 10;
const EXTENSION = 0x21;
const GRAPHIC_CONTROL = 0xf9;
const IMAGE = 0x2c;
const TRAILER = 0x3b;

/** A code takes at least two bits, and one of twelve bits stands for at most 4096 pixels. */
const MAX_PIXELS_PER_BYTE = 4096;

let module: WebAssembly.Module | undefined;

function paletteBytes(flags: number): number {
  return flags & 0x80 ? 6 << (flags & 7) : 0;
}

/** Where a run of blocks, each with its length first, ends. */
function skipBlocks(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] !== 0) at += bytes[at] + 1;
  return at < bytes.length ? at + 1 : failTruncated();
}

function decodeFrame(file: Uint8Array): Pixmap {
  const library = new CLibrary<NsGif>((module ??= new WebAssembly.Module(readWasm())));
  const results = library.allocate(12);
  if (library.api.decode_gif(results, results + 4, results + 8, library.store(file), file.length) !== 0) failDamaged();
  const [address, width, height] = new Uint32Array(library.api.memory.buffer, results, 3);
  const pixmap = new Pixmap(width, height);
  premultiplyRun(pixmap.data, library.bytesAt(address, pixmap.data.length));
  return pixmap;
}

export function open(bytes: Uint8Array): OpenedImage {
  const screenEnd = SCREEN_BYTES + paletteBytes(bytes[10]);
  let control = bytes.subarray(0, 0);
  let at = screenEnd;
  while (bytes[at] === EXTENSION) {
    const end = skipBlocks(bytes, at + 2);
    if (bytes[at + 1] === GRAPHIC_CONTROL) control = bytes.subarray(at, end);
    at = end;
  }
  if (bytes[at] === TRAILER) fail('the file has no frame');
  if (at + DESCRIPTOR_BYTES > bytes.length) failTruncated();
  if (bytes[at] !== IMAGE) fail(`a block has the unknown type ${bytes[at]}`);
  const word = (offset: number): number => viewOf(bytes).getUint16(offset, true);
  const [x, y, frameWidth, frameHeight] = [1, 3, 5, 7].map((offset) => word(at + offset));
  // Browsers enlarge a screen that is too small for its first frame.
  const [width, height] = [Math.max(word(6), x + frameWidth), Math.max(word(8), y + frameHeight)];

  const decode = (): Pixmap => {
    const end = skipBlocks(bytes, at + DESCRIPTOR_BYTES + paletteBytes(bytes[at + 9]) + 1);
    if (frameWidth * frameHeight === 0) return new Pixmap(width, height);
    if (frameWidth * frameHeight > MAX_PIXELS_PER_BYTE * (end - at)) failTruncated();
    // The library gets the frame alone, at the corner of a screen of no size, which it fits to the frame.
    const file = joinBytes([bytes.subarray(0, screenEnd), control, bytes.subarray(at, end), Uint8Array.of(TRAILER)]);
    file.fill(0, 6, 10).fill(0, screenEnd + control.length + 1, screenEnd + control.length + 5);
    const frame = decodeFrame(file);
    return frame.width === width && frame.height === height ? frame : frame.subset(-x, -y, width, height);
  };
  return { width, height, decode };
}
