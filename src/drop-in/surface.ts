/// <reference lib="dom" preserve="true" />
// Every name of `inkstrip/canvas2d`. Those that it has promised otherwise than the Node canvases are here as theirs.
import { CanvasRenderingContext2D as Context, type DomContext } from '../canvas2d/context';

/** The 2D context. Its `canvas` can be assigned to, and its type passes for the DOM's. */
export const CanvasRenderingContext2D: typeof Context = Context;
export type CanvasRenderingContext2D = Context & DomContext;
/** The context's type under the name that @napi-rs/canvas gives it. */
export type SKRSContext2D = CanvasRenderingContext2D;

export * from '../canvas2d/surface';
export { GlobalFonts, type IGlobalFonts } from './global-fonts';
export { Image, ImageData, loadImage } from './images';
