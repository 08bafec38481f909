// The first seeds of each fuzz target. `npm run fuzz` goes further, and adds the time and memory caps.
import { describe, expect, test } from 'vitest';
import { TARGETS, faultOf, inputOf } from './cases.mjs';

const DEFAULT_SEED_COUNT = 150;
const SEED_COUNTS = { svg: 60, svgBytes: 60, svgText: 40, toolkit: 100, matrix: 100 };

/** Seeds that show a fault that is not yet fixed. Each is expected to fail, so a fix must take it off this list. */
const OPEN_FAULTS = {
  // matrix() and matrix3d() with a wrong count of numbers throw a TypeError, and not a SyntaxError.
  matrix: [12, 35, 73, 84],
  // The product of a mesh's or a paint's transform and the canvas's overflows.
  canvas: [87, 89, 118, 148],
};

function runCase(target, seed) {
  const error = faultOf(target, inputOf(target, seed));
  if (error) throw new Error(`npm run fuzz -- ${target} --seed ${seed}`, { cause: error });
}

describe.each(Object.keys(TARGETS))('fuzzing %s', (target) => {
  const open = OPEN_FAULTS[target] ?? [];

  test('finds no new fault', () => {
    for (let seed = 1; seed <= (SEED_COUNTS[target] ?? DEFAULT_SEED_COUNT); seed++) {
      if (!open.includes(seed)) expect(() => runCase(target, seed)).not.toThrow();
    }
  });

  for (const seed of open) test.fails(`still fails on seed ${seed}`, () => runCase(target, seed));
});
