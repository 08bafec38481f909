import { Canvas, Paint, Path } from 'inkstrip';

/** A disc, with a translucent outline. */
export function draw() {
  const canvas = new Canvas(64, 64);
  const disc = new Path().circle(32, 32, 24);
  canvas.fillPath(disc, Paint.color('teal'));
  canvas.strokePath(disc, Paint.color('#f008').with({ lineWidth: 5 }));
  return canvas.flush();
}
