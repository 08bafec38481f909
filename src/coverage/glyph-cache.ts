// Coverage of small glyphs, kept in the kernel at quarter-pixel positions, so that a label costs a few additions.
import type { Path } from '../geometry/path';
import { Transform } from '../geometry/transform';
import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { GLYPH_CACHE, GLYPH_CACHE_BYTES, GLYPH_HEADER_BYTES, GLYPH_PLACEMENT_BYTES, TILE_SIZE } from '../kernel/layout';
import { growBox } from '../support/box';
import type { Rows } from '../support/rows';
import { coverFill, roundUp, viewPlane } from './cover';
import type { GlyphRun, Typeface } from './glyph-run';
import type { Target, View } from './target';

const PHASE_SHIFT = 2;
const PHASES = 1 << PHASE_SHIFT;
/** Beyond any grid, and still a small integer to V8. */
const FAR = 2 ** 29;
/** Larger glyphs are filled as paths. */
const MAX_GLYPH_PIXELS = 144;
const MAX_EM_PIXELS = 96;
/** Glyphs are summed in groups. A whole group of the largest glyphs fits the cache. */
const MAX_GROUP_GLYPHS = 64;
const MAX_GROUP_AREA = 64 << 10;
const MAX_STRIKES = 64;
const MAX_KNOWN_OUTLINES = 16384;

/** A glyph of a strike. */
interface Cached {
  /** Null if it is too large. */
  readonly outline: Path | null;
  /** By phase, or zero. They hold while `atlas` is the current one. */
  readonly addresses: Address[];
  atlas: Atlas | null;
}

/** A typeface under one linear map from font units to device pixels. */
export interface Strike {
  readonly transform: Transform;
  /** By number. An array is several times as quick as a Map, and V8 makes a table of one that is sparse. */
  glyphs: (Cached | undefined)[];
  glyphCount: number;
}

interface Atlas {
  readonly kernel: Kernel;
  top: Address;
}

/** The one that was used last comes first. */
const strikes = new WeakMap<Typeface, Strike[]>();
let atlas: Atlas | undefined;

function strikeFor(typeface: Typeface, a: number, b: number, c: number, d: number): Strike {
  let known = strikes.get(typeface);
  if (known === undefined) strikes.set(typeface, (known = []));
  let index = 0;
  for (; index < known.length; index++) {
    const { transform } = known[index];
    if (transform.a === a && transform.b === b && transform.c === c && transform.d === d) break;
  }
  const strike = known[index] ?? { transform: new Transform(a, b, c, d, 0, 0), glyphs: [], glyphCount: 0 };
  for (index = Math.min(index, MAX_STRIKES - 1); index > 0; index--) known[index] = known[index - 1];
  return (known[0] = strike);
}

function cacheEntry(strike: Strike, outline: Path): Cached {
  const { x0, y0, x1, y1 } = outline.controlBounds().transformedBounds(strike.transform);
  const side = Math.max(Math.max(x1, 0) - Math.min(x0, 0), Math.max(y1, 0) - Math.min(y0, 0));
  strike.glyphCount++;
  return { outline: side <= MAX_GLYPH_PIXELS ? outline : null, addresses: Array(PHASES * PHASES).fill(0), atlas: null };
}

export function fitsCache(run: GlyphRun, transform: Transform): boolean {
  return !run.rotations && !run.scales && run.size * transform.maxScale <= MAX_EM_PIXELS;
}

/**
 * The strike that can draw a run, or null if the run has to be filled as a path.
 * This calls the typeface, which may use the kernel, so it comes before the view is set.
 */
export function strikeOfRun(run: GlyphRun, transform: Transform): Strike | null {
  if (!fitsCache(run, transform)) return null;
  const scale = run.size / run.typeface.unitsPerEm;
  const strike = strikeFor(
    run.typeface,
    transform.a * scale,
    transform.b * scale,
    transform.c * scale,
    transform.d * scale,
  );
  if (strike.glyphCount > MAX_KNOWN_OUTLINES) [strike.glyphs, strike.glyphCount] = [[], 0];
  for (let index = 0; index < run.glyphs.length; index++) {
    const glyph = run.glyphs[index];
    if ((strike.glyphs[glyph] ??= cacheEntry(strike, run.typeface.outline(glyph))).outline === null) return null;
  }
  return strike;
}

/** Returns zero when the atlas is full. */
function rasterizeGlyph(into: Atlas, strike: Strike, outline: Path, phaseX: number, phaseY: number): Address {
  const { a, b, c, d } = strike.transform;
  const transform = new Transform(a, b, c, d, phaseX / PHASES, phaseY / PHASES);
  const box = growBox(outline.controlBounds().transformedBounds(transform), 0);
  const strideBytes = roundUp(box.x1 - box.x0, 16);
  const address = into.top;
  const end = address + GLYPH_HEADER_BYTES + strideBytes * roundUp(box.y1 - box.y0, TILE_SIZE);
  if (end > GLYPH_CACHE + GLYPH_CACHE_BYTES) return 0;
  into.top = end;
  into.kernel.ints.set([box.x0, box.y0, strideBytes, box.y1 - box.y0], address >> 2);
  coverFill(
    viewPlane(into.kernel, box, address + GLYPH_HEADER_BYTES, strideBytes),
    outline,
    transform,
    'nonzero',
    true,
  );
  return address;
}

// The group being gathered: for each glyph, its number and its position on the grid in phases, then its address.
const groupGlyphs = new Uint32Array(MAX_GROUP_GLYPHS);
const groupPositions = new Int32Array(2 * MAX_GROUP_GLYPHS);
const groupAddresses = new Int32Array(MAX_GROUP_GLYPHS);

/** Returns false when the atlas filled up on the way. */
function findGroup(into: Atlas, strike: Strike, count: number): boolean {
  for (let i = 0; i < count; i++) {
    const phaseX = groupPositions[2 * i] & (PHASES - 1);
    const phaseY = groupPositions[2 * i + 1] & (PHASES - 1);
    const cached = strike.glyphs[groupGlyphs[i]]!;
    if (cached.atlas !== into) cached.addresses.fill(0);
    cached.atlas = into;
    groupAddresses[i] = cached.addresses[phaseY * PHASES + phaseX] ||= rasterizeGlyph(
      into,
      strike,
      cached.outline!,
      phaseX,
      phaseY,
    );
    if (groupAddresses[i] === 0) return false;
  }
  return true;
}

function coverGroup(output: Target | Rows, kernel: Kernel, strike: Strike, count: number): void {
  if (atlas?.kernel !== kernel || !findGroup(atlas, strike, count))
    findGroup((atlas = { kernel, top: GLYPH_CACHE }), strike, count);
  if ('grid' in output && kernel.viewer !== output.ticket) output.resumeView();
  let at = kernel.exports.reserveInput(count * GLYPH_PLACEMENT_BYTES) >> 2;
  const { ints } = kernel;
  let x0 = FAR;
  let y0 = FAR;
  let x1 = -FAR;
  let y1 = -FAR;
  for (let i = 0; i < count; i++, at += 3) {
    const header = groupAddresses[i] >> 2;
    ints[at] = groupAddresses[i];
    const left = (ints[at + 1] = groupPositions[2 * i] >> PHASE_SHIFT) + ints[header];
    const top = (ints[at + 2] = groupPositions[2 * i + 1] >> PHASE_SHIFT) + ints[header + 1];
    x0 = Math.min(x0, left);
    y0 = Math.min(y0, top);
    x1 = Math.max(x1, left + ints[header + 2]);
    y1 = Math.max(y1, top + ints[header + 3]);
  }
  if ('grid' in output) return kernel.exports.fillGlyphs(x0, y0, x1, y1);
  const { byteOffset, strideBytes, box } = output;
  kernel.exports.addGlyphs(byteOffset, strideBytes, box.x1 - box.x0, box.y1 - box.y0);
}

/**
 * Emits the coverage of a run whose origin is at (x, y), or adds it to a plane in the kernel. Groups do not depend on the
 * view, so neither do pixels.
 */
export function coverGlyphs(
  output: Target | Rows,
  view: Pick<View, 'kernel' | 'box'>,
  strike: Strike,
  run: GlyphRun,
  x: number,
  y: number,
  transform: Transform,
): void {
  const { a, b, c, d, e, f } = transform;
  const { box } = view;
  const { glyphs, positions } = run;
  const originX = ('grid' in output ? output.grid.originX : box.x0) * PHASES;
  const originY = ('grid' in output ? output.grid.originY : box.y0) * PHASES;
  for (let index = 0; index < glyphs.length;) {
    let lowX = Infinity;
    let lowY = Infinity;
    let highX = -Infinity;
    let highY = -Infinity;
    let count = 0;
    for (const end = Math.min(index + MAX_GROUP_GLYPHS, glyphs.length), first = index; index < end; index++) {
      const userX = x + positions[2 * index];
      const userY = y + positions[2 * index + 1];
      const penX = a * userX + c * userY + e;
      const penY = b * userX + d * userY + f;
      lowX = Math.min(lowX, penX);
      lowY = Math.min(lowY, penY);
      highX = Math.max(highX, penX);
      highY = Math.max(highY, penY);
      if (index > first && !((highX - lowX + 16) * (highY - lowY + 16) <= MAX_GROUP_AREA)) break;
      const reach = MAX_GLYPH_PIXELS + 1;
      if (!(penX > box.x0 - reach && penX < box.x1 + reach && penY > box.y0 - reach && penY < box.y1 + reach)) continue;
      groupGlyphs[count] = glyphs[index];
      // Math.round would branch on every fraction.
      groupPositions[2 * count] = Math.floor(penX * PHASES + 0.5) - originX;
      groupPositions[2 * count++ + 1] = Math.floor(penY * PHASES + 0.5) - originY;
    }
    if (count > 0) coverGroup(output, view.kernel, strike, count);
  }
}
