// Boolean operations on polygons of a coarse grid, where edges often coincide, touch and double back.
import { Path } from 'inkstrip';
import * as operations from 'inkstrip/boolean';
import { check } from '../checks.mjs';

const SIDE = 5;
const TOLERANCE = 1e-4;
const KEEPS = {
  union: (first, second) => first || second,
  intersect: (first, second) => first && second,
  difference: (first, second) => first && !second,
  xor: (first, second) => first !== second,
};

function polygons(random) {
  const rows = random.pick([2, 3, SIDE]);
  const polygon = () => `M${random.list(3, 12, () => [random.below(SIDE), random.below(rows)]).join(' ')}Z`;
  return random.list(1, 2, polygon).join('');
}

export const boolean = {
  generate: (random) =>
    [random.pick(Object.keys(KEEPS)), random.word('nonzero evenodd'), polygons(random), polygons(random)].join(';'),
  run(input) {
    const [operation, fillRule, ...data] = input.split(';');
    const paths = data.map((text) => Path.fromSvg(text));
    const result = operations[operation](...paths, { fillRule, tolerance: TOLERANCE });
    // No line through two points of the grid comes within the tolerance of these.
    for (let x = 0.137; x < SIDE - 1; x += 0.5) {
      for (let y = 0.319; y < SIDE - 1; y += 0.5) {
        const inside = paths.map((path) => path.winding(x, y) % (fillRule === 'evenodd' ? 2 : Infinity) !== 0);
        check(result.winding(x, y) === Number(KEEPS[operation](...inside)), `the result is wrong at ${x}, ${y}`);
      }
    }
  },
};
