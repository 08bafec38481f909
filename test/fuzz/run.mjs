// npm run fuzz -- [target...] [--seconds N | --cases N] [--seed N]
// Each target runs from the seed upward: for that long, or for its share of that many cases. With only --seed, that one
// case is shown.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { TARGETS, inputOf } from './cases.mjs';
import { Sandbox } from './sandbox.mjs';
import { shareOut } from './shares.mjs';

const FOLDER = 'out/fuzz';
const DEFAULT_SECONDS = 30;
const SEEDS_SHOWN = 6;
const CHARACTERS_SHOWN = 2000;

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string' }, cases: { type: 'string' }, seed: { type: 'string' } },
  allowPositionals: true,
});
const [firstSeed, seconds] = [Number(values.seed ?? 1), Number(values.seconds ?? DEFAULT_SECONDS)];
const targets = positionals.length > 0 ? [...new Set(positionals)] : Object.keys(TARGETS);
const isUsable =
  Number.isInteger(firstSeed) &&
  seconds > 0 &&
  (values.cases === undefined || (/^[1-9]\d*$/.test(values.cases) && values.seconds === undefined)) &&
  targets.every((target) => Object.hasOwn(TARGETS, target));
if (!isUsable) {
  console.error('usage: npm run fuzz -- [target...] [--seconds N | --cases N] [--seed N]');
  console.error(`targets: ${Object.keys(TARGETS).join(' ')}`);
  process.exit(2);
}
mkdirSync(FOLDER, { recursive: true });
const sandbox = new Sandbox(FOLDER);

async function showCase(target) {
  const { kind, stack, smallest, slowest, peakBytes } = await sandbox.run({ target, firstSeed, shrinks: true });
  sandbox.close();
  const input = smallest ?? inputOf(target, firstSeed);
  const file = `${FOLDER}/${target}-${firstSeed}.txt`;
  writeFileSync(file, input);
  console.log(`${file}:\n${input.slice(0, CHARACTERS_SHOWN)}\n${stack ?? kind ?? 'passed'}`);
  console.log(`${slowest.cpuSeconds.toFixed(2)} s, ${Math.ceil(peakBytes / 2 ** 20)} MiB`);
  if (kind) process.exitCode = 1;
}

class Tally {
  caseCount = 0;
  faultCount = 0;
  slowest = { cpuSeconds: 0 };
  peakBytes = 0;
  #start = Date.now();

  add(target, caseCount, { kind, slowest, peakBytes }) {
    this.caseCount += caseCount;
    this.faultCount += kind ? 1 : 0;
    if (slowest.cpuSeconds >= this.slowest.cpuSeconds) this.slowest = { ...slowest, target };
    this.peakBytes = Math.max(this.peakBytes, peakBytes);
  }

  toString() {
    const { target, seed, cpuSeconds } = this.slowest;
    return (
      `${this.caseCount} cases in ${Math.round((Date.now() - this.#start) / 1000)} s, ${this.faultCount} failed; ` +
      `slowest ${cpuSeconds.toFixed(2)} s (${target} --seed ${seed}); peak ${Math.ceil(this.peakBytes / 2 ** 20)} MiB`
    );
  }
}

async function search(target, caseCount, total) {
  const [tally, seedsByKind] = [new Tally(), new Map()];
  const lastSeed = firstSeed + caseCount - 1;
  const endsAt = caseCount === Infinity ? Date.now() + 1000 * seconds : Infinity;
  for (let seed = firstSeed; seed <= lastSeed && Date.now() < endsAt;) {
    const result = await sandbox.run({ target, firstSeed: seed, lastSeed, endsAt });
    for (const each of [tally, total]) each.add(target, result.seed - seed + 1, result);
    if (result.kind) seedsByKind.set(result.kind, [...(seedsByKind.get(result.kind) ?? []), result.seed]);
    seed = result.seed + 1;
  }
  sandbox.close();
  console.log(`${target}: ${tally}`);
  for (const [kind, seeds] of seedsByKind)
    console.log(`  ${seeds.length} x ${kind}; seeds ${seeds.slice(0, SEEDS_SHOWN).join(' ')}`);
  writeFileSync(`${FOLDER}/${target}.json`, JSON.stringify(Object.fromEntries(seedsByKind)));
}

if (values.seed !== undefined && values.seconds === undefined && values.cases === undefined) {
  for (const target of targets) await showCase(target);
} else {
  const total = new Tally();
  const counts = values.cases === undefined ? targets.map(() => Infinity) : shareOut(Number(values.cases), targets);
  for (const [index, target] of targets.entries()) if (counts[index] > 0) await search(target, counts[index], total);
  console.log(`in all: ${total}`);
  if (total.faultCount > 0) process.exitCode = 1;
}
