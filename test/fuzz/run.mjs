// npm run fuzz -- [target...] [--seconds N] [--seed N]
// With --seconds, each target runs for that long, from the seed upward. With only --seed, that one case is shown.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { TARGETS, inputOf } from './cases.mjs';
import { Sandbox } from './sandbox.mjs';

const DEFAULT_SECONDS = 30;
const SEEDS_SHOWN = 6;
const CHARACTERS_SHOWN = 2000;

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string' }, seed: { type: 'string' } },
  allowPositionals: true,
});
const [firstSeed, seconds] = [Number(values.seed ?? 1), Number(values.seconds ?? DEFAULT_SECONDS)];
const targets = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (!Number.isInteger(firstSeed) || !(seconds > 0) || !targets.every((target) => Object.hasOwn(TARGETS, target))) {
  console.error(
    `usage: npm run fuzz -- [target...] [--seconds N] [--seed N]\ntargets: ${Object.keys(TARGETS).join(' ')}`,
  );
  process.exit(2);
}
mkdirSync('out/fuzz', { recursive: true });
const sandbox = new Sandbox();

async function showCase(target, seed) {
  const { kind, stack, smallest } = await sandbox.run(target, seed, true);
  const input = smallest ?? inputOf(target, seed);
  const file = `out/fuzz/${target}-${seed}.txt`;
  writeFileSync(file, input);
  console.log(`${file}:\n${input.slice(0, CHARACTERS_SHOWN)}\n${stack ?? kind ?? 'passed'}`);
  return !kind;
}

async function search(target) {
  const seedsByKind = new Map();
  let seed = firstSeed;
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; seed++) {
    const { kind } = await sandbox.run(target, seed);
    if (!kind) continue;
    if (!seedsByKind.has(kind)) seedsByKind.set(kind, []);
    seedsByKind.get(kind).push(seed);
  }
  console.log(`${target}: ${seed - firstSeed} cases, ${seedsByKind.size} kinds of fault`);
  for (const [kind, seeds] of seedsByKind)
    console.log(`  ${seeds.length} x ${kind}; seeds ${seeds.slice(0, SEEDS_SHOWN).join(' ')}`);
  writeFileSync(`out/fuzz/${target}.json`, JSON.stringify(Object.fromEntries(seedsByKind)));
  return seedsByKind.size === 0;
}

for (const target of targets) {
  const isOneCase = values.seed !== undefined && values.seconds === undefined;
  if (!(await (isOneCase ? showCase(target, firstSeed) : search(target)))) process.exitCode = 1;
  sandbox.close();
}
