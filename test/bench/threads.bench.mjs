// Two threads against one, on the map at 4096x4096. New pixels cost page faults too, so both cases are timed.
import assert from 'node:assert';
import { Canvas } from 'inkstrip';
import { RenderPool } from 'inkstrip/parallel';
import { printTable, race } from './measure.mjs';
import { worldMap } from './world-map.mjs';

const map = worldMap(4096);
const expected = map.render();

function drawOver(pixmap) {
  const canvas = new Canvas(pixmap);
  map.drawOn(canvas);
  canvas.flush();
}

const ways = [
  { name: 'the calling thread', draw: (into) => (into ? drawOver(into) : map.render()), pixmap: map.render() },
];
for (const [name, options] of [
  ['a pool of 1', { threads: 1 }],
  ['a pool of 2', { threads: 2 }],
  ['a pool of 2, no shared memory', { threads: 2, sharedMemory: false }],
]) {
  const pool = new RenderPool(options);
  ways.push({ name, draw: (into) => pool.render(map, { into }), pixmap: await pool.render(map) });
}

for (const reuses of [true, false]) {
  const times = await race(
    ways.map(
      ({ draw, pixmap }) =>
        () =>
          draw(reuses ? pixmap : undefined),
    ),
    { seconds: 4 },
  );
  printTable(
    `Threads: the map at 4096x4096, into ${reuses ? 'the same pixmap' : 'a new pixmap'} each time`,
    ['Drawn by', 'ms', 'Speed against the calling thread', 'Speed against a pool of 1'],
    ways.map(({ name }, index) => [name, times[index], times[0] / times[index], times[1] / times[index]]),
  );
}
for (const { pixmap } of ways) assert(Buffer.compare(pixmap.data, expected.data) === 0);
