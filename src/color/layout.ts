// The memory of the colour module. Both compilers read this file.

/** The straight RGBA pixels that are being converted, with room for a loop to overrun. */
export const PIXELS = 1024;
export const PIXEL_BYTES = 16 << 10;
/** For each channel and sample, what it adds to linear red, green and blue, as three of four u16. */
export const SHARES = PIXELS + PIXEL_BYTES + 64;
export const CHANNEL_BYTES = 256 * 8;
/** The level for each sum of three shares. */
export const LEVELS = SHARES + 3 * CHANNEL_BYTES;
/** For each pair of red and green samples: the red and green levels, and as a u16 what the two add to blue. */
export const PAIRS = LEVELS + (1 << 16);
export const MEMORY_BYTES = PAIRS + (4 << 16);
