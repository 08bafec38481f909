import type { WebPModule } from '@jsquash/webp/codec/enc/webp_enc.js';
import createEncoder from '@jsquash/webp/codec/enc/webp_enc_simd.js';
import compile from '@jsquash/webp/codec/enc/webp_enc_simd.wasm?module';
import { defaultOptions } from '@jsquash/webp/meta.js';
import type { Pixmap } from '../../pixmap/pixmap';
import { joinBytes } from '../bytes';
import { EmscriptenCodec } from '../emscripten';
import { fail } from '../format';
import { HAS_ALPHA, extendedHeaderParts, fileParts, pixelChunkParts } from './riff';

const encoder = /* @__PURE__ */ new EmscriptenCodec<WebPModule>(createEncoder, compile);

/** For a lossless file, libwebp reads `quality` as effort. */
const LOSSLESS = { lossless: 1, quality: 50, method: 1 };

export function encode(pixmap: Pixmap, quality: number): Uint8Array<ArrayBuffer> {
  const options = { ...defaultOptions, ...(quality === 100 ? LOSSLESS : { quality, method: 3 }) };
  const straight = pixmap.toBytes({ alphaType: 'straight' });
  const file = encoder.run(
    (api) =>
      api.encode(straight, pixmap.width, pixmap.height, options) ?? fail('the picture is too large for the codec'),
  );
  if (pixmap.colorSpace === 'srgb') return file as Uint8Array<ArrayBuffer>;
  const header = extendedHeaderParts(pixmap.isOpaque() ? 0 : HAS_ALPHA, pixmap.width, pixmap.height, pixmap.colorSpace);
  return joinBytes(fileParts([...header, ...pixelChunkParts(file)]));
}
