// Runs the cases that sandbox.mjs asks for, in a process that it can end.
import { writeSync } from 'node:fs';
import { faultOf, inputOf, kindOf, shrink } from './cases.mjs';
import { checkStillDraws } from './checks.mjs';
import { MAX_BYTES, MAX_CPU_SECONDS, PROGRESS_DESCRIPTOR, RETIRING_BYTES } from './sandbox.mjs';

function usage() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakBytes: 1024 * maxRSS };
}

function isUnharmed() {
  try {
    checkStillDraws();
    return true;
  } catch {
    return false;
  }
}

/** Stops early at a case that the sandbox must hear of. It notes each seed first, in case that one never ends. */
async function runCases({ target, firstSeed, lastSeed, endsAt, shrinks }) {
  let slowest = { cpuSeconds: -1 };
  for (let seed = firstSeed; ; seed++) {
    const input = inputOf(target, seed);
    const before = usage().cpuSeconds;
    writeSync(PROGRESS_DESCRIPTOR, Float64Array.of(seed, before), 0, 16, 0);
    const error = await faultOf(target, input);
    const { cpuSeconds: after, peakBytes } = usage();
    const cpuSeconds = after - before;
    if (cpuSeconds > slowest.cpuSeconds) slowest = { seed, cpuSeconds };
    const hasGrown =
      peakBytes > MAX_BYTES || (peakBytes > RETIRING_BYTES && process.memoryUsage.rss() > RETIRING_BYTES);
    const isNotable = error || cpuSeconds > MAX_CPU_SECONDS || hasGrown;
    if (!isNotable && seed < lastSeed && Date.now() < endsAt) continue;
    return {
      seed,
      slowest,
      peakBytes,
      kind: error && kindOf(error),
      isFit: !hasGrown && isUnharmed(),
      stack: error?.stack,
      smallest: error && shrinks ? await shrink(target, input, kindOf(error)) : undefined,
    };
  }
}

process.on('message', async (request) => process.send(await runCases(request)));
process.send('ready');
