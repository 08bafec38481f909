// The colour module: converts pixels in place, through the tables that `../conversion.ts` makes.
import { CHANNEL_BYTES, LEVELS, MEMORY_BYTES, PAIRS, PIXELS, SHARES } from '../layout';

memory.grow(MEMORY_BYTES >> 16);

/** One 64-bit sum holds linear red, green and blue, in 16 bits each. @inline */
function lightOf(red: usize, green: usize, blue: usize): u64 {
  return (
    load<u64>(8 * red, SHARES) +
    load<u64>(8 * green, SHARES + CHANNEL_BYTES) +
    load<u64>(8 * blue, SHARES + 2 * CHANNEL_BYTES)
  );
}

/** @inline */
function levelOf(light: u32): u32 {
  return load<u8>(light, LEVELS);
}

/** @inline */
function convertPixel(at: usize): void {
  const light = lightOf(load<u8>(at, PIXELS), load<u8>(at, PIXELS + 1), load<u8>(at, PIXELS + 2));
  store<u16>(at, levelOf(u16(light)) | (levelOf(u32(light) >> 16) << 8), PIXELS);
  store<u8>(at, levelOf(u32(light >> 32)), PIXELS + 2);
}

export function convert(byteCount: usize): void {
  for (let at: usize = 0; at < byteCount; at += 8) {
    convertPixel(at);
    convertPixel(at + 4);
  }
}

/** For shares in which blue adds nothing to red or green, as between sRGB, Display P3 and Adobe RGB. */
export function buildPairs(): void {
  const noBlue = u32(load<u16>(SHARES + 2 * CHANNEL_BYTES, 4));
  for (let pair: usize = 0; pair < 1 << 16; pair++) {
    const light = lightOf(pair & 0xff, pair >> 8, 0);
    const levels = levelOf(u16(light)) | (levelOf(u32(light) >> 16) << 8);
    store<u32>(4 * pair, levels | ((u32(light >> 32) - noBlue) << 16), PAIRS);
  }
}

/** @inline */
function convertPixelByPair(at: usize): void {
  const pair = load<u32>(4 * usize(load<u16>(at, PIXELS)), PAIRS);
  const blue = u32(load<u16>(8 * usize(load<u8>(at, PIXELS + 2)), SHARES + 2 * CHANNEL_BYTES + 4));
  store<u16>(at, pair, PIXELS);
  store<u8>(at, levelOf((pair >> 16) + blue), PIXELS + 2);
}

/** Gives what `convert` does, with half the look-ups. */
export function convertByPairs(byteCount: usize): void {
  for (let at: usize = 0; at < byteCount; at += 16) {
    convertPixelByPair(at);
    convertPixelByPair(at + 4);
    convertPixelByPair(at + 8);
    convertPixelByPair(at + 12);
  }
}
