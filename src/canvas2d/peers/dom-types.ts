// The Node canvases declare the DOM's types for themselves, so programs import these names from them.
import type { CanvasRenderingContext2D } from '../context';
import type { ContextAttributes } from './pixel-format';

/** The options of `getContext`. */
export type CanvasRenderingContext2DSettings = ContextAttributes;
/** The values of `colorType`, which has no effect. */
export type CanvasPixelFormat = NonNullable<ContextAttributes['colorType']>;
/** The value of `toneMapping`, which has no effect. */
export type CanvasToneMapping = NonNullable<ContextAttributes['toneMapping']>;
/** A part of the context. */
export type CanvasSettings = Pick<CanvasRenderingContext2D, 'getContextAttributes'>;
/** A part of the context. */
export type CanvasPDFAnnotations = Pick<
  CanvasRenderingContext2D,
  'annotateLinkUrl' | 'annotateLinkToDestination' | 'annotateNamedDestination'
>;
/** A part of the context. */
export type CanvasTextDrawingStyles = globalThis.CanvasTextDrawingStyles & { lang: string };

/** As in the DOM. */
export type CanvasCompositing = globalThis.CanvasCompositing;
/** As in the DOM. */
export type CanvasDirection = globalThis.CanvasDirection;
/** As in the DOM. */
export type CanvasDrawPath = globalThis.CanvasDrawPath;
/** As in the DOM. */
export type CanvasFillRule = globalThis.CanvasFillRule;
/** As in the DOM. */
export type CanvasFillStrokeStyles = globalThis.CanvasFillStrokeStyles;
/** As in the DOM. */
export type CanvasFilters = globalThis.CanvasFilters;
/** As in the DOM. */
export type CanvasFontKerning = globalThis.CanvasFontKerning;
/** As in the DOM. */
export type CanvasFontStretch = globalThis.CanvasFontStretch;
/** As in the DOM. */
export type CanvasFontVariantCaps = globalThis.CanvasFontVariantCaps;
/** As in the DOM. */
export type CanvasImageData = globalThis.CanvasImageData;
/** As in the DOM. */
export type CanvasImageSmoothing = globalThis.CanvasImageSmoothing;
/** As in the DOM. */
export type CanvasLineCap = globalThis.CanvasLineCap;
/** As in the DOM. */
export type CanvasLineJoin = globalThis.CanvasLineJoin;
/** As in the DOM. */
export type CanvasPath = globalThis.CanvasPath;
/** As in the DOM. */
export type CanvasPathDrawingStyles = globalThis.CanvasPathDrawingStyles;
/** As in the DOM. */
export type CanvasRect = globalThis.CanvasRect;
/** As in the DOM. */
export type CanvasShadowStyles = globalThis.CanvasShadowStyles;
/** As in the DOM. */
export type CanvasState = globalThis.CanvasState;
/** As in the DOM. */
export type CanvasText = globalThis.CanvasText;
/** As in the DOM. */
export type CanvasTextAlign = globalThis.CanvasTextAlign;
/** As in the DOM. */
export type CanvasTextBaseline = globalThis.CanvasTextBaseline;
/** As in the DOM. */
export type CanvasTextRendering = globalThis.CanvasTextRendering;
/** As in the DOM. */
export type CanvasTransform = globalThis.CanvasTransform;
/** As in the DOM. */
export type DOMMatrixInit = globalThis.DOMMatrixInit;
/** As in the DOM. */
export type DOMMatrixReadOnly = globalThis.DOMMatrixReadOnly;
/** As in the DOM. */
export type DOMPointInit = globalThis.DOMPointInit;
/** As in the DOM. */
export type DOMPointReadOnly = globalThis.DOMPointReadOnly;
/** As in the DOM. */
export type DOMRectInit = globalThis.DOMRectInit;
/** As in the DOM. */
export type DOMRectReadOnly = globalThis.DOMRectReadOnly;
/** As in the DOM. */
export type ImageSmoothingQuality = globalThis.ImageSmoothingQuality;
/** As in the DOM. */
export type PredefinedColorSpace = globalThis.PredefinedColorSpace;
