/// <reference lib="dom" preserve="true" />
// Every name of `inkstrip/canvas2d`.
import { Canvas } from './canvas';
import { CanvasRenderingContext2D as Context } from './context';
import type { OffscreenContext } from './offscreen-canvas';
import type { ContextAttributes } from './peers/pixel-format';

/** The 2D context of the HTML standard. Its type passes for the DOM's, so that libraries accept it. */
export const CanvasRenderingContext2D: typeof Context = Context;
export type CanvasRenderingContext2D = Context & globalThis.CanvasRenderingContext2D;
/** The context's type under the name that @napi-rs/canvas gives it. */
export type SKRSContext2D = CanvasRenderingContext2D;
/** The context under node-canvas's older name. */
export const Context2d: typeof Context = Context;
export type Context2d = CanvasRenderingContext2D;
/** The context of an OffscreenCanvas, which is of the same class. */
export const OffscreenCanvasRenderingContext2D: typeof Context = Context;
export type OffscreenCanvasRenderingContext2D = OffscreenContext;
/** The canvas under another name from @napi-rs/canvas. */
export const CanvasElement: typeof Canvas = Canvas;
export type CanvasElement = Canvas;
/** The same again: `type` tells an SVG canvas from others. */
export const SVGCanvas: typeof Canvas = Canvas;
export type SVGCanvas = Canvas;
/** The options of `getContext` under node-canvas's name. */
export type NodeCanvasRenderingContext2DSettings = ContextAttributes;

export { Canvas, type SvgCanvas, createCanvas } from './canvas';
export { type PDFMetadata, type PdfConfig, SvgExportFlag } from './document-types';
export { PDFDocument } from './pdf-document';
export type { EncodeOptions } from './encode';
export { DOMMatrix, DOMPoint } from './dom-matrix';
export { DOMRect } from './dom-rect';
export { Image, type ImageLocation, type LoadImageOptions, loadImage } from './image';
export { ImageBitmap, createImageBitmap } from './image-bitmap';
export {
  ImageData,
  type ImageDataArray,
  type ImageDataFloat16Array,
  type ImageDataOf,
  type ImageDataPixelFormat,
  type ImageDataSettings,
  createImageData,
} from './image-data';
export type { ImageSource } from './image-source';
export { Path2D } from './path2d';
export { CanvasGradient, CanvasPattern } from './styles';
export { type FontFaceOptions, clearAllCache, deregisterAllFonts, registerFont } from './fonts';
export { TextMetrics } from './text';
export { ImageBitmapRenderingContext, OffscreenCanvas } from './offscreen-canvas';

export * from './peers/dom-types';
export { FontFace, type FontFaceDescriptors, FontFaceSet, fonts } from './peers/font-face';
export * from './peers/gif-encoder';
export { FontKey, type FontVariationAxis, GlobalFonts, type IGlobalFonts } from './peers/global-fonts';
export * from './peers/napi';
export * from './peers/node-canvas';
export * from './peers/path-types';
export type { ContextAttributes } from './peers/pixel-format';
export { JPEGStream, PDFStream, PNGStream } from './peers/streams';
