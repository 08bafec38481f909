import createDecoder, { type WebPModule } from '@jsquash/webp/codec/dec/webp_dec.js';
import compile from '@jsquash/webp/codec/dec/webp_dec.wasm?module';
import { EmscriptenCodec } from '../emscripten';

/** It is apart from the container's code, which a thread that leaves the pixels to a worker needs too. */
export const decoder = /* @__PURE__ */ new EmscriptenCodec<WebPModule>(createDecoder, compile);
