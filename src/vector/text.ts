// The text of a drawing: its runs on the page, and their clusters.
import { Path } from '../geometry/path';
import { Transform } from '../geometry/transform';
import { type GlyphRun, glyphRunToPath } from '../coverage/glyph-run';
import { type PlacedRun, hasText } from '../coverage/lettering';
import type { DrawItem } from '../retained/items';
import { type Outline, type TextNode, WHOLE } from './scene';

/** The scripts in which one cluster's characters run from right to left. */
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Empty unless the drawing is glyphs, or their outlines. */
export function runsOf({ drawing, transform }: DrawItem): PlacedRun[] {
  if (drawing.kind === 'glyphs')
    return [{ run: drawing.run, transform: transform.concat(Transform.translation(drawing.x, drawing.y)) }];
  if (drawing.kind !== 'fill' && drawing.kind !== 'stroke') return [];
  return drawing.lettering?.map((placed) => ({ run: placed.run, transform: transform.concat(placed.transform) })) ?? [];
}

export function glyphsOutline(runs: readonly PlacedRun[]): Outline {
  return {
    ...WHOLE,
    path: runs.reduce((path, { run, transform }) => path.addPath(glyphRunToPath(run), transform), new Path()),
  };
}

/** In the run's space. Without its own, a glyph reaches to the next, or to the end of its ink. */
export function advanceOf(run: GlyphRun, index: number): number {
  const { advances, positions, typeface, glyphs, size } = run;
  if (advances) return advances[index];
  if (index + 1 < glyphs.length && !run.rotations) return positions[2 * index + 2] - positions[2 * index];
  return (typeface.outline(glyphs[index]).controlBounds().x1 * size) / typeface.unitsPerEm;
}

/** Text that is both filled and stroked is to be found once, so hidden text goes where the same is already. */
export function dropRepeatedText(nodes: readonly TextNode[]): void {
  const hidden = nodes.filter(({ source }) => source === null);
  if (hidden.length === 0) return;
  const seen = new Set<string>();
  const isNew = ({ run, transform }: PlacedRun): boolean => {
    const { x, y } = transform.apply(run.positions[0], run.positions[1]);
    return seen.size < seen.add(`${Math.round(x)} ${Math.round(y)} ${run.text}`).size;
  };
  for (const { source, runs } of nodes) if (source) runs.forEach(isNew);
  for (const node of hidden) node.runs = node.runs.filter((placed) => hasText(placed.run) && isNew(placed));
}

/** Replaces each half of a surrogate pair that stands alone, which no encoding can hold. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\ufffd');
}
