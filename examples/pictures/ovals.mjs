import { Ellipse, Paint } from 'inkstrip';
import { deduplicateOvalList, ovalListToRaster } from 'inkstrip/raster';

export const title = 'The oval rasterizer, magnified 10 times';
export const size = { width: 720, height: 420 };

const OVALS = [
  [22, 20, 18, 8, 0.6],
  [36, 24, 15, 6, -0.8],
  [22, 20, 5, 3, 0],
  [58, 14, 9, 9, 0],
  [56, 32, 12, 2.5, 0.2],
].map(([centerX, centerY, radiusX, radiusY, angle]) => ({ centerX, centerY, radiusX, radiusY, angle }));

export function draw(canvas) {
  const kept = deduplicateOvalList(OVALS, 0.95);
  canvas.clear('#fbfaf7');
  canvas.scale(10);
  // Anti-aliased squares would show seams at a fractional ratio.
  const ink = Paint.color('#24608f').with({ antiAlias: false });
  for (const { y, startX, endX, value } of ovalListToRaster(kept, 72, 42)) {
    canvas.fillRect(startX, y, endX - startX, 1, ink.with({ opacity: value }));
  }
  for (const oval of OVALS) {
    const outline = Paint.color('#ff8a3c').with({ lineWidth: 0.15, dash: kept.includes(oval) ? [] : [0.6, 0.6] });
    canvas.strokePath(new Ellipse(oval.centerX, oval.centerY, oval.radiusX, oval.radiusY, oval.angle), outline);
  }
}
