// The first seeds of each fuzz target. `npm run fuzz` goes further, and adds the time and memory caps.
import { expect, test } from 'vitest';
import { TARGETS, faultOf, inputOf } from './cases.mjs';
import { costOf } from './shares.mjs';

const seedCountOf = (target) => Math.ceil(64 / Math.sqrt(costOf(target)));

async function runCase(target, seed) {
  const error = await faultOf(target, inputOf(target, seed));
  if (error) throw new Error(`npm run fuzz -- ${target} --seed ${seed}`, { cause: error });
}

test.each(Object.keys(TARGETS))('fuzzing %s finds no fault', async (target) => {
  for (let seed = 1; seed <= seedCountOf(target); seed++) await expect(runCase(target, seed)).resolves.toBeUndefined();
});
