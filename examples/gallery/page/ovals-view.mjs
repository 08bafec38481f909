// Draws the oval rasterizer's pixels as large squares, under the true outlines.
import { Canvas, Ellipse, Paint } from 'inkstrip';
import { deduplicateOvalList, ovalListToRaster } from 'inkstrip/raster';

/** CSS pixels to one pixel of the raster. */
export const ZOOM = 10;
const DUPLICATE_LIMIT = 0.95;
const [INK, GRID, OUTLINE] = ['#24608f', '#1d243314', '#f26a1b'].map((color) => Paint.color(color));

export function drawOvals(ovals, { width, height, pixelRatio }) {
  const cellPixels = ZOOM * pixelRatio;
  // Squares meet on whole device pixels, or seams would show at fractional ratios.
  const snap = (cell) => Math.round(cell * cellPixels);
  const [columns, rows] = [Math.ceil(width / cellPixels), Math.ceil(height / cellPixels)];
  const kept = deduplicateOvalList(ovals, DUPLICATE_LIMIT);
  const runs = ovalListToRaster(kept, columns, rows);

  const canvas = new Canvas(width, height);
  canvas.clear('#fbfaf7');
  for (const { y, startX, endX, value } of runs) {
    const ink = INK.with({ opacity: value });
    canvas.fillRect(snap(startX), snap(y), snap(endX) - snap(startX), snap(y + 1) - snap(y), ink);
  }
  for (let x = 1; x < columns; x++) canvas.fillRect(snap(x), 0, 1, height, GRID);
  for (let y = 1; y < rows; y++) canvas.fillRect(0, snap(y), width, 1, GRID);
  canvas.scale(cellPixels);
  for (const oval of ovals) {
    const outline = OUTLINE.with({ lineWidth: 0.15, dash: kept.includes(oval) ? [] : [0.6, 0.6] });
    canvas.strokePath(new Ellipse(oval.centerX, oval.centerY, oval.radiusX, oval.radiusY, oval.angle), outline);
  }
  const area = runs.reduce((sum, { startX, endX, value }) => sum + (endX - startX) * value, 0);
  return {
    image: canvas.toImageData(),
    figures: { runs: runs.length, area: area.toFixed(1), kept: `${kept.length} of ${ovals.length}` },
  };
}
