// What drawing costs outside the kernel, in the units of a budget.
import { StrokedRun } from '../coverage/lettering';
import { type Box, boxArea } from '../support/box';
import type { Drawing } from './device';

/** What a draw and an image cost to set up. */
const [DRAW_WORK, IMAGE_WORK] = [500, 20_000];
export const LAYER_WORK = 3000;
/** The least that a pixel costs to blend with a colour, and with any other source. */
export const [COLOR_WORK, SHADER_WORK] = [3 / 16, 3 / 4];

/** Seen or not, a drawing is read once. */
export function drawingWork(drawing: Drawing): number {
  if (drawing.kind === 'glyphs' || drawing instanceof StrokedRun)
    return DRAW_WORK * (1 + drawing.run.glyphs.length / 4);
  if (drawing.kind === 'fill' || drawing.kind === 'stroke') return DRAW_WORK + 2 * drawing.path.size;
  return DRAW_WORK * (drawing.kind === 'mesh' ? 1 + drawing.mesh.triangles.length : 1);
}

/** For new pixels, and one pass that stores them. */
export const imageWork = (box: Box): number => IMAGE_WORK + boxArea(box);
