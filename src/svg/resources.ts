// What a document takes from outside itself: images and fonts, from data URLs or the caller's `resolve`.
import type { Canvas } from '../canvas/canvas';
import loadCodec from '../codec/decode?lazy';
import { Texture } from '../pixmap/texture';
import { readDataUrl } from '../support/data-url';
import type { FontLibrary } from '../text/index';
import loadText from '../text/index?lazy';
import { keywordOf, sized } from './document/values';
import type { Values, Warn } from './document/xml';
import type { Embedded } from './figures/builder';
import { type Budget, OverBudget } from './limits';

export interface Outside {
  readonly resolve?: (href: string) => Uint8Array | undefined;
  readonly fonts?: FontLibrary;
  readonly warn: Warn;
}

/** A document's images may have this many pixels for each element of its budget. */
const PIXELS_PER_INSTANCE = 256;

function bytesOf(href: string, { resolve }: Outside): Uint8Array {
  const bytes = href.startsWith('data:') ? readDataUrl(href) : resolve?.(href);
  if (!bytes) throw new Error('it was not resolved');
  return bytes;
}

function rasterImage(bytes: Uint8Array, instances: Budget): Embedded {
  const texture = Texture.adopt(loadCodec<typeof import('../codec/decode')>().decodeImage(bytes));
  const { width, height } = texture;
  instances.spend((width * height) / PIXELS_PER_INSTANCE);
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
  instances: Budget,
  openSvg: (bytes: Uint8Array) => Embedded,
): (href: string) => Embedded | null {
  const known = new Map<string, Embedded | null>();
  const load = (href: string): Embedded | null => {
    try {
      const bytes = bytesOf(href.trim(), outside);
      const isRaster = loadCodec<typeof import('../codec/decode')>().detectImageFormat(bytes);
      return isRaster ? rasterImage(bytes, instances) : openSvg(bytes);
    } catch (cause) {
      if (cause instanceof OverBudget) throw cause;
      outside.warn(`cannot draw image ${href.slice(0, 60)}: ${(cause as Error).message}`);
      return null;
    }
  };
  return (href) => {
    if (!known.has(href)) known.set(href, load(href));
    return known.get(href)!;
  };
}

/** The caller's fonts, and those of the document's `@font-face` rules, which no other document sees. */
export function documentFonts(outside: Outside, faces: readonly Values[]): FontLibrary {
  const given = outside.fonts ?? loadText<typeof import('../text/index')>().FontLibrary.shared;
  const fonts = faces.length > 0 ? given.copy() : given;
  for (const face of faces) addFace(fonts, face, outside);
  return fonts;
}

/** Takes the first of a rule's sources that can be had. */
function addFace(fonts: FontLibrary, face: Values, outside: Outside): void {
  const family = face['font-family']?.replace(/["']/g, '').trim();
  if (!family) return;
  const weight = face['font-weight'] === 'bold' ? 700 : Number(face['font-weight']) || undefined;
  const style = keywordOf(face['font-style'], ['italic', 'oblique']);
  if (face['unicode-range']) outside.warn('unicode-range is not supported');
  let reason = 'it has no source';
  for (const [, kind, name] of (face.src ?? '').matchAll(/(url|local)\(\s*["']?([^"')]+)/g)) {
    try {
      if (kind === 'url') return void fonts.add(bytesOf(name, outside), { family, weight, style });
      if (fonts.has(name)) return fonts.setGeneric(family, name);
      reason = `there is no family called ${name}`;
    } catch (cause) {
      reason = (cause as Error).message;
    }
  }
  outside.warn(`cannot load font ${family}: ${reason}`);
}
