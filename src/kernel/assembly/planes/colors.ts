// Converts straight RGBA pixels between colour spaces, in place. `color/conversion.ts` makes the tables.

const CHANNEL_BYTES = 256 * 8;
const LEVELS = 3 * CHANNEL_BYTES;

/** One 64-bit sum holds the linear red, green and blue, in 16 bits each. @inline */
function lightOf(pixel: usize, tables: usize, offset: usize): u64 {
  const red = load<u64>(tables + 8 * usize(load<u8>(pixel + offset)));
  const green = load<u64>(tables + 8 * usize(load<u8>(pixel + offset, 1)), CHANNEL_BYTES);
  return red + green + load<u64>(tables + 8 * usize(load<u8>(pixel + offset, 2)), 2 * CHANNEL_BYTES);
}

/** @inline */
function storeLevels(pixel: usize, tables: usize, light: u64): void {
  store<u8>(pixel, load<u8>(tables + usize(u16(light)), LEVELS));
  store<u8>(pixel, load<u8>(tables + usize(u32(light) >> 16), LEVELS), 1);
  store<u8>(pixel, load<u8>(tables + usize(light >> 32), LEVELS), 2);
}

export function convertColors(start: usize, byteCount: usize, tables: usize): void {
  for (let at = start, end = start + byteCount; at < end; at += 4) storeLevels(at, tables, lightOf(at, tables, 0));
}
