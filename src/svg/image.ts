// The image element: raster files, and SVG documents that stay vector.
import type { Canvas } from '../canvas/canvas';
import loadCodec from '../codec/decode?lazy';
import type { Rect } from '../geometry/rect';
import { decodeBase64 } from '../support/base64';
import type { Painter } from './painter';
import { type Scope, fit, length, sized } from './values';
import type { SvgNode } from './xml';

interface Drawable {
  readonly width: number;
  readonly height: number;
  draw(canvas: Canvas, rect: Rect): void;
}

function dataBytes(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (url.slice(0, comma).endsWith('base64')) return decodeBase64(decodeURIComponent(body).replace(/\s/g, ''));
  return new TextEncoder().encode(body.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent));
}

function load(painter: Painter, href: string, isSharp: boolean): Drawable {
  const bytes = href.startsWith('data:') ? dataBytes(href) : painter.outside.resolve?.(href);
  if (!bytes) throw new Error('it was not resolved');
  painter.spend(bytes.length / 1024);
  const codec = loadCodec<typeof import('../codec/decode')>();
  if (!codec.detectImageFormat(bytes)) return painter.outside.open(bytes, painter);
  const pixmap = codec.decodeImage(bytes);
  painter.spend((pixmap.width * pixmap.height) / 4096);
  return {
    width: pixmap.width,
    height: pixmap.height,
    draw: (canvas) => canvas.drawPixmap(pixmap, 0, 0, { sampling: isSharp ? 'nearest' : 'bicubic' }),
  };
}

/** Draws an image or feImage element, in `area` if given and otherwise where its attributes say. */
export function drawImage(painter: Painter, canvas: Canvas, { attributes }: SvgNode, scope: Scope, area?: Rect): void {
  if (scope.style.visibility === 'hidden' || scope.style.visibility === 'collapse') return;
  const href = attributes.href?.trim() ?? '';
  let image: Drawable;
  try {
    image = load(painter, href, /optimizeSpeed|pixelated|crisp-edges/.test(scope.style['image-rendering'] ?? ''));
  } catch (cause) {
    painter.spend(0);
    return painter.warn(`cannot draw image ${href.slice(0, 60)}: ${(cause as Error).message}`);
  }
  const ratio = image.width / image.height;
  const width = length(attributes.width, scope, 'x', length(attributes.height, scope, 'y', image.height) * ratio);
  const port =
    area ??
    sized(
      length(attributes.x, scope, 'x'),
      length(attributes.y, scope, 'y'),
      width,
      length(attributes.height, scope, 'y', width / ratio),
    );
  if (port.width <= 0 || port.height <= 0) return;
  const whole = sized(0, 0, image.width, image.height);
  canvas.clipPath(port);
  canvas.concat(fit(whole, port, attributes.preserveAspectRatio));
  image.draw(canvas, whole);
}
