// The numbers of the GIF89a specification that reading and writing share.

export const EXTENSION = 0x21;
export const GRAPHIC_CONTROL = 0xf9;
export const APPLICATION = 0xff;
export const IMAGE = 0x2c;
export const TRAILER = 0x3b;

export const HAS_PALETTE = 0x80;
export const IS_INTERLACED = 0x40;
export const HAS_TRANSPARENT_INDEX = 1;
export const DISPOSAL_SHIFT = 2;
export const KEEP = 1;
export const CLEAR = 2;

/** With its length first. */
export const LOOP_APPLICATION = '\x0bNETSCAPE2.0';
export const TICK_MS = 10;
export const MAX_CODE_BITS = 12;
export const MAX_CODES = 1 << MAX_CODE_BITS;
