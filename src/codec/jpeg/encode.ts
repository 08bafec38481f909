import createEncoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js';
import readWasm from '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm?bytes';
import { defaultOptions } from '@jsquash/jpeg/meta.js';
import type { Pixmap } from '../../pixmap/pixmap';
import { EmscriptenCodec } from '../emscripten';

const encoder = /* @__PURE__ */ new EmscriptenCodec<MozJPEGModule>(createEncoder, readWasm);

/** The tables in the standard's annex, with which a quality means what it does in other encoders. */
const STANDARD_TABLES = 0;

export function encode({ data, width, height }: Pixmap, quality: number): Uint8Array<ArrayBuffer> {
  const options = { ...defaultOptions, quality, baseline: true, progressive: false, quant_table: STANDARD_TABLES };
  // Premultiplied colour is already the colour over black, and the library ignores alpha.
  const file = encoder.run((api) => api.encode(data as Uint8Array<ArrayBuffer>, width, height, options));
  return file as Uint8Array<ArrayBuffer>;
}
