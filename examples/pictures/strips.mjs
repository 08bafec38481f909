import { Paint, Path, Rect } from 'inkstrip';
import { stripsOf, tilesOf } from 'inkstrip/raster';

export const title = "A path's edge tiles, and the fills between them";
export const size = { width: 720, height: 480 };

export function draw(canvas) {
  const path = Path.fromSvg('M60 22C78 -8 132 22 60 74C-12 22 42 -8 60 22z');
  canvas.clear('#fbfaf7');
  canvas.scale(6);
  for (const { x, y, width } of stripsOf(path).filter(({ kind }) => kind === 'fill')) {
    canvas.fillPath(new Rect(x, y, x + width, y + 4).inflate(-0.2), Paint.color('#9cc9e8'));
  }
  // Anti-aliased squares would show seams at a fractional ratio.
  const ink = Paint.color('#e8743b').with({ antiAlias: false });
  for (const { x, y, alphas } of tilesOf(path)) {
    alphas.forEach((alpha, i) => canvas.fillRect(x + (i >> 2), y + (i & 3), 1, 1, ink.with({ opacity: alpha / 255 })));
    canvas.strokePath(new Rect(x, y, x + 4, y + 4), Paint.color('#7a3412').with({ lineWidth: 0 }));
  }
}
