// node-canvas's pixel formats of other than 32 bits. A canvas is drawn in RGBA whatever its format, and these convert
// at its edges. Rows are padded to four bytes and words are little-endian, as in Cairo.
import { joinBytes } from '../../codec/bytes';
import type { Encoding } from '../../codec/encoding';
import { checkedSettings } from '../../codec/png/encode';
import { writeSamples } from '../../codec/png/indexed';
import { finish } from '../../codec/steps';
import { Pixmap } from '../../index';

export type PackedFormat = 'A8' | 'A1' | 'RGB16_565' | 'RGB30';

interface Layout {
  readonly bits: 1 | 8 | 16 | 32;
  /** From the RGBA pixel that starts at `at`. */
  pack(rgba: ArrayLike<number>, at: number): number;
  /** To an RGBA word, with red in the low byte. */
  unpack(value: number): number;
}

const OPAQUE = 255 << 24;

/** Repeats the high bits below, so that the largest value stays the largest. */
function widened(value: number, bits: number, to: number = 8): number {
  return (value << (to - bits)) | (value >> (2 * bits - to));
}

const LAYOUTS: Record<PackedFormat, Layout> = {
  A8: { bits: 8, pack: (rgba, at) => rgba[at + 3], unpack: (alpha) => alpha << 24 },
  A1: { bits: 1, pack: (rgba, at) => rgba[at + 3] >> 7, unpack: (isSet) => (isSet ? OPAQUE : 0) },
  RGB16_565: {
    bits: 16,
    pack: (rgba, at) => ((rgba[at] >> 3) << 11) | ((rgba[at + 1] >> 2) << 5) | (rgba[at + 2] >> 3),
    unpack: (word) =>
      widened(word >> 11, 5) | (widened((word >> 5) & 63, 6) << 8) | (widened(word & 31, 5) << 16) | OPAQUE,
  },
  RGB30: {
    bits: 32,
    pack: (rgba, at) =>
      (widened(rgba[at], 8, 10) << 20) | (widened(rgba[at + 1], 8, 10) << 10) | widened(rgba[at + 2], 8, 10),
    unpack: (word) => ((word >> 22) & 255) | (((word >> 12) & 255) << 8) | (((word >> 2) & 255) << 16) | OPAQUE,
  },
};

export function strideOf(format: PackedFormat, width: number): number {
  return 4 * Math.ceil((width * LAYOUTS[format].bits) / 32);
}

/** One number for each pixel. */
export function samplesOf(
  format: PackedFormat,
  rgba: ArrayLike<number>,
): Uint8ClampedArray<ArrayBuffer> | Uint16Array<ArrayBuffer> {
  const { bits, pack } = LAYOUTS[format];
  const samples = new (bits === 16 ? Uint16Array : Uint8ClampedArray)(rgba.length / 4);
  for (let at = 0; at < samples.length; at++) samples[at] = pack(rgba, 4 * at);
  return samples;
}

export function rgbaOf(format: PackedFormat, samples: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const [{ unpack }, words] = [LAYOUTS[format], new Int32Array(samples.length)];
  for (let at = 0; at < words.length; at++) words[at] = unpack(samples[at]);
  return new Uint8Array(words.buffer);
}

/** The pixels, with no more than the format holds. */
export function reduced(format: PackedFormat, pixels: Pixmap): Pixmap {
  const { width, height, data, colorSpace } = pixels;
  return format === 'RGB30'
    ? pixels
    : new Pixmap(width, height, rgbaOf(format, samplesOf(format, data)), { colorSpace });
}

function rawBytes(format: PackedFormat, { width, height, data }: Pixmap): Uint8Array {
  const { bits, pack } = LAYOUTS[format];
  const rowWords = strideOf(format, width) / 4;
  const words = new Int32Array(rowWords * height);
  for (let y = 0, from = 0; y < height; y++) {
    for (let bit = 0; bit < width * bits; bit += bits, from += 4)
      words[y * rowWords + (bit >> 5)] |= pack(data, from) << (bit & 31);
  }
  return new Uint8Array(words.buffer);
}

/** A raw buffer, or the PNG of an alpha format: its values are greys, or indices if there is a palette. Otherwise null. */
export function fileOf(format: PackedFormat, pixels: Pixmap, { format: type, options }: Encoding): Uint8Array | null {
  const { bits } = LAYOUTS[format];
  if (type === 'raw') return rawBytes(format, pixels);
  if (type !== 'png' || bits > 8) return null;
  const samples = new Uint8Array(samplesOf(format, pixels.data).buffer);
  let palette =
    typeof options.palette === 'object' ? Uint8Array.from(options.palette.subarray(0, 4 << bits)) : undefined;
  if (palette) {
    // Readers refuse an index that is past the palette, so those are given transparent entries.
    const colorCount = 1 + samples.reduce((most, index) => Math.max(most, index), 0);
    palette = joinBytes([palette, new Uint8Array(Math.max(4 * colorCount - palette.length, 0))]);
  }
  const size = { width: pixels.width, height: pixels.height };
  return finish(writeSamples(size, samples, bits, palette, checkedSettings(options)));
}
