export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

// The colour types.
export const GREY = 0;
export const RGB = 2;
export const INDEXED = 3;
export const GREY_ALPHA = 4;
export const RGBA = 6;
