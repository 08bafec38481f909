import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoxTree } from '../../src/support/box-tree';

const [place, side] = [fc.nat(100), fc.nat(30)];
const box = fc.tuple(place, place, side, side).map(([x, y, w, h]) => ({ x0: x, y0: y, x1: x + w, y1: y + h }));

test('a tree finds the boxes that a scan finds, in the same order', () => {
  fc.assert(
    fc.property(fc.array(box, { maxLength: 200, size: 'max' }), box, (boxes, { x0, y0, x1, y1 }) => {
      const touches = (other) => other.x0 <= x1 && other.x1 >= x0 && other.y0 <= y1 && other.y1 >= y0;
      expect(new BoxTree(boxes).touching({ x0, y0, x1, y1 })).toEqual(
        [...boxes.keys()].filter((index) => touches(boxes[index])),
      );
    }),
    { seed: 1 },
  );
});
