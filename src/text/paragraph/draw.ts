// Draws laid-out lines: backgrounds, then shadows, then glyphs with their decorations.
import type { Canvas } from '../../canvas/canvas';
import { hasColorGlyphs } from '../../canvas/text';
import { Path } from '../../geometry/path';
import { Rect } from '../../geometry/rect';
import { ColorMatrix } from '../../paint/color-matrix';
import type { Paint } from '../../paint/paint';
import type { GlyphRun } from '../../coverage/glyph-run';
import type { ParagraphLine } from './lines';
import type { Span } from './spans';

/** The length that each pattern repeats in, in thicknesses. */
const PERIODS = { dotted: 2, dashed: 5, wavy: 6 };
const DASH_THICKNESSES = 3;
/** A pattern that repeats more often than this in one span is too fine to see, and is drawn solid. */
const MAX_REPEATS = 16384;

/** The neighbouring pieces of one span, as one, so that no seam shows between them. */
interface Stretch {
  readonly span: Span;
  readonly baseline: number;
  box: Rect;
}

function stretchesOf({ pieces }: ParagraphLine, spans: readonly Span[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const { span, baseline, box } of pieces) {
    const last = stretches.at(-1);
    if (last?.span === spans[span]) last.box = new Rect(last.box.x0, box.y0, box.x1, box.y1);
    else stretches.push({ span: spans[span], baseline, box });
  }
  return stretches;
}

/** A paint under which colour glyphs, too, take the shadow's colour. */
function silhouetteOf(run: GlyphRun, paint: Paint): Paint {
  if (paint.shader.kind !== 'solid' || !hasColorGlyphs(run)) return paint;
  const { red, green, blue } = paint.shader.color;
  const tint = ColorMatrix.translation(red / 255, green / 255, blue / 255).concat(ColorMatrix.scaling(0, 0, 0));
  return paint.with({ colorFilter: tint });
}

/** Repeats from the paragraph's left side, `originX`, so that the pattern goes on from one span to the next. */
function drawPattern(canvas: Canvas, style: keyof typeof PERIODS, line: Rect, originX: number, paint: Paint): void {
  const { x0, y0, x1, height: thickness } = line;
  const period = PERIODS[style] * thickness;
  const middle = y0 + thickness / 2;
  const first = originX + Math.floor((x0 - originX) / period) * period;
  const path = new Path();
  if (style === 'wavy') path.moveTo(first, middle);
  for (let index = 0; index < Math.min((x1 - first) / period, MAX_REPEATS + 1); index++) {
    const x = first + index * period;
    if (style === 'wavy') {
      path.quadTo(x + period / 4, middle + 2 * thickness, x + period / 2, middle);
      path.quadTo(x + 0.75 * period, middle - 2 * thickness, x + period, middle);
    } else if (style === 'dashed') {
      const [from, to] = [Math.max(x, x0), Math.min(x + DASH_THICKNESSES * thickness, x1)];
      if (from < to) path.rect(from, y0, to - from, thickness);
    } else if (x + thickness / 2 >= x0 && x + thickness / 2 < x1) {
      path.circle(x + thickness / 2, middle, thickness / 2);
    }
  }
  if (style !== 'wavy') return canvas.fillPath(path, paint);
  canvas.save();
  try {
    canvas.clipPath(new Rect(x0, middle - 2 * thickness, x1, middle + 2 * thickness));
    canvas.strokePath(path, paint.with({ lineWidth: thickness, lineCap: 'square', dash: [] }));
  } finally {
    canvas.restore();
  }
}

function drawDecorations(canvas: Canvas, { span, baseline, box }: Stretch, x: number, y: number): void {
  const { decorations = [], decorationStyle: style = 'solid', decorationThickness = 1 } = span.style;
  for (const decoration of decorations) {
    const { metrics } = span.font;
    const isThrough = decoration === 'line-through';
    const own = isThrough ? metrics.strikeoutThickness : metrics.underlineThickness;
    const offset = isThrough
      ? metrics.strikeoutOffset
      : decoration === 'overline'
        ? -metrics.ascent
        : metrics.underlineOffset;
    const thickness = own * decorationThickness;
    // What is more than the font's own line grows away from the letters, or both ways through them.
    const height = thickness * (style === 'double' || style === 'wavy' ? 3 : 1);
    const top = y + baseline + offset - (height - own) * (isThrough ? 0.5 : decoration === 'overline' ? 1 : 0);
    const line = (level: number): Rect =>
      new Rect(x + box.x0, top + level * thickness, x + box.x1, top + (level + 1) * thickness);
    if (style === 'solid' || style === 'double' || !(Math.abs(box.width) < MAX_REPEATS * PERIODS[style] * thickness)) {
      for (const level of style === 'double' ? [0, 2] : [0])
        canvas.fillRect(x + box.x0, top + level * thickness, box.width, thickness, span.decorationPaint);
    } else {
      drawPattern(canvas, style, line(style === 'wavy' ? 1 : 0), x, span.decorationPaint);
    }
  }
}

export function drawLines(
  canvas: Canvas,
  lines: readonly ParagraphLine[],
  spans: readonly Span[],
  x: number,
  y: number,
): void {
  const pieces = lines.flatMap((line) => line.pieces);
  const stretches = lines.flatMap((line) => stretchesOf(line, spans));
  for (const { span, box } of stretches) {
    if (span.style.background) canvas.fillRect(x + box.x0, y + box.y0, box.width, box.height, span.style.background);
  }
  const depth = spans.reduce((most, { shadows }) => Math.max(most, shadows.length), 0);
  for (let layer = 0; layer < depth; layer++) {
    for (const { span, run, box, baseline } of pieces) {
      const shadow = spans[span].shadows[layer];
      // A shadow has no text, or a PDF would hold the words twice.
      if (run && shadow)
        canvas.fillGlyphs(
          { ...run, text: '' },
          x + box.x0 + shadow.offsetX,
          y + baseline + shadow.offsetY,
          silhouetteOf(run, shadow.paint),
        );
    }
  }
  for (const { span, run, box, baseline } of pieces)
    if (run) canvas.fillGlyphs(run, x + box.x0, y + baseline, spans[span].paint);
  for (const stretch of stretches) drawDecorations(canvas, stretch, x, y);
}
