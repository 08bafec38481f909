/// <reference lib="dom" preserve="true" />
import { CanvasRenderingContext2D as Context } from './context';

/** The 2D context of the HTML standard. Its type passes for the DOM's, so that libraries accept it. */
export const CanvasRenderingContext2D: typeof Context = Context;
export type CanvasRenderingContext2D = Context & globalThis.CanvasRenderingContext2D;
/** The context's type under the name that @napi-rs/canvas gives it. */
export type SKRSContext2D = CanvasRenderingContext2D;

export { Canvas, type SvgCanvas, createCanvas } from './canvas';
export { type PDFMetadata, type PdfConfig, SvgExportFlag } from './document-types';
export { PDFDocument } from './pdf-document';
export type { EncodeOptions } from './encode';
export { DOMMatrix, DOMPoint } from './dom-matrix';
export { DOMRect } from './dom-rect';
export { Image, type ImageLocation, type LoadImageOptions, loadImage } from './image';
export { ImageData, createImageData } from './image-data';
export type { ImageSource } from './image-source';
export { Path2D } from './path2d';
export { CanvasGradient, CanvasPattern } from './styles';
export { type FontFaceOptions, GlobalFonts, clearAllCache, deregisterAllFonts, registerFont } from './fonts';
export { TextMetrics } from './text';
