// The options of PDF and SVG canvases, as the Node canvases name them.
import type { PdfOptions } from '../pdf/options';

/** Programs typed for the Node canvases assign to these. */
type DocumentOptions = { -readonly [Name in keyof Omit<PdfOptions, 'pageSize'>]: PdfOptions[Name] };

/** node-canvas's options for a PDF, and those of `inkstrip/pdf`. */
export interface PdfConfig extends DocumentOptions {
  modDate?: Date;
}

/** From @napi-rs/canvas: any of these makes an SVG canvas. The output is always compact, with relative paths. */
export enum SvgExportFlag {
  ConvertTextToPaths = 1,
  NoPrettyXML = 2,
  RelativePathEncoding = 4,
}

/** The options for a PDF of @napi-rs/canvas, and those of `inkstrip/pdf`. */
export interface PDFMetadata extends DocumentOptions {
  /** The resolution of the parts that become images. Default 144. */
  rasterDPI?: number;
  /** From 0 to 100, opaque images are stored as JPEG of that quality. Default 101, which loses nothing. */
  encodingQuality?: number;
  /** Refused if true: there is no checker to show that a file conforms to PDF/A. */
  pdfa?: boolean;
  /** From 0 to 9, or -1 for the default. */
  compressionLevel?: number;
}

/** In points. The largest is a size that a canvas can have. */
export const [MIN_PAGE_SIDE, MAX_PAGE_SIDE] = [0.01, 2 ** 30];
