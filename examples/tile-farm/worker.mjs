// One worker process: node worker.mjs <host> <port>. It needs only Redis, so it can run on any machine.
import { Worker } from 'bullmq';
import { Picture, Transform } from 'inkstrip';
import { encodePng } from 'inkstrip/codec';
import { Redis } from 'ioredis';

const [host, port] = process.argv.slice(2);
const redis = new Redis({ host, port: Number(port), maxRetriesPerRequest: null });
const picture = Picture.deserialize(await redis.getBuffer('picture'));

/** Drawing a tile twice stores the same bytes twice, so a job can safely be repeated. */
async function drawTile(job) {
  const { zoom, column, row } = job.data;
  const tile = picture.render({
    x: column * picture.width,
    y: row * picture.height,
    transform: Transform.scaling(2 ** zoom),
  });
  await redis.hset('tiles', `${zoom}/${column}/${row}`, Buffer.from(encodePng(tile)));
}

// A dead worker's lock runs out, and the others then take its job. These times are short, to suit small tiles.
new Worker('tiles', drawTile, { connection: redis, lockDuration: 2000, stalledInterval: 500, maxStalledCount: 5 });
process.on('disconnect', () => process.exit());
