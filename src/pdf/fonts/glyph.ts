// A glyph of an embedded font. It is one whole cluster, so that it maps to its characters in every viewer.
import type { Path } from '../../geometry/path';
import { Rect } from '../../geometry/rect';

/** PDF measures glyphs in thousandths of an em. */
export const THOUSANDTHS = 1000;

export interface Glyph {
  /** In font units, with y pointing down. */
  readonly outline: Path;
  /** In whole thousandths of an em. */
  readonly width: number;
  readonly text: string;
}

/** How a content stream shows a glyph. */
export interface Code {
  readonly fontId: number;
  readonly code: number;
  readonly byteCount: 1 | 2;
  readonly width: number;
}

/** Left, bottom, right and top of all the glyphs, in ems, with y pointing up. */
export function emBox(glyphs: readonly Glyph[], unitsPerEm: number): number[] {
  const { x0, y0, x1, y1 } = glyphs.reduce((all, { outline }) => all.union(outline.controlBounds()), Rect.ZERO);
  return [x0, -y1, x1, -y0].map((side) => side / unitsPerEm);
}
