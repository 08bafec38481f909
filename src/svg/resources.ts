// What a document takes from outside itself: images and fonts, from data URLs or the caller's `resolve`.
import type { Canvas } from '../canvas/canvas';
import loadCodec from '../codec/decode?lazy';
import { isDataUrl, readDataUrl } from '../support/data-url';
import { remembered } from '../support/remembered';
import type { FontLibrary } from '../text/library';
import { outsideElements } from './document/tree';
import { sized } from './document/values';
import type { SvgNode, Warn } from './document/xml';
import type { Embedded } from './figures/builder';
import { MAX_OUTSIDE_FILES, OverLimit, documentMeter, endsDocument } from './limits';

export interface Outside {
  readonly resolve?: (href: string) => Uint8Array | undefined;
  readonly fonts?: FontLibrary;
  readonly defaultFontFamily?: string;
  readonly warn: Warn;
}

export function bytesOf(href: string, { resolve }: Outside): Uint8Array {
  const bytes = isDataUrl(href) ? readDataUrl(href) : resolve?.(href);
  if (!bytes) throw new Error('it was not resolved');
  return bytes;
}

function rasterImage(bytes: Uint8Array): Embedded {
  const texture = loadCodec<typeof import('../codec/decode')>().decodeTexture(bytes);
  const { width, height } = texture;
  documentMeter().hold(4 * width * height);
  return {
    width,
    height,
    figure: (isPixelated) => ({
      bounds: () => sized(0, 0, width, height),
      draw: (canvas: Canvas) => canvas.drawPixmap(texture, 0, 0, { sampling: isPixelated ? 'nearest' : 'bicubic' }),
      isOneDraw: true,
    }),
  };
}

/** Gives each image once. One that cannot be had is a warning, unless it is past a limit. */
export function imageLoader(
  outside: Outside,
  openSvg: (bytes: Uint8Array) => Embedded,
): (href: string) => Embedded | null {
  const known = new Map<string, Embedded | null>();
  const load = (href: string): Embedded | null => {
    try {
      const bytes = bytesOf(href.trim(), outside);
      const isRaster = loadCodec<typeof import('../codec/decode')>().detectAnyImageFormat(bytes);
      return isRaster ? rasterImage(bytes) : openSvg(bytes);
    } catch (cause) {
      if (endsDocument(cause)) throw cause;
      outside.warn(`cannot draw image ${href.slice(0, 60)}: ${(cause as Error).message}`);
      return null;
    }
  };
  return (href) => {
    if (!known.has(href)) known.set(href, load(href));
    return known.get(href)!;
  };
}

/** Reads a document's style sheets and the other SVG files that it refers to. */
export function fileLoader(outside: Outside): (href: string) => Uint8Array {
  let fileCount = 0;
  return (href) => {
    if (++fileCount > MAX_OUTSIDE_FILES)
      throw new OverLimit(`the SVG refers to more than ${MAX_OUTSIDE_FILES} sheets and SVG files`);
    return bytesOf(href, outside);
  };
}

/** Gives the elements of each outside file, which it reads once. */
export function elementLoader(
  load: (href: string) => Uint8Array,
  warn: Warn,
): (file: string) => ReadonlyMap<string, SvgNode> {
  const read = (file: string): ReadonlyMap<string, SvgNode> => {
    try {
      const { root, ids } = outsideElements(file, load, warn);
      return new Map([...ids, ['', root]]);
    } catch (cause) {
      if (endsDocument(cause)) throw cause;
      warn(`cannot load ${file.slice(0, 60)}: ${(cause as Error).message}`);
      return new Map();
    }
  };
  return remembered(read, new Map());
}
