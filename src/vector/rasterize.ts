// Renders what a format cannot express, as an image of just that part.
import { PLAIN_STATE } from '../canvas/device';
import { forecast } from '../canvas/forecast';
import type { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { MAX_SIDE, Pixmap } from '../pixmap/pixmap';
import type { DrawItem, Item } from '../retained/items';
import { replay, replayWindow } from '../retained/replay';
import { scanItems } from '../retained/spatial-index';
import { type Box, boxArea, boxAt, growBox, isEmptyBox } from '../support/box';
import { currentMeter } from '../support/budget';
import { inkBounds, isHairline, isModest, rectOf } from './bounds';
import type { ImageSource } from './scene';
import { hasTooManyDashes, isSimilarity, strokeOutline } from './strokes';

/** A part that would have more pixels gets a lower resolution. */
const MAX_PIXELS = 1 << 25;
/** What a pixel costs to make room for, to trim and to compress, in the units of a budget. */
const PIXEL_WORK = 16;

function widenedHairline(item: DrawItem & { drawing: { kind: 'stroke' } }): DrawItem {
  const { drawing, paint, transform } = item;
  const [style, toUser] = [{ ...paint.stroke, lineWidth: 0 }, transform.inverse()];
  if (toUser === null) return item;
  if (isSimilarity(transform) || hasTooManyDashes(drawing.path, style, transform) || !isModest(inkBounds(item)))
    return { ...item, paint: paint.with({ lineWidth: toUser.maxScale }), bounds: null };
  const path = strokeOutline(drawing.path, style, transform).path!.transformed(toUser);
  return { ...item, drawing: { kind: 'fill', path }, paint: paint.with({ fillRule: 'nonzero' }), bounds: null };
}

/** Hairlines and blurs in device space are measured in pixels, and have to keep their size on the page. */
function enlargedDraw(item: DrawItem, scale: number): DrawItem {
  const { drawing, paint } = item;
  const { blur, blurSpace } = paint.settings;
  const blurred =
    blurSpace === 'device' && blur > 0
      ? { ...item, paint: paint.with({ blur: Math.min(blur * scale, Number.MAX_VALUE) }), bounds: null }
      : item;
  return drawing.kind === 'stroke' && isHairline(paint, item.transform)
    ? widenedHairline({ ...blurred, drawing })
    : blurred;
}

/** Each level of layers takes one call. */
function enlarged(items: readonly Item[], scale: number): Item[] {
  const all = items.slice();
  for (let at = 0; at < all.length; at++) {
    const item = all[at];
    if (item.kind === 'draw') all[at] = enlargedDraw(item, scale);
    else if (item.kind === 'layer') all[at] = { ...item, items: enlarged(item.items, scale), bounds: null };
  }
  return all;
}

function inkedBox({ width, height, data }: Pixmap): Box {
  let [x0, y0, x1, y1] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    const alphas = 4 * y * width + 3;
    let [left, right] = [0, width];
    while (left < width && data[alphas + 4 * left] === 0) left++;
    if (left === width) continue;
    while (data[alphas + 4 * (right - 1)] === 0) right--;
    [x0, y0, x1, y1] = [Math.min(x0, left), Math.min(y0, y), Math.max(x1, right), y + 1];
  }
  return { x0, y0, x1, y1 };
}

export interface Rendering {
  readonly pixels: Pixmap;
  /** Its corner, in pixels from the page's. */
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

function scaleFor(area: Box, wantedScale: number): number {
  const { width, height } = rectOf(area);
  return Math.min(wantedScale, Math.sqrt(MAX_PIXELS / boxArea(area)), MAX_SIDE / 4 / Math.max(width, height));
}

/** Refuses items whose rendering within `area`, at once or one by one, is plainly past the budget. */
export function expectRendering(items: readonly Item[], area: Box, wantedScale: number): void {
  if (currentMeter === null || !items.some(({ kind }) => kind === 'layer')) return;
  const scale = scaleFor(area, wantedScale);
  const state = { ...PLAIN_STATE, transform: Transform.scaling(scale) };
  forecast(currentMeter, growBox(rectOf(area).scaleFromOrigin(scale), 0), ({ device }) =>
    replay(items, device, state, scanItems),
  );
}

export function render(items: readonly Item[], area: Box, wantedScale: number): Rendering {
  expectRendering(items, area, wantedScale);
  const scale = scaleFor(area, wantedScale);
  const { x0: x, y0: y, x1, y1 } = growBox(rectOf(area).scaleFromOrigin(scale), 0);
  currentMeter?.expect(0, 4 * (x1 - x) * (y1 - y));
  currentMeter?.spend(PIXEL_WORK * (x1 - x) * (y1 - y));
  const window = { pixmap: new Pixmap(Math.max(x1 - x, 1), Math.max(y1 - y, 1)), x, y };
  const scaled = enlarged(items, scale);
  return { pixels: replayWindow(scaled, window, Transform.scaling(scale), scanItems, false), x, y, scale };
}

/** Clears the pixels outside `box`, which is on the page, unless they are opaque. */
export function keepOpaqueOutside({ pixels, x, y, scale }: Rendering, box: Box): void {
  const { x0, y0, x1, y1 } = rectOf(box).scaleFromOrigin(scale).translate(-x, -y).round();
  for (let row = 0, at = 0; row < pixels.height; row++) {
    for (let column = 0; column < pixels.width; column++, at += 4) {
      const isInside = row >= y0 && row < y1 && column >= x0 && column < x1;
      if (!isInside && pixels.data[at + 3] < 255) pixels.data.fill(0, at, at + 4);
    }
  }
}

/** Without its transparent margins, and with where that leaves it on the page. Null if nothing is left. */
export function trimmed({ pixels, x, y, scale }: Rendering): { source: ImageSource; bounds: Rect } | null {
  const ink = inkedBox(pixels);
  if (isEmptyBox(ink)) return null;
  const [width, height] = [ink.x1 - ink.x0, ink.y1 - ink.y0];
  // It is kept until the page is written.
  currentMeter?.hold(4 * width * height);
  const transform = new Transform(1 / scale, 0, 0, 1 / scale, (x + ink.x0) / scale, (y + ink.y0) / scale);
  const kept = width * height < pixels.width * pixels.height ? pixels.subset(ink.x0, ink.y0, width, height) : pixels;
  return {
    source: { kind: 'image', pixels: kept, transform, isTiled: false, isSmooth: true },
    bounds: rectOf(boxAt(0, 0, width, height)).transformedBounds(transform),
  };
}
