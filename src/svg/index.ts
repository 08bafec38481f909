import { Canvas } from '../canvas/canvas';
import loadForecast from '../canvas/forecast?lazy';
import { SHADER_WORK } from '../canvas/work';
import type { Rect } from '../geometry/rect';
import { onBudget } from '../kernel/kernel';
import type { ColorLike } from '../color/color';
import { finiteRect } from '../paint/pattern';
import type { Pixmap } from '../pixmap/pixmap';
import { boxArea } from '../support/box';
import { type Budget, type BudgetOptions, Meter, meterFor, metered } from '../support/budget';
import { checkedString, instanceOf, positive, refuse } from '../support/checks';
import type { FontLibrary } from '../text/library';
import { compose, fit } from './document/transforms';
import { sized } from './document/values';
import { layered, prepared } from './figures/figure';
import { Instances } from './limits';
import { openDocument } from './open';
import type { Outside } from './resources';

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
  /** What the call may spend. That of `parseSvg` also holds for each `draw` that has none of its own. */
  readonly budget?: Budget;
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
  draw(canvas: Canvas, rect: Rect | undefined, options: BudgetOptions): void;
}

const SUBJECT = 'the SVG';

interface Drawable extends Omit<SvgDocument, 'draw'> {
  /** `forecasts` says whether to refuse a drawing that is plainly too much before any of it is made. */
  drawOn(canvas: Canvas, rect: Rect, meter: Meter, forecasts: boolean): void;
}

function open(source: string | Uint8Array, options: SvgOptions, meter: Meter): Drawable {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) refuse('source', 'a string or bytes', source);
  const { resolve, fonts, defaultFontFamily, onWarning } = options;
  checkedString('defaultFontFamily', defaultFontFamily ?? '');
  const told = new Set<string>();
  // What the caller's own functions do is not the document's to pay for.
  const outside: Outside = {
    fonts,
    defaultFontFamily,
    resolve: resolve && ((href) => metered(null, () => resolve(href))),
    warn(message) {
      if (!told.has(message)) metered(null, () => onWarning?.(message));
      told.add(message);
    },
  };
  const instances = new Instances(meter);
  const { width, height, figure, hasOffscreenWork } = onBudget(meter, () =>
    openDocument(source, outside, instances, 0),
  );
  return {
    width,
    height,
    drawOn(canvas, rect, meter, forecasts) {
      const rootTransform = compose(canvas.transform, fit(sized(0, 0, width, height), rect, 'none'));
      const { device } = canvas;
      const bounds = device.isRecording ? sized(0, 0, device.width, device.height) : device.bounds;
      const placed = prepared(canvas.globalAlpha < 1 ? layered(figure, {}) : figure, (target) => {
        target.clipPath(rect);
        target.setTransform(rootTransform);
      });
      onBudget(meter, () => {
        if (forecasts && (hasOffscreenWork || instances.spent * boxArea(bounds) * SHADER_WORK > meter.workLeft)) {
          loadForecast<typeof import('../canvas/forecast')>().forecast(meter, bounds, (counter) => {
            counter.setTransform(canvas.transform);
            placed.draw(counter, { rootTransform });
          });
        }
        placed.draw(canvas, { rootTransform });
      });
    },
  };
}

/** Parses SVG text, or the bytes of an .svg or .svgz file. */
export function parseSvg(source: string | Uint8Array, options: SvgOptions = {}): SvgDocument {
  const { width, height, drawOn } = open(source, options, new Meter(SUBJECT, options.budget));
  const ownBudget = options.budget && { ...options.budget };
  return {
    width,
    height,
    draw(canvas: Canvas, rect: Rect = sized(0, 0, width, height), drawOptions?: BudgetOptions): void {
      const budget = drawOptions?.budget ?? ownBudget;
      // A recording may be meant for tiles that each have a budget, so it is judged whole only on request.
      const forecasts = !instanceOf('canvas', canvas, Canvas, 'Canvas').device.isRecording || budget !== undefined;
      drawOn(canvas, finiteRect('rect', rect), meterFor(SUBJECT, budget), forecasts);
    },
  };
}

/** Parses and draws a document. Given both a width and a height, it fits inside them. */
export function renderSvg(source: string | Uint8Array, options: RenderSvgOptions = {}): Pixmap {
  const meter = new Meter(SUBJECT, options.budget);
  const svg = open(source, options, meter);
  const ratio = (name: 'width' | 'height'): number =>
    options[name] === undefined ? Infinity : positive(name, options[name]) / svg[name];
  const fitted = Math.min(ratio('width'), ratio('height'));
  const scale = (fitted === Infinity ? 1 : fitted) * positive('scale', options.scale ?? 1);
  const [width, height] = [svg.width, svg.height].map((size) => Math.max(Math.ceil(size * scale - 1e-6), 1));
  meter.holdResult(4 * width * height);
  return onBudget(meter, () => {
    const canvas = new Canvas(width, height);
    if (options.background !== undefined) canvas.clear(options.background);
    svg.drawOn(canvas, sized(0, 0, width, height), meter, true);
    return canvas.flush();
  });
}
