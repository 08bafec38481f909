// The remaining names of node-canvas.

/** The version of the package `inkstrip-canvas`, which passes for a late node-canvas 3. */
export const version: string = '3.101.0';

/** Programs look at these to learn whether a format is there. Each is, with none of these libraries. */
const NO_LIBRARY = '0.0.0';
/** There is no Cairo here. */
export const cairoVersion: string = NO_LIBRARY;
/** There is no Pango here. */
export const pangoVersion: string = NO_LIBRARY;
/** There is no FreeType here. */
export const freetypeVersion: string = NO_LIBRARY;
/** There is no libjpeg here. */
export const jpegVersion: string = NO_LIBRARY;
/** There is no giflib here. */
export const gifVersion: string = NO_LIBRARY;
/** There is no librsvg here. */
export const rsvgVersion: string = NO_LIBRARY;

/** The options for a PNG file. */
export interface PngConfig {
  compressionLevel?: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  /** It has no effect. */
  filters?: number;
  /** Straight RGBA bytes. An A8 or A1 canvas's values are indices into it; other pixels take its nearest colour. */
  palette?: Uint8ClampedArray;
  backgroundIndex?: number;
  /** In pixels per inch. */
  resolution?: number;
}

/** The options for a JPEG file. */
export interface JpegConfig {
  quality?: number;
  progressive?: boolean;
  chromaSubsampling?: boolean;
}

/** The DOM's operators and node-canvas's own, of which 'saturate' is ignored. */
export type GlobalCompositeOperation =
  globalThis.GlobalCompositeOperation | 'clear' | 'destination' | 'normal' | 'saturate';
