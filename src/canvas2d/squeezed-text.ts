// Text that is made narrower to fit a `maxWidth`.
import type { Canvas } from '../canvas/canvas';
import { drawColorGlyphs, hasColorGlyphs } from '../canvas/text';
import type { GlyphRun } from '../coverage/glyph-run';
import { addGlyphs } from '../coverage/lettering';
import { Path } from '../geometry/path';
import { Transform } from '../geometry/transform';
import type { Paint } from '../paint/paint';

/** The width of a glyph's em is rounded to this many steps in a pixel, so that labels share its cached coverage. */
const STEPS_PER_PIXEL = 4;
/** With fewer, the rounding would be a large share of a glyph. */
const MIN_STEPS = 16;

function under<Result>(engine: Canvas, transform: Transform, draw: () => Result): Result {
  engine.save();
  try {
    engine.concat(transform);
    return draw();
  } finally {
    engine.restore();
  }
}

/** Fills a run as glyphs, each at its exact place. Returns false if they would be too narrow for that. */
function fillAsGlyphs(engine: Canvas, run: GlyphRun, { a: squeeze, e, f }: Transform, paint: Paint): boolean {
  const stepsPerEm = Math.ceil(STEPS_PER_PIXEL * run.size * engine.transform.maxScale);
  const steps = Math.round(squeeze * stepsPerEm);
  if (!(steps >= MIN_STEPS && steps < Infinity)) return false;
  const rounded = steps / stepsPerEm;
  const positions = Array.from(run.positions, (value, at) => (at % 2 === 0 ? value * (squeeze / rounded) : value));
  under(engine, new Transform(rounded, 0, 0, 1, e, f), () => engine.fillGlyphs({ ...run, positions }, 0, 0, paint));
  return true;
}

export function drawSqueezed(
  engine: Canvas,
  method: 'fillText' | 'strokeText',
  text: string,
  x: number,
  y: number,
  paint: Paint,
  squeeze: number,
): void {
  const placed = engine.measureText(text, paint);
  const squeezed = new Transform(squeeze, 0, 0, 1, x + squeeze * placed.x, y + placed.y);
  const isPlainFill = method === 'fillText' && paint.shader.kind === 'solid';
  // Otherwise the outlines are squeezed, and not the canvas, so that gradients and line widths keep their shape.
  const path = new Path();
  for (const run of placed.line.runs) {
    const hasColors = hasColorGlyphs(run);
    if (isPlainFill && !hasColors && fillAsGlyphs(engine, run, squeezed, paint)) continue;
    const plain = hasColors ? under(engine, squeezed, () => drawColorGlyphs(engine, run, 0, 0, paint)) : run;
    addGlyphs(path, plain, squeezed);
  }
  if (path.isEmpty) return;
  if (method === 'fillText') engine.fillPath(path, paint);
  else engine.strokePath(path, paint);
}
