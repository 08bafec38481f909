// Records COLR glyphs as Canvas calls. HarfBuzz paints with y pointing up.
import type { Canvas } from '../../canvas/canvas';
import type { ColorGlyph } from '../../canvas/text';
import { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import type { BlendMode } from '../../paint/blend-mode';
import { Color } from '../../color/color';
import { Paint } from '../../paint/paint';
import type { CallbackSet, Engine } from './engine';
import { readOutline } from './outline';
import { type Stop, stopsOfTurn } from './sweep';

const FLIP = Transform.scaling(1, -1);
const OPAQUE_BLACK = 0xff;
const MAX_STOPS = 256;
const MIN_SWEEP_RADIANS = 1e-4;
/** Covers any clip, in font units. */
const EVERYWHERE = new Rect(-1e5, -1e5, 1e5, 1e5);
/** By hb_paint_composite_mode_t. */
const MODES = (
  'clear copy destination source-over destination-over source-in destination-in source-out destination-out ' +
  'source-atop destination-atop xor lighter screen overlay darken lighten color-dodge color-burn hard-light ' +
  'soft-light difference exclusion multiply hue saturation color luminosity'
).split(' ') as BlendMode[];

interface ColorLine {
  readonly stops: readonly Stop[];
  readonly spread: 'pad' | 'repeat' | 'reflect';
}

type Step = (canvas: Canvas, foreground: Paint) => void;
interface Scope {
  readonly steps: Step[];
  readonly enter?: (canvas: Canvas) => void;
}

let engine: Engine;
let scopes: Scope[] = [];

const add = (step: Step): void => void scopes.at(-1)!.steps.push(step);
const open = (enter?: Scope['enter']): void => void scopes.push({ steps: [], enter });
const fill = (paint: Paint): void => add((canvas) => canvas.fillPath(EVERYWHERE, paint));

/** A scope becomes one step of its parent, which restores the canvas whatever happens inside. */
function close(blendMode?: BlendMode): void {
  if (scopes.length < 2) return;
  const { steps, enter } = scopes.pop()!;
  add((canvas, foreground) => {
    if (blendMode) canvas.pushLayer({ blendMode });
    else canvas.save();
    try {
      enter?.(canvas);
      for (const step of steps) step(canvas, foreground);
    } finally {
      if (blendMode) canvas.popLayer();
      else canvas.restore();
    }
  });
}

function colorOf(bgra: number): Color {
  const [red, green, blue, alpha] = [8, 16, 24, 0].map((shift) => (bgra >>> shift) & 255);
  return new Color(red, green, blue, alpha / 255);
}

/** Stops may lie outside 0 to 1, so `make` gets the range that they span. */
function fillGradient(line: number, make: (options: ColorLine, low: number, high: number) => Paint): void {
  const address = engine.scratch(4 + 12 * MAX_STOPS);
  engine.view.setUint32(address, MAX_STOPS, true);
  engine.calls.hb_color_line_get_color_stops(line, 0, address, address + 4);
  const spread = (['pad', 'repeat', 'reflect'] as const)[engine.calls.hb_color_line_get_extend(line)] ?? 'pad';
  const found = Array.from({ length: engine.view.getUint32(address, true) }, (_, index) => ({
    offset: engine.view.getFloat32(address + 4 + 12 * index, true),
    isForeground: engine.view.getUint32(address + 8 + 12 * index, true) !== 0,
    color: colorOf(engine.view.getUint32(address + 12 + 12 * index, true)),
  }));
  if (found.length === 0) return;
  found.sort((a, b) => a.offset - b.offset);
  const low = found[0].offset;
  const high = Math.max(low + 1e-4, found.at(-1)!.offset);
  const paintFor = (text: Color): Paint => {
    const stops = found.map(({ offset, isForeground, color }) => ({
      offset: (offset - low) / (high - low),
      color: isForeground ? text.withAlpha(color.alpha) : color,
    }));
    return make({ stops, spread }, low, high);
  };
  if (!found.some(({ isForeground }) => isForeground)) return fill(paintFor(Color.BLACK));
  add((canvas, { shader }) =>
    canvas.fillPath(EVERYWHERE, paintFor(shader.kind === 'solid' ? shader.color : Color.BLACK)),
  );
}

function addLinear(...[line, x0, y0, x1, y1, x2, y2]: number[]): void {
  // The gradient runs at right angles to the line from the first point to the third.
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const reach = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX * normalX + normalY * normalY || 1);
  const at = (t: number): { x: number; y: number } => ({ x: x0 + t * reach * normalX, y: y0 + t * reach * normalY });
  fillGradient(line, (options, low, high) => Paint.linearGradient({ ...options, start: at(low), end: at(high) }));
}

function addRadial(...[line, x0, y0, r0, x1, y1, r1]: number[]): void {
  const at = (t: number): { x: number; y: number } => ({ x: x0 + t * (x1 - x0), y: y0 + t * (y1 - y0) });
  const radius = (t: number): number => Math.max(r0 + t * (r1 - r0), 0);
  fillGradient(line, (options, low, high) =>
    Paint.conicalGradient({
      ...options,
      start: at(low),
      end: at(high),
      startRadius: radius(low),
      endRadius: radius(high),
    }),
  );
}

function addSweep(...[line, x, y, start, end]: number[]): void {
  fillGradient(line, ({ stops, spread }, low, high) => {
    const [from, angle] = [start + low * (end - start), (high - low) * (end - start) || MIN_SWEEP_RADIANS];
    return Paint.conicGradient({
      center: { x, y },
      stops: stopsOfTurn(stops, spread, -from / angle, (2 * Math.PI - from) / angle),
    });
  });
}

const PAINTER: CallbackSet = {
  push_transform: ['float6', (_, a, b, c, d, e, f) => open((to) => to.concat(new Transform(a, b, c, d, e, f)))],
  pop_transform: ['nothing', () => close()],
  push_clip_glyph: [
    'int2',
    (glyph, font) => {
      const outline = readOutline(engine, font, glyph, 0).transformed(FLIP);
      open((canvas) => canvas.clipPath(outline));
    },
  ],
  push_clip_rectangle: ['float4', (_, x0, y0, x1, y1) => open((to) => to.clipPath(new Rect(x0, y0, x1, y1)))],
  pop_clip: ['nothing', () => close()],
  color: [
    'int2',
    (isForeground, bgra) =>
      isForeground
        ? add((canvas, paint) => canvas.fillPath(EVERYWHERE, paint.with({ opacity: (bgra & 255) / 255 })))
        : fill(Paint.color(colorOf(bgra))),
  ],
  linear_gradient: ['intFloat6', addLinear],
  radial_gradient: ['intFloat6', addRadial],
  sweep_gradient: ['intFloat4', addSweep],
  push_group: ['nothing', () => open()],
  pop_group: ['int', (mode) => close(MODES[mode] ?? 'source-over')],
};

/** Null for a glyph without colours. `slant` is applied in font units, with y pointing down. */
export function readColorGlyph(from: Engine, font: number, glyph: number, slant: Transform): ColorGlyph | null {
  engine = from;
  scopes = [{ steps: [] }];
  open((canvas) => canvas.concat(slant.concat(FLIP)));
  const funcs = engine.callbacks('paint', PAINTER);
  const isPainted = engine.calls.hb_font_paint_glyph_or_fail(font, glyph, funcs, 0, 0, OPAQUE_BLACK);
  while (scopes.length > 1) close();
  return isPainted ? scopes.pop()!.steps[0] : null;
}
