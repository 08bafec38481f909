import { Canvas, Paint, Path, Transform } from 'inkstrip';

export const title = 'Image patterns: repeat modes, sampling and tint';
export const size = { width: 800, height: 408 };

function drawTile() {
  const tile = new Canvas(24, 24);
  tile.clear('#16697a');
  tile.fillPath(new Path().circle(0, 0, 18), Paint.color('#ffa62b'));
  tile.fillPath(new Path().circle(0, 0, 9), Paint.color('#ede7e3'));
  tile.fillPath(new Path().circle(19, 19, 3), Paint.color('#82c0cc'));
  return tile.flush();
}

export function draw(canvas) {
  const tile = drawTile();
  const turned = Transform.translation(70, 50).concat(Transform.rotation(0.4)).concat(Transform.scaling(1.5));
  const enlarged = Transform.scaling(7.5);
  const cells = [
    ...['none', 'pad', 'repeat', 'reflect'].map((repeat) => ({ repeat, transform: turned })),
    ...['nearest', 'bilinear', 'bicubic'].map((sampling) => ({ sampling, transform: enlarged })),
    { repeat: 'reflect', tint: '#ff9ad5' },
  ];
  canvas.clear('#fbfaf7');
  cells.forEach((options, index) => {
    const cell = new Path().roundedRect(0, 0, 180, 180, 14);
    canvas.save();
    canvas.translate(16 + 196 * (index % 4), 16 + 196 * Math.floor(index / 4));
    canvas.fillPath(cell, Paint.color('#e6e2da'));
    canvas.fillPath(cell, Paint.image(tile, options));
    canvas.restore();
  });
}
