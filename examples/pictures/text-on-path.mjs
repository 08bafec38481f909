import { Paint, Path, PathMeasure } from 'inkstrip';
import { FontLibrary } from 'inkstrip/text';

export const title = 'Text along a path';
export const size = { width: 720, height: 280 };

export function draw(canvas) {
  const path = Path.fromSvg('M40 210C150 20 290 60 360 150S580 270 690 90');
  const [contour] = PathMeasure.contours(path);
  const line = new FontLibrary({ systemFonts: false })
    .font({ fontSize: 36 })
    .shape('Each glyph finds its place along the curve');
  canvas.clear('#fbfaf7');
  canvas.strokePath(path, Paint.color('#9cc9e8').with({ lineWidth: 3 }));
  const ink = Paint.linearGradient({ start: { x: 40, y: 0 }, end: { x: 690, y: 0 }, stops: ['#24608f', '#c2307e'] });
  for (const run of line.runs) {
    const places = Array.from(run.glyphs, (_, i) => {
      // Each glyph is turned as the curve is at its middle.
      const half = run.advances[i] / 2;
      const frame = contour.transformAt((contour.length - line.width) / 2 + run.positions[2 * i] + half);
      return { ...frame.apply(-half, -10), angle: Math.atan2(frame.b, frame.a) };
    });
    canvas.fillGlyphs(
      { ...run, positions: places.flatMap(({ x, y }) => [x, y]), rotations: places.map(({ angle }) => angle) },
      0,
      0,
      ink,
    );
  }
}
