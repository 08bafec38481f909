// Whole jobs beside native Skia. Each engine serves requests in a process of its own, and they take turns.
// Time is processor time over all threads, so that collection counts and a second thread gains nothing.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { kits } from './engines.mjs';
import { jobs } from './jobs.mjs';
import { geometricMean, median, printTable } from './measure.mjs';

const MIN_REQUESTS = 16;
const SECONDS = 2;

async function serve(name, side) {
  const respond = await jobs[name](kits[side]);
  process.on('message', async (request) => {
    const before = process.cpuUsage();
    const { length } = await respond(request);
    await new Promise(setImmediate);
    const { user, system } = process.cpuUsage(before);
    process.send({ ms: (user + system) / 1000, length });
  });
  process.send('ready');
}

async function measure(name) {
  const servers = kits.map((_, side) => fork(import.meta.filename, [name, side]));
  for (const server of servers) server.on('exit', (code) => code && process.exit(code));
  await Promise.all(servers.map((server) => once(server, 'message')));
  const replies = servers.map(() => []);
  for (
    let request = 0, end = performance.now() + 1000 * SECONDS;
    request < MIN_REQUESTS || performance.now() < end;
    request++
  ) {
    for (const [side, server] of servers.entries()) {
      server.send(request);
      replies[side].push((await once(server, 'message'))[0]);
    }
  }
  for (const server of servers) server.disconnect();
  const [ours, theirs] = replies.map((all) => median(all.slice(all.length >> 1).map(({ ms }) => ms)));
  return [name, ours, theirs, theirs / ours, replies[0][0].length / replies[1][0].length];
}

if (process.send) {
  await serve(...process.argv.slice(2));
} else {
  const rows = [];
  for (const name of Object.keys(jobs)) rows.push(await measure(name));
  const mean = ['geometric mean', '', '', geometricMean(rows.map((row) => row[3])), ''];
  printTable('Whole jobs', ['Job', 'inkstrip ms', 'Skia ms', 'Speed', 'Size / Skia'], [...rows, mean]);
}
