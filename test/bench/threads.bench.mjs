// Two threads against one, on the map at 4096x4096.
import assert from 'node:assert';
import { RenderPool } from 'inkstrip/parallel';
import { printTable, race } from './measure.mjs';
import { worldMap } from './world-map.mjs';

const map = worldMap(4096);
const pools = {
  'pool of 1': new RenderPool({ threads: 1 }),
  'pool of 2': new RenderPool({ threads: 2 }),
  'pool of 2, no shared memory': new RenderPool({ threads: 2, sharedMemory: false }),
};
const expected = map.render().data;
for (const pool of Object.values(pools)) assert(Buffer.compare((await pool.render(map)).data, expected) === 0);

const contenders = [() => map.render(), ...Object.values(pools).map((pool) => () => pool.render(map))];
const times = await race(contenders, { seconds: 5, minRounds: 12 });
printTable(
  'Threads: the map at 4096x4096',
  ['Drawn by', 'ms', 'Times as fast as the calling thread', 'Times as fast as a pool of 1'],
  ['the calling thread', ...Object.keys(pools)].map((name, i) => [
    name,
    times[i],
    times[0] / times[i],
    times[1] / times[i],
  ]),
);
