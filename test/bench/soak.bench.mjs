// A server under a long, mixed load: every answer is checked, and its memory must stay flat. See docs/performance.md.
import assert from 'node:assert/strict';
import { median, printTable } from './measure.mjs';
import { BAD_REQUESTS } from './soak/bad-requests.mjs';
import { startServer } from './soak/client.mjs';
import { diceFor } from './soak/dice.mjs';
import { chartRequest, reportRequest, svgRequest, uploadRequest } from './soak/good-requests.mjs';

const REQUESTS = 20_000;
const IN_FLIGHT = 8;
const [BAD_EVERY, MEASURED_EVERY, REPEATED_EVERY] = [20, 25, 41];
/**
 * From the second quarter of the run to the last; the first is left for caches to fill. Resident memory includes freed
 * room that the C allocator keeps, which wanders by tens of MB, so what is in use has a closer limit of its own.
 * That still rises and falls by up to 9 MB, as caches fill and are emptied.
 */
const MAX_GROWTH_MB = { resident: 48, used: 10 };
const MAX_PEAK_MB = 512;

const GOOD_KINDS = [
  ...Array(8).fill(['Charts', chartRequest]),
  ...Array(5).fill(['Uploads', uploadRequest]),
  ...Array(5).fill(['SVG', svgRequest]),
  ...Array(2).fill(['PDF', reportRequest]),
];
const BAD_KINDS = Object.entries(BAD_REQUESTS);

function requestAt(index) {
  const dice = diceFor(index);
  if (index % BAD_EVERY !== BAD_EVERY - 1) {
    const [kind, make] = dice.pick(GOOD_KINDS);
    return { kind, name: kind, status: 200, ...make(dice) };
  }
  const [name, make] = dice.pick(BAD_KINDS);
  const { words, ...request } = make(dice);
  return { kind: 'Bad or over budget', name, check: (bytes) => assert.match(String(bytes), words), ...request };
}

const tallies = new Map();
const faults = [];

async function judge(kind, description, check) {
  if (!tallies.has(kind)) tallies.set(kind, { sent: 0, right: 0 });
  tallies.get(kind).sent++;
  try {
    await check();
    tallies.get(kind).right++;
  } catch (error) {
    faults.push(`${description}: ${error.message}`);
  }
}

const server = await startServer();
const [samples, repeats] = [[], []];
let next = 0;

async function keepAsking() {
  while (next < REQUESTS) {
    const index = next++;
    const request = requestAt(index);
    await judge(request.kind, `request ${index} (${request.name})`, async () => {
      const { status, bytes } = await server.send(request);
      assert(status === request.status, `status ${status}: ${status === 200 ? 'a file' : bytes}`);
      await request.check(bytes);
      if (status === 200 && index % REPEATED_EVERY === 0) repeats.push({ index, request, bytes });
    });
    if (index % MEASURED_EVERY === 0) samples.push(await server.memory());
  }
}

await Promise.all(Array.from({ length: IN_FLIGHT }, keepAsking));
server.stop();

// One at a time and backwards, so that nothing that came before a request is the same.
const fresh = await startServer();
for (const { index, request, bytes } of repeats.reverse()) {
  await judge('Again, in a new process', `request ${index} (${request.name})`, async () =>
    assert(bytes.equals((await fresh.send(request)).bytes), 'a new process gives other bytes'),
  );
}
fresh.stop();

const quarters = [0, 1, 2, 3].map((n) => {
  const own = samples.slice((n * samples.length) / 4, ((n + 1) * samples.length) / 4);
  const resident = own.map(({ residentMb }) => residentMb);
  const used = Math.min(...own.map(({ leastUsedMb }) => leastUsedMb));
  return { resident: median(resident), peak: Math.max(...resident), used };
});
for (const [name, limit] of Object.entries(MAX_GROWTH_MB)) {
  const growth = quarters[3][name] - quarters[1][name];
  if (!(growth <= limit)) faults.push(`${name} memory grew by ${growth.toFixed(1)} MB, over ${limit}`);
}
if (!quarters.every(({ peak }) => peak <= MAX_PEAK_MB)) faults.push(`resident memory passed ${MAX_PEAK_MB} MB`);

printTable(
  'A soak: answers',
  ['Requests', 'Sent', 'Answered rightly'],
  Array.from(tallies, ([kind, { sent, right }]) => [kind, String(sent), String(right)]),
);
printTable(
  "A soak: the server's memory, MB",
  ['Up to request', 'Resident, median', 'Resident, highest', 'In use, lowest'],
  quarters.map(({ resident, peak, used }, n) => [String(((n + 1) * REQUESTS) / 4), resident, peak, used]),
);
if (faults.length > 0) {
  console.error(`\nThe soak failed, with ${faults.length} faults:\n${faults.slice(-20).join('\n')}`);
  process.exitCode = 1;
}
