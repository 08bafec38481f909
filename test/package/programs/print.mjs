import { decodeImage, encodeJpeg, encodeWebp } from 'inkstrip/codec';
import { draw } from './core.mjs';
import { digest } from './digest.mjs';

// These codecs load on first use, which a bundler must not lose.
for (const encode of [encodeJpeg, encodeWebp]) {
  if (decodeImage(encode(draw())).width !== 64) throw new Error(`${encode.name} changed the size`);
}
console.log(digest());
