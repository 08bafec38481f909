// Writes runs as text operators. A text object stays open for as long as only text follows.
import { Path } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import { Transform } from '../geometry/transform';
import { type GlyphRun, glyphTransform } from '../coverage/glyph-run';
import { type PlacedRun, glyphTexts } from '../coverage/lettering';
import { vectorLength } from '../support/numbers';
import { MAX_COORDINATE } from '../vector/bounds';
import { POWERS, decimal } from '../vector/numbers';
import { advanceOf } from '../vector/text';
import type { Content } from './content';
import { type Code, THOUSANDTHS } from './fonts/glyph';
import type { Fonts, Spelling, TypefaceCodes } from './fonts/registry';

export const [FILLED, HIDDEN, CLIPPING] = ['0 Tr', '3 Tr', '7 Tr'];

const AXIS_STEPS = 1e6;
const SIZE_STEPS = 1e4;
/** In ems. A cluster's glyphs lie within this of its first, and a longer jump starts a new line. */
const MAX_REACH = 4;
const MAX_CLUSTER_GLYPHS = 64;
/** In ems. */
const [MIN_OFFSET, MAX_SHIFT, MAX_RISE] = [0.01, 0.6, 1.5];
/** Above this size, a thousandth of an em is too coarse a step. */
const MAX_COARSE_SIZE = 50;
const [MIN_STEP, MIN_FINE_STEP] = [2, 0.01];
/** What a glyph maps to when it has no characters of its own. */
const NO_TEXT = '\u200b';
const [OPEN, CLOSE, OPEN_ARRAY, BACKSLASH, RETURN] = [0x28, 0x29, 0x5b, 0x5c, 0x0d];

/** The glyph that a cluster is placed by: the first that moves the pen, since marks come first in right-to-left text. */
function baseOf(run: GlyphRun, first: number, end: number): number {
  for (let index = first; index < end - 1; index++) if (advanceOf(run, index) !== 0) return index;
  return end - 1;
}

/** Its glyphs, and the point of the run that it is placed by. */
interface Cluster extends PointLike {
  readonly first: number;
  readonly base: number;
  readonly end: number;
  readonly advance: number;
}

/** Kerning and joining move glyphs off the pen. Readers would see gaps there, so the cluster is placed at the pen. */
function clusterAt(run: GlyphRun, first: number, pen: PointLike | null): Cluster {
  const end = clusterEnd(run, first);
  const base = baseOf(run, first, end);
  let advance = 0;
  for (let index = first; index < end; index++) advance += advanceOf(run, index);
  const [x, y] = [run.positions[2 * base], run.positions[2 * base + 1]];
  const [shift, rise] = pen ? [Math.abs(x - pen.x) / run.size, Math.abs(y - pen.y) / run.size] : [0, 0];
  const origin = shift + rise > MIN_OFFSET && shift < MAX_SHIFT && rise < MAX_RISE ? pen! : { x, y };
  return { first, base, end, advance, x: origin.x, y: origin.y };
}

/** A cluster's glyphs as one, with a key for that arrangement. */
function joined(run: GlyphRun, { first, base, end, x, y }: Cluster): { key: string; outline(): Path } {
  const frame = glyphTransform(run, base);
  const fromRun = new Transform(frame.a, frame.b, frame.c, frame.d, x, y).inverse() ?? Transform.scaling(0);
  const parts = Array.from({ length: end - first }, (_, at) => {
    const { a, b, e, f } = fromRun.concat(glyphTransform(run, first + at));
    const snap = (value: number, steps: number): number => Math.round(value * steps) / steps;
    const shiftSteps = (4 * THOUSANDTHS) / run.typeface.unitsPerEm;
    const [cosine, sine] = [snap(a, SIZE_STEPS), snap(b, SIZE_STEPS)];
    return [run.glyphs[first + at], cosine, sine, snap(e, shiftSteps), snap(f, shiftSteps)];
  });
  return {
    key: parts.join(),
    outline: () =>
      parts.reduce(
        (path, [glyph, a, b, e, f]) => path.addPath(run.typeface.outline(glyph), new Transform(a, b, -b, a, e, f)),
        new Path(),
      ),
  };
}

function isAscending(clusters: ArrayLike<number>): boolean {
  for (let index = 1; index < clusters.length; index++) if (clusters[index] < clusters[index - 1]) return false;
  return true;
}

/** A glyph that lies far from its cluster's first, or has another size, starts one of its own. */
function clusterEnd({ glyphs, positions, size, text, clusters, scales }: GlyphRun, first: number): number {
  let end = first + 1;
  for (
    ;
    text &&
    end < Math.min(glyphs.length, first + MAX_CLUSTER_GLYPHS) &&
    clusters![end] === clusters![first] &&
    scales?.[end] === scales?.[first];
    end++
  ) {
    const [across, down] = [
      positions[2 * end] - positions[2 * first],
      positions[2 * end + 1] - positions[2 * first + 1],
    ];
    if (!(Math.abs(across) + Math.abs(down) < MAX_REACH * size * Math.abs(scales?.[first] ?? 1))) break;
  }
  return end;
}

function spellingOf(run: GlyphRun, known: TypefaceCodes, cluster: Cluster, text: string): Spelling {
  const { first, base, end, advance, x, y } = cluster;
  const ems = advance / (run.size * (run.scales?.[base] ?? 1));
  const width = Math.round(Math.min(Math.max(ems, 0), 2 * MAX_REACH) * THOUSANDTHS);
  const isOneGlyph = end === first + 1 && x === run.positions[2 * first] && y === run.positions[2 * first + 1];
  const whole = isOneGlyph ? null : joined(run, cluster);
  const key = whole?.key ?? run.glyphs[first];
  return (
    known.find(key, text, width) ??
    known.add(key, text, width, whole?.outline() ?? run.typeface.outline(run.glyphs[first]))
  );
}

export class TextWriter {
  private isOpen = false;
  /** What is open inside a TJ array. */
  private within: 'nothing' | 'array' | 'string' = 'nothing';
  /** The text matrix without its shift, as it was written; and the font size that goes with it. */
  private axes = Transform.IDENTITY;
  private size = 1;
  private fontId = 0;
  private hasLine = false;
  /** Where the line starts, on the page. */
  private lineX = 0;
  private lineY = 0;
  /** How far along it the pen is, in thousandths of an em. */
  private pen = 0;

  constructor(
    private readonly content: Content,
    private readonly fonts: Fonts,
  ) {}

  /** Other operators may follow, as far as a text object allows them. */
  pause(): void {
    if (this.within !== 'nothing') this.content.op(this.within === 'string' ? ')]TJ' : ']TJ');
    this.within = 'nothing';
  }

  end(): void {
    if (!this.isOpen) return;
    this.pause();
    this.content.op('ET');
    this.isOpen = this.hasLine = false;
    this.fontId = 0;
  }

  begin(mode: string): void {
    if (this.content.state.mode !== mode) this.pause();
    if (!this.isOpen) this.content.op('BT');
    this.isOpen = true;
    this.content.set('mode', mode);
  }

  /** Takes the map from ems, with y pointing down, to the page. Returns false if it is flat. */
  setEm({ a, b, c, d }: Transform): boolean {
    const size = Math.round(vectorLength(c, d) * SIZE_STEPS) / SIZE_STEPS;
    const axis = (value: number): number => Math.round((value / size) * AXIS_STEPS) / AXIS_STEPS;
    if (!Number.isFinite(axis(a) + axis(b))) return false;
    const axes = new Transform(axis(a), axis(b), axis(-c), axis(-d), 0, 0);
    if (axes.determinant === 0) return false;
    if (size !== this.size) this.fontId = 0;
    if (size !== this.size || !axes.equals(this.axes)) this.hasLine = false;
    [this.axes, this.size] = [axes, size];
    return true;
  }

  /** Moves the pen along the line, in thousandths of an em. Widths are rounded, so small gaps are left to add up. */
  private skip(gap: number): void {
    if (Math.abs(gap) < (this.size > MAX_COARSE_SIZE ? MIN_FINE_STEP : MIN_STEP)) return;
    const step = this.size > MAX_COARSE_SIZE ? Math.round(gap * 100) / 100 : Math.round(gap);
    const { out } = this.content;
    if (this.within !== 'array') out.byte(this.within === 'string' ? CLOSE : OPEN_ARRAY);
    out.number(-step, 2).length--;
    this.within = 'array';
    this.pen += step;
  }

  /** How far along the line a point of the page lies. */
  private alongOf(x: number, y: number): number {
    const { c, d, determinant } = this.axes;
    return (d * (x - this.lineX) - c * (y - this.lineY)) / determinant;
  }

  private moveTo(x: number, y: number): void {
    const { content, size } = this;
    const { a, b, c, d, determinant } = this.axes;
    const along = this.alongOf(x, y);
    const across = (a * (y - this.lineY) - b * (x - this.lineX)) / determinant;
    const unit = POWERS[content.decimals];
    const gap = (along * THOUSANDTHS) / size - this.pen;
    if (this.hasLine && Math.abs(across) * unit < 1 && Math.abs(gap) < MAX_REACH * THOUSANDTHS) {
      return this.skip(gap);
    }
    this.pause();
    const [left, up] = this.hasLine ? [along, across] : [x, y];
    const [shiftX, shiftY] = [Math.round(left * unit) / unit, Math.round(up * unit) / unit];
    if (!this.hasLine) content.out.number(a, 6).number(b, 6).number(c, 6).number(d, 6);
    content.out
      .number(shiftX, content.decimals)
      .number(shiftY, content.decimals)
      .text(this.hasLine ? 'Td\n' : 'Tm\n');
    this.lineX = this.hasLine ? this.lineX + a * shiftX + c * shiftY : shiftX;
    this.lineY = this.hasLine ? this.lineY + b * shiftX + d * shiftY : shiftY;
    this.hasLine = true;
    this.pen = 0;
  }

  private addByte(byte: number): void {
    const { out } = this.content;
    if (byte === OPEN || byte === CLOSE || byte === BACKSLASH) out.byte(BACKSLASH).byte(byte);
    else if (byte === RETURN) out.text('\\r');
    else out.byte(byte);
  }

  private setFont(fontId: number): void {
    if (fontId === this.fontId) return;
    this.pause();
    this.content.set('font', `${this.content.nameOf('Font', fontId)} ${decimal(this.size, 4)} Tf`);
    this.fontId = fontId;
  }

  /** Shows a cluster whose origin is at a point of the page. */
  show(codes: readonly Code[], x: number, y: number): void {
    this.setFont(codes[0].fontId);
    this.moveTo(x, y);
    for (const code of codes) this.addCode(code);
  }

  private addCode({ fontId, code, byteCount, width }: Code): void {
    this.setFont(fontId);
    if (this.within === 'nothing') this.content.out.byte(OPEN_ARRAY);
    if (this.within !== 'string') this.content.out.byte(OPEN);
    this.within = 'string';
    if (byteCount === 2) this.addByte(code >> 8);
    this.addByte(code & 255);
    this.pen += width;
  }

  /**
   * The quick way for most text: known glyphs of one character each, on the line of the cluster just `shown`,
   * whose origin was at `shownPen`. Returns the first glyph that is not of that kind.
   */
  private showLetters(run: GlyphRun, known: TypefaceCodes, shown: Cluster, shownPen: number): number {
    const { glyphs, positions, size } = run;
    const [text, clusters, advances] = [run.text!, run.clusters!, run.advances!];
    const origin = clusters[0];
    let index = shown.end;
    for (; index < glyphs.length; index++) {
      const at = clusters[index] - origin;
      const end = index + 1 < glyphs.length ? clusters[index + 1] - origin : text.length;
      if (end !== at + 1 || positions[2 * index + 1] !== shown.y) break;
      const code = known.findLetter(glyphs[index], text.charCodeAt(at), (advances[index] / size) * THOUSANDTHS);
      const gap = shownPen + ((positions[2 * index] - shown.x) / size) * THOUSANDTHS - this.pen;
      if (code === undefined || code.fontId !== this.fontId || !(Math.abs(gap) < MAX_REACH * THOUSANDTHS)) break;
      this.skip(gap);
      this.addCode(code);
    }
    return index;
  }

  showRun({ run, transform }: PlacedRun): void {
    const { typeface, glyphs, positions, size, text: whole, clusters } = run;
    const known = this.fonts.codesOf(typeface);
    const isPlain = !run.rotations && !run.scales;
    if (isPlain && !this.setEm(transform.concat(Transform.scaling(size)))) return;
    const isForwards = !!whole && isAscending(clusters!);
    const texts = whole && !isForwards ? glyphTexts(whole, clusters!) : null;
    const advances = isPlain ? run.advances : undefined;
    let pen: PointLike | null = null;
    for (let first = 0, end: number; first < glyphs.length; first = end) {
      const cluster = clusterAt(run, first, pen);
      end = cluster.end;
      const { x, y } = transform.apply(cluster.x, cluster.y);
      if (!(Math.abs(x) + Math.abs(y) <= 2 * MAX_COORDINATE)) continue;
      if (
        !isPlain &&
        !this.setEm(transform.concat(glyphTransform(run, cluster.base)).concat(Transform.scaling(typeface.unitsPerEm)))
      )
        continue;
      const text = isForwards
        ? whole.slice(clusters![first] - clusters![0], end < glyphs.length ? clusters![end] - clusters![0] : undefined)
        : texts?.[first];
      this.show(spellingOf(run, known, cluster, text || NO_TEXT).codes, x, y);
      if (!advances) continue;
      pen = { x: cluster.x + cluster.advance, y: cluster.y };
      if (!isForwards) continue;
      end = this.showLetters(run, known, cluster, (this.alongOf(x, y) * THOUSANDTHS) / this.size);
      if (end > cluster.end) pen = { x: positions[2 * end - 2] + advances[end - 1], y: cluster.y };
    }
  }
}
