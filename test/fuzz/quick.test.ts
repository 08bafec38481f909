// The first seeds of each fuzz target. `npm run fuzz` goes further, and adds the time and memory caps.
import { expect, test } from 'vitest';
import { TARGETS, faultOf, inputOf } from './cases.mjs';

const DEFAULT_SEED_COUNT = 150;
const SEED_COUNTS = {
  exportGeometry: 40,
  exportText: 30,
  exportBytes: 40,
  profiles: 40,
  avif: 30,
  webp: 60,
  svg: 60,
  svgBytes: 60,
  svgText: 40,
  toolkit: 100,
  matrix: 100,
};

function runCase(target, seed) {
  const error = faultOf(target, inputOf(target, seed));
  if (error) throw new Error(`npm run fuzz -- ${target} --seed ${seed}`, { cause: error });
}

test.each(Object.keys(TARGETS))('fuzzing %s finds no fault', (target) => {
  for (let seed = 1; seed <= (SEED_COUNTS[target] ?? DEFAULT_SEED_COUNT); seed++)
    expect(() => runCase(target, seed)).not.toThrow();
});
