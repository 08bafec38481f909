import fc from 'fast-check';
import { Path } from 'inkstrip';
import svgpath from 'svgpath';
import { expect, test } from 'vitest';

const NUMBER_COUNTS = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2 };

const command = fc
  .tuple(
    fc.constantFrom(...Object.keys(NUMBER_COUNTS)),
    fc.boolean(),
    fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 6, maxLength: 6 }),
  )
  .map(
    ([letter, isAbsolute, numbers]) =>
      (isAbsolute ? letter.toUpperCase() : letter) + numbers.slice(0, NUMBER_COUNTS[letter]).join(' '),
  );

test('relative and smooth commands mean what svgpath makes of them', () => {
  fc.assert(
    fc.property(fc.array(command, { maxLength: 8 }), (commands) => {
      const data = `M1 2${commands.join('')}`;
      expect(Path.fromSvg(data).toSvg()).toBe(Path.fromSvg(svgpath(data).abs().unshort().toString()).toSvg());
    }),
    { seed: 1, numRuns: 300 },
  );
});
