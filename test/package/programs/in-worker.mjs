import { Worker, isMainThread, parentPort } from 'node:worker_threads';
import { everything } from './everything.mjs';

if (isMainThread)
  new Worker(new URL(import.meta.url)).on('message', async (inside) => console.log(inside, await everything()));
else parentPort.postMessage(await everything());
