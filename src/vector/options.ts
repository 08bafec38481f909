// The options that PDF and SVG output share.
import type { Rect } from '../geometry/rect';
import type { Budget } from '../support/budget';
import { between, oneOf, refuse } from '../support/checks';

/** Why a part of a picture became an image. */
export type RasterReason = 'blur' | 'filter' | 'operator' | 'shader' | 'gradient' | 'mesh' | 'stroke' | 'complexity';

/** A part of a picture that the format cannot express, and that became an image. */
export interface RasterizedPart {
  readonly reason: RasterReason;
  /** From 1. */
  readonly page: number;
  /** In the picture's units. */
  readonly bounds: Rect;
  /** Its pixels for each unit: `rasterScale`, or less if the part is very large. */
  readonly scale: number;
}

/** What PDF and SVG output both take. */
export interface ExportOptions {
  /** Whether glyphs are written as text or only as shapes. Default 'text' for PDF, and 'outlines' for SVG. */
  readonly text?: 'text' | 'outlines';
  /** Pixels for each unit of the picture, in the parts that become images. Default 2. */
  readonly rasterScale?: number;
  /** Told of each part that becomes an image. It may throw, to refuse such output. */
  readonly onRasterize?: (part: RasterizedPart) => void;
  /** Told of what cannot be kept at all, such as a link that leads nowhere. */
  readonly onWarning?: (message: string) => void;
  /** What each page may spend. */
  readonly budget?: Budget;
}

const DEFAULT_RASTER_SCALE = 2;
const [MIN_RASTER_SCALE, MAX_RASTER_SCALE] = [1e-6, 1e3];

export function fullExportOptions(options: ExportOptions, defaultText: 'text' | 'outlines'): Required<ExportOptions> {
  if (typeof options !== 'object' || options === null) refuse('options', 'an object', options);
  const { text = defaultText, rasterScale = DEFAULT_RASTER_SCALE } = options;
  const { onRasterize = (): void => {}, onWarning = (): void => {} } = options;
  if (typeof onRasterize !== 'function') refuse('onRasterize', 'a function', onRasterize);
  if (typeof onWarning !== 'function') refuse('onWarning', 'a function', onWarning);
  return {
    text: oneOf('text', text, ['text', 'outlines']),
    rasterScale: between('rasterScale', rasterScale, MIN_RASTER_SCALE, MAX_RASTER_SCALE),
    onRasterize,
    onWarning,
    budget: options.budget ?? {},
  };
}
