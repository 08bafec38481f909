import { Canvas } from '../canvas/canvas';
import type { Rect } from '../geometry/rect';
import type { ColorLike } from '../paint/color';
import { finiteRect } from '../paint/pattern';
import { checkedString } from '../paint/text-settings';
import type { Pixmap } from '../pixmap/pixmap';
import { instanceOf, positive, refuse } from '../support/checks';
import type { FontLibrary } from '../text/library';
import loadCost from './cost?lazy';
import { compose, fit } from './document/transforms';
import { sized } from './document/values';
import { layered, prepared, transformed } from './figures/figure';
import { Budget, MAX_INSTANCES } from './limits';
import { openDocument } from './open';

/** How a document is read. */
export interface SvgOptions {
  /** Gives the bytes of an outside image, font, style sheet or SVG file. Nothing else is ever read. */
  readonly resolve?: (href: string) => Uint8Array | undefined;
  /** Told, while the document is parsed, once of each thing that is not drawn as written. */
  readonly onWarning?: (message: string) => void;
  /** Default `FontLibrary.shared`. */
  readonly fonts?: FontLibrary;
  /** For text that names no family, or only missing ones. Default a face of the kind that it names, else 'serif'. */
  readonly defaultFontFamily?: string;
}

/** How a document becomes pixels. With one of `width` and `height`, the other keeps the aspect ratio. */
export interface RenderSvgOptions extends SvgOptions {
  readonly width?: number;
  readonly height?: number;
  /** Multiplies the size. Default 1. */
  readonly scale?: number;
  readonly background?: ColorLike;
}

/** A parsed document, which stays vector until it is drawn. */
export interface SvgDocument {
  readonly width: number;
  readonly height: number;
  /** Stretches the document over a rectangle, by default one of its own size. */
  draw(canvas: Canvas, rect?: Rect): void;
}

/** Parses SVG text, or the bytes of an .svg or .svgz file. */
export function parseSvg(source: string | Uint8Array, options: SvgOptions = {}): SvgDocument {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) refuse('source', 'a string or bytes', source);
  const { resolve, fonts, defaultFontFamily, onWarning } = options;
  checkedString('defaultFontFamily', defaultFontFamily ?? '');
  const told = new Set<string>();
  const warn = (message: string): void => {
    if (!told.has(message)) onWarning?.(message);
    told.add(message);
  };
  const instances = new Budget(MAX_INSTANCES, `the SVG's references make more than ${MAX_INSTANCES} elements`);
  const { width, height, figure, hasOffscreenWork } = openDocument(
    source,
    { resolve, fonts, defaultFontFamily, warn },
    instances,
    0,
  );
  const page = sized(0, 0, width, height);
  return {
    width,
    height,
    draw(canvas: Canvas, rect: Rect = page): void {
      instanceOf('canvas', canvas, Canvas, 'Canvas');
      const rootTransform = compose(canvas.transform, fit(page, finiteRect('rect', rect), 'none'));
      if (hasOffscreenWork && !canvas.device.isRecording) {
        loadCost<typeof import('./cost')>().checkCost(canvas.device.bounds, (counter) =>
          transformed(figure, rootTransform).draw(counter, { rootTransform }),
        );
      }
      const placed = prepared(canvas.globalAlpha < 1 ? layered(figure, {}) : figure, () => {
        canvas.clipPath(rect);
        canvas.setTransform(rootTransform);
      });
      placed.draw(canvas, { rootTransform });
    },
  };
}

/** Parses and draws a document. Given both a width and a height, it fits inside them. */
export function renderSvg(source: string | Uint8Array, options: RenderSvgOptions = {}): Pixmap {
  const svg = parseSvg(source, options);
  const ratio = (name: 'width' | 'height'): number =>
    options[name] === undefined ? Infinity : positive(name, options[name]) / svg[name];
  const fitted = Math.min(ratio('width'), ratio('height'));
  const scale = (fitted === Infinity ? 1 : fitted) * positive('scale', options.scale ?? 1);
  const pixels = (size: number): number => Math.max(Math.ceil(size * scale - 1e-6), 1);
  const canvas = new Canvas(pixels(svg.width), pixels(svg.height));
  if (options.background !== undefined) canvas.clear(options.background);
  svg.draw(canvas, sized(0, 0, canvas.width, canvas.height));
  return canvas.flush();
}
