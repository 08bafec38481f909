// Puts a picture and a job for each tile in Redis, starts workers, and collects what they draw.
import { fork } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';

const POLL_MILLISECONDS = 10;

/** Resolves to a Map from 'zoom/column/row' to PNG bytes. `watch` is awaited on each poll. */
export async function renderTiles(picture, { address, zoom, workerCount = 2, watch = () => {} }) {
  const redis = new Redis({ ...address, maxRetriesPerRequest: null });
  const queue = new Queue('tiles', { connection: redis });
  const workers = [];
  try {
    await redis.set('picture', Buffer.from(picture.serialize()));
    const side = 2 ** zoom;
    const jobs = Array.from({ length: side * side }, (_, index) => ({
      name: 'tile',
      data: { zoom, column: index % side, row: Math.floor(index / side) },
      opts: { attempts: 3 },
    }));
    await queue.addBulk(jobs);
    while (workers.length < workerCount)
      workers.push(fork(new URL('worker.mjs', import.meta.url), [address.host, address.port], { execArgv: [] }));

    for (let done = 0; done < jobs.length; await sleep(POLL_MILLISECONDS)) {
      const [failed] = await queue.getFailed(0, 0);
      if (failed) throw new Error(`the tile ${JSON.stringify(failed.data)} failed: ${failed.failedReason}`);
      if (workers.every((worker) => !worker.connected)) throw new Error('every worker has stopped');
      done = await queue.getCompletedCount();
      await watch({ done, total: jobs.length, workers, queue });
    }
    return new Map(Object.entries(await redis.hgetallBuffer('tiles')));
  } finally {
    for (const worker of workers) worker.kill('SIGKILL');
    await queue.close();
    redis.disconnect();
  }
}
