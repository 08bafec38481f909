// An example's one drawing, as pixels or as a Picture.
import { Canvas, Picture } from 'inkstrip';

export function examplePixels({ size, draw }, assets, width = size.width) {
  const canvas = new Canvas(width, Math.max(Math.round((size.height * width) / size.width), 1));
  canvas.scale(width / size.width, canvas.height / size.height);
  draw(canvas, assets);
  return canvas.flush();
}

export function examplePicture({ size, draw }, assets) {
  return Picture.record(size.width, size.height, (canvas) => draw(canvas, assets));
}
