// A frame of 10,000 items in which one moves, against the same frame repainted in full.
import assert from 'node:assert';
import { Color, Paint, Path, Renderer } from 'inkstrip';
import { printTable, race } from './measure.mjs';

const [WIDTH, HEIGHT] = [1920, 1080];
const items = Array.from({ length: 10000 }, (_, i) => ({
  shape: new Path().roundedRect((i % 125) * 15.3, Math.floor(i / 125) * 13.4, 24, 18, 4),
  paint: Paint.color(new Color((i * 67) % 256, (i * 131) % 256, (i * 29) % 256, 0.8)),
}));

function contender(repaintsAll) {
  const renderer = new Renderer(WIDTH, HEIGHT);
  const state = {
    submit(round) {
      if (repaintsAll) renderer.invalidate();
      renderer.begin();
      items[5000].shape = new Path().roundedRect((7 * round) % WIDTH, 500, 24, 18, 4);
      for (const { shape, paint } of items) renderer.fill(shape, paint);
    },
    finish: () => (state.pixmap = renderer.finish().pixmap),
  };
  return state;
}

const [moved, full] = [contender(false), contender(true)];
const [movedSubmit, movedFinish, fullSubmit, fullFinish] = await race([
  moved.submit,
  moved.finish,
  full.submit,
  full.finish,
]);
assert(Buffer.compare(moved.pixmap.data, full.pixmap.data) === 0);
const row = (name, partial, whole) => [name, partial, whole, partial / whole];
printTable(
  'Renderer: 10,000 items at 1920x1080',
  ['Timed', 'One item moves, ms', 'Full repaint, ms', 'Ratio'],
  [row('finish', movedFinish, fullFinish), row('begin to finish', movedSubmit + movedFinish, fullSubmit + fullFinish)],
);
