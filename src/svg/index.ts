import { Canvas } from '../canvas/canvas';
import type { Rect } from '../geometry/rect';
import { Color, type ColorLike } from '../paint/color';
import { Paint } from '../paint/paint';
import type { Pixmap } from '../pixmap/pixmap';
import { positive } from '../support/checks';
import type { FontLibrary } from '../text/index';
import { Painter } from './painter';
import { cascade } from './style';
import { length, sized, unitTo, viewBoxOf } from './values';
import { type SvgNode, readTree } from './xml';

const MAX_EMBEDDING = 4;

/** How a document is read. */
export interface SvgOptions {
  /** Gives the bytes of an outside image. Nothing else is ever read. */
  readonly resolve?: (href: string) => Uint8Array | undefined;
  /** Told once of each thing that is not drawn as written. */
  readonly onWarning?: (message: string) => void;
  /** Default `FontLibrary.shared`. */
  readonly fonts?: FontLibrary;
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
  return openDocument(source, options, 0);
}

function openDocument(source: string | Uint8Array, options: SvgOptions, depth: number, host?: Painter): SvgDocument {
  if (depth > MAX_EMBEDDING) throw new RangeError(`SVG images nest deeper than ${MAX_EMBEDDING}`);
  // As in a browser, an SVG shown as an image loads no outside files.
  const open = (bytes: Uint8Array, painter: Painter): SvgDocument =>
    openDocument(bytes, { fonts: options.fonts, onWarning: warn }, depth + 1, painter);
  const root = readTree(source);
  const nodes: SvgNode[] = [];
  const ids = new Map<string, SvgNode>();
  const visit = (node: SvgNode): void => {
    nodes.push(node);
    if (node.attributes.id && !ids.has(node.attributes.id)) ids.set(node.attributes.id, node);
    node.children.forEach(visit);
  };
  visit(root);
  const told = new Set<string>();
  const warn = (message: string): void => {
    if (!told.has(message)) options.onWarning?.(message);
    told.add(message);
  };
  cascade(nodes, warn);
  const box = viewBoxOf(root.attributes.viewBox) ?? sized(0, 0, 100, 100);
  const scope = { width: box.width, height: box.height, style: {} };
  const width = positive('SVG width', length(root.attributes.width, scope, 'x', box.width));
  const height = positive('SVG height', length(root.attributes.height, scope, 'y', box.height));
  return {
    width,
    height,
    draw(canvas: Canvas, rect: Rect = sized(0, 0, width, height)): void {
      canvas.save();
      try {
        canvas.intersectScissor(rect.x0, rect.y0, rect.width, rect.height);
        canvas.concat(unitTo(rect));
        canvas.scale(1 / width, 1 / height);
        const background = Color.parse(root.declared['background-color'] ?? '');
        if (background) canvas.fillRect(0, 0, width, height, Paint.color(background));
        new Painter(ids, warn, { fonts: options.fonts, resolve: options.resolve, open }, host).draw(canvas, root, {
          width,
          height,
          style: {},
        });
      } finally {
        canvas.restore();
      }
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
