// How time grows with ten times the work.
import { Canvas, Paint, Path, Pixmap, Rect, Texture } from 'inkstrip';
import { printTable, race } from './measure.mjs';

const INK = Paint.color('#2468');

function framesOf(size, draw) {
  const canvas = new Canvas(size, size);
  return () => {
    canvas.clear('white');
    draw(canvas);
    canvas.flush();
  };
}

/** Each takes a factor of 1 or 10. */
const growths = {
  'segments (from 20,000)'(factor) {
    const path = new Path();
    for (let i = 0; i < 20_000 * factor; i++)
      path.lineTo(512 + 480 * Math.sin(i / 97), 512 + 480 * Math.sin(i / 131.3));
    return framesOf(1024, (canvas) => canvas.strokePath(path, INK));
  },
  'draws (from 5,000)'(factor) {
    const dots = Array.from({ length: 5000 * factor }, (_, i) =>
      new Path().circle((i * 61.8) % 1024, (i * 41.4) % 1024, 6),
    );
    return framesOf(1024, (canvas) => dots.forEach((dot) => canvas.fillPath(dot, INK)));
  },
  'pixels (from 1024 x 1024)'(factor) {
    const size = Math.round(1024 * Math.sqrt(factor));
    const discs = Array.from({ length: 40 }, (_, i) =>
      new Path().circle(((i * 0.618) % 1) * size, ((i * 0.414) % 1) * size, size / 4),
    );
    return framesOf(size, (canvas) => discs.forEach((disc) => canvas.fillPath(disc, INK)));
  },
  'blur sigma (from 4)'(factor) {
    const filter = { kind: 'blur', sigma: 4 * factor };
    return framesOf(1024, (canvas) => {
      canvas.pushLayer({ filter });
      canvas.fillPath(new Path().circle(512, 512, 500), INK);
      canvas.popLayer();
    });
  },
  "a sprite sheet's side (from 400)"(factor) {
    const sheet = Texture.from(new Pixmap(400 * factor, 400 * factor));
    return framesOf(1024, (canvas) => {
      for (let i = 0; i < 2000; i++)
        canvas.drawPixmap(sheet, (i * 37) % 1000, i / 2, { source: new Rect(i % 300, 40, (i % 300) + 24, 64) });
    });
  },
};

const rows = [];
for (const [name, prepare] of Object.entries(growths)) {
  const [small, large] = await race([prepare(1), prepare(10)]);
  rows.push([name, small, large, large / small]);
}
printTable('Ten times as much', ['Of', 'Before ms', 'After ms', 'Ratio'], rows);
