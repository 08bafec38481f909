// The remaining names of @napi-rs/canvas.
import { oneOf } from '../../support/checks';
import { asBuffer } from '../platform';
import loadOutlines from './svg-outlines?lazy';

/** An SVG file that looks the same with no fonts, since its text has become paths. */
export function convertSVGTextToPath(svg: string | Uint8Array): Buffer {
  return asBuffer(loadOutlines<typeof import('./svg-outlines')>().withOutlines(svg));
}

/** What `setTextRenderer` takes. */
export type TextRenderer = 'portable' | 'system';

let textRenderer: TextRenderer = 'portable';

/** It has no effect: text is the same on every machine. */
export function setTextRenderer(renderer: TextRenderer): void {
  textRenderer = oneOf('renderer', renderer, ['portable', 'system']);
}

/** What `setTextRenderer` was last given. */
export function getTextRenderer(): TextRenderer {
  return textRenderer;
}

/** Values for the `filters` option, which has no effect. */
export enum PngFilter {
  None = 0x08,
  Sub = 0x10,
  Up = 0x20,
  Avg = 0x40,
  Paeth = 0x80,
  All = 0xf8,
}

/** Values for AVIF's `chromaSubsampling` option. */
export enum ChromaSubsampling {
  Yuv444 = 0,
  Yuv422 = 1,
  Yuv420 = 2,
  Yuv400 = 3,
}

/** What a PNG or JPEG file says of itself. */
export interface ImageMetadata {
  /** In pixels per inch. */
  resolution?: number;
  title?: string;
  author?: string;
  description?: string;
  copyright?: string;
  software?: string;
  comment?: string;
}

/** The options for a JPEG file. */
export interface JpegEncodeOptions extends ImageMetadata {
  quality?: number;
}

/** The options for a PNG file. */
export interface PngEncodeOptions extends ImageMetadata {
  compressionLevel?: number;
  filters?: number;
}

/** The options for an AVIF file. `threads` has no effect. */
export interface AvifConfig {
  quality?: number;
  speed?: number;
  alphaQuality?: number;
  threads?: number;
  chromaSubsampling?: ChromaSubsampling;
}

/** The option for a still GIF file, which has no effect. */
export interface GifConfig {
  quality?: number;
}

/** The options of `convertToBlob`. */
export type ConvertToBlobOptions = ImageEncodeOptions;
/** The colour spaces of a context. */
export type ColorSpace = PredefinedColorSpace;
/** The entries of a planar matrix. */
export type DOMMatrix2DInit = Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>;

/** The part of a PDF page that is drawn on. */
export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}
