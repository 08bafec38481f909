// Places shaped lines by a paint's alignment, and turns colour glyphs into ordinary drawing calls.
import { Path } from '../geometry/path';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { Filter } from '../paint/filter';
import type { Paint } from '../paint/paint';
import { type FontSource, type LineMeasures, type TextSettings } from '../paint/text-settings';
import { type GlyphRun, type Typeface, glyphTransform } from '../coverage/glyph-run';
import { StrokedRun, addGlyphs, glyphPicker } from '../coverage/lettering';
import { checkedString } from '../support/checks';
import type { Canvas } from './canvas';
import { paintSigmas } from './device';

/** Draws a glyph in font units. `foreground` is the paint of the text around it. */
export type ColorGlyph = (canvas: Canvas, foreground: Paint) => void;

/** A typeface in which some glyphs have colours of their own. */
export interface ColorTypeface extends Typeface {
  readonly colorGlyph?: (glyph: number) => ColorGlyph | null;
}

/** A line of text, ready to draw. */
export interface ShapedLine extends LineMeasures {
  /** From left to right. */
  readonly runs: readonly GlyphRun[];
}

/** Where text would lie, measured from the point it is drawn at. */
export interface TextMeasurement {
  readonly line: ShapedLine;
  /** The advance. */
  readonly width: number;
  /** The left end of the alphabetic baseline. */
  readonly x: number;
  readonly y: number;
  /** The box of the ink. */
  readonly bounds: Rect;
}

const fontsOfPaints = new WeakMap<TextSettings, { shape(text: string): LineMeasures }>();
let defaultFonts: (() => FontSource) | undefined;

/** Gives the fonts of paints that have none. The core itself holds no font code. */
export function setDefaultFonts(find: () => FontSource): void {
  defaultFonts = find;
}

export function shapeLine(text: string, settings: TextSettings): ShapedLine {
  let font = fontsOfPaints.get(settings);
  if (font === undefined) {
    const fonts = settings.fonts ?? defaultFonts?.();
    if (fonts === undefined)
      throw new TypeError(
        "text needs fonts: import 'inkstrip/text', or give the paint a FontLibrary with paint.with({ fonts })",
      );
    fontsOfPaints.set(settings, (font = fonts.font(settings)));
  }
  return font.shape(checkedString('text', text)) as ShapedLine;
}

export function lineLeft({ width }: LineMeasures, { textAlign, direction }: TextSettings): number {
  if (textAlign === 'center') return -width / 2;
  return textAlign === 'right' || textAlign === (direction === 'rtl' ? 'start' : 'end') ? -width : 0;
}

export function lineBaseline({ metrics }: LineMeasures, { textBaseline }: TextSettings): number {
  switch (textBaseline) {
    case 'alphabetic':
      return 0;
    case 'top':
      return metrics.emAscent;
    case 'middle':
      return (metrics.emAscent - metrics.emDescent) / 2;
    case 'bottom':
      return -metrics.emDescent;
    case 'hanging':
      return metrics.hangingBaseline;
    case 'ideographic':
      return metrics.ideographicBaseline;
  }
}

export function measureLine(text: string, settings: TextSettings): TextMeasurement {
  const line = shapeLine(text, settings);
  const [x, y] = [lineLeft(line, settings), lineBaseline(line, settings)];
  const { x0, y0, x1, y1 } = line.bounds;
  return { line, width: line.width, x, y, bounds: new Rect(x0 + x, y0 + y, x1 + x, y1 + y) };
}

export function hasColorGlyphs({ typeface, glyphs }: GlyphRun): boolean {
  const { colorGlyph } = typeface as ColorTypeface;
  return colorGlyph !== undefined && Array.from(glyphs).some((glyph) => (typeface as ColorTypeface).colorGlyph!(glyph));
}

/** Fills a run that has been checked. */
export function fillRun(
  canvas: Canvas,
  run: GlyphRun,
  x: number,
  y: number,
  paint: Paint,
  isShared: boolean = false,
): void {
  const { colorGlyph } = run.typeface as ColorTypeface;
  const plain = colorGlyph === undefined ? run : drawColorGlyphs(canvas, run, x, y, paint);
  if (plain.glyphs.length > 0) canvas.device.draw({ kind: 'glyphs', run: plain, x, y, isShared }, paint, canvas.state);
}

/** Strokes runs as one path. Colour glyphs have no one outline, so they are drawn as they are, as in browsers. */
export function strokeRuns(canvas: Canvas, runs: readonly GlyphRun[], x: number, y: number, paint: Paint): void {
  if (runs.length === 1 && !hasColorGlyphs(runs[0]) && canvas.transform.determinant !== 0)
    return canvas.draw(new StrokedRun(runs[0], x, y), paint);
  const [outlines, place] = [new Path(), Transform.translation(x, y)];
  for (const run of runs)
    addGlyphs(outlines, hasColorGlyphs(run) ? drawColorGlyphs(canvas, run, x, y, paint) : run, place);
  canvas.strokePath(outlines, paint);
}

/** Returns the glyphs that have no colours. */
export function drawColorGlyphs(canvas: Canvas, run: GlyphRun, x: number, y: number, paint: Paint): GlyphRun {
  const { shader, settings } = paint;
  const isSolid = shader.kind === 'solid';
  const opacity = settings.opacity * (isSolid ? shader.color.alpha : 1);
  const foreground = (isSolid ? paint.withSource(shader.color.withAlpha(1)) : paint).with({
    opacity: 1,
    blendMode: 'source-over',
    fillRule: 'nonzero',
    blur: 0,
    colorFilter: null,
  });
  const { transform } = canvas;
  const [sigma, sigmaY] = paintSigmas(paint, transform);
  const filter: Filter[] = [];
  if (settings.colorFilter) filter.push({ kind: 'color-matrix', matrix: settings.colorFilter });
  if (settings.blur > 0) filter.push({ kind: 'blur', sigma, sigmaY });
  const needsLayer = opacity * canvas.globalAlpha < 1 || settings.blendMode !== 'source-over' || filter.length > 0;
  const { device } = canvas;
  const pick = glyphPicker(run, device.isRecording);
  const plain: number[] = [];
  for (let index = 0; index < run.glyphs.length; index++) {
    const draw = (run.typeface as ColorTypeface).colorGlyph!(run.glyphs[index]);
    if (draw === null) {
      plain.push(index);
      continue;
    }
    const toDevice = transform.concat(Transform.translation(x, y)).concat(glyphTransform(run, index));
    canvas.save();
    try {
      // The blur is in device pixels.
      canvas.resetTransform();
      if (needsLayer) canvas.pushLayer({ opacity, blendMode: settings.blendMode, filter });
      try {
        canvas.setTransform(toDevice);
        if (device.isRecording) device.mark({ kind: 'begin-glyph', run: pick([index]) }, canvas.state);
        draw(canvas, foreground);
      } finally {
        device.mark({ kind: 'end-glyph' }, canvas.state);
        if (needsLayer) canvas.popLayer();
      }
    } finally {
      canvas.restore();
    }
  }
  return pick(plain);
}
