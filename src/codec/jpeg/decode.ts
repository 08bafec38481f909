import createDecoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import readWasm from '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm?bytes';
import { Pixmap } from '../../pixmap/pixmap';
import { joinBytes } from '../bytes';
import { EmscriptenCodec } from '../emscripten';
import { turnUpright } from '../exif';
import { type OpenedImage, fail, failDamaged, failTruncated } from '../format';
import loadCmyk from './cmyk?lazy';
import { END_OF_IMAGE, type JpegOutline, readOutline } from './markers';

const decoder = /* @__PURE__ */ new EmscriptenCodec<MozJPEGModule>(createDecoder, readWasm);

/** Warnings that cameras and editors cause in files whose pixels are all there. */
const HARMLESS = /extraneous bytes|unknown JFIF revision|Unknown Adobe color transform|Invalid SOS parameters/;

/** Every block of 8 x 8 pixels takes at least a bit. */
const MAX_PIXELS_PER_BYTE = 8 * 64;

function decodeStored(file: Uint8Array, outline: JpegOutline): Pixmap {
  const { width, height, hasEndMarker } = outline;
  // A progressive file that is cut between scans would pass for a blurred picture.
  if (width * height > MAX_PIXELS_PER_BYTE * file.length || (outline.isProgressive && !hasEndMarker)) failTruncated();
  const bytes = hasEndMarker ? file : joinBytes([file, Uint8Array.of(0xff, END_OF_IMAGE)]);
  if (outline.componentCount === 4) {
    const pixmap = loadCmyk<typeof import('./cmyk')>().decodeCmyk(bytes, width, height);
    return pixmap ?? (hasEndMarker ? failDamaged() : failTruncated());
  }
  const pixels = decoder.run(
    (api) => api.decode(bytes as Uint8Array<ArrayBuffer>, false) ?? failDamaged(),
    (message) => (hasEndMarker ? HARMLESS.test(message) || fail(message) : failTruncated()),
  );
  return new Pixmap(width, height, pixels.data);
}

export function open(bytes: Uint8Array): OpenedImage {
  const outline = readOutline(bytes);
  const { width, height, exif } = outline;
  return { width, height, decode: () => turnUpright(decodeStored(bytes, outline), exif) };
}
