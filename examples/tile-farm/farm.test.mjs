import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Pixmap, Transform } from 'inkstrip';
import { decodeImage } from 'inkstrip/codec';
import { renderTiles } from './farm.mjs';
import { TILE_SIZE, recordMap } from './map.mjs';
import { startRedis } from './redis.mjs';

const ZOOM = 4;
const SIDE = 2 ** ZOOM;

test('a killed worker loses no tile, and the tiles join without seams', { timeout: 120_000 }, async (context) => {
  const { address, stop } = await startRedis();
  context.after(stop);
  let stalledCount = 0;

  // Both workers are frozen while the jobs are counted, so the one that is killed is known to hold a tile.
  async function watch({ done, total, workers, queue }) {
    if (done === total) stalledCount = (await queue.getCompleted()).filter((job) => job.attemptsStarted > 1).length;
    if (done === 0 || workers[0].signalCode !== null) return;
    for (const worker of workers) worker.kill('SIGSTOP');
    await sleep(20);
    if ((await queue.getActiveCount()) === workers.length) workers[0].kill('SIGKILL');
    for (const worker of workers) worker.kill('SIGCONT');
  }

  const map = recordMap();
  const tiles = await renderTiles(map, { address, zoom: ZOOM, watch });
  assert.ok(stalledCount >= 1, "another worker took over the dead one's tile");
  assert.equal(tiles.size, SIDE * SIDE);

  const joined = new Pixmap(SIDE * TILE_SIZE, SIDE * TILE_SIZE);
  for (const [name, png] of tiles) {
    const [, column, row] = name.split('/').map(Number);
    joined.write(await decodeImage(png), column * TILE_SIZE, row * TILE_SIZE);
  }
  const whole = map.render({ width: joined.width, height: joined.height, transform: Transform.scaling(SIDE) });
  assert.equal(Buffer.compare(joined.data, whole.data), 0);
});
