import fc from 'fast-check';
import { Canvas, Paint, Path } from 'inkstrip';
import { expect, test } from 'vitest';

const SIDE = 64;
const place = fc.integer({ min: -400, max: 1000 }).map((tenths) => tenths / 10);

function stroked(path, style) {
  const canvas = new Canvas(SIDE, SIDE);
  canvas.strokePath(path, Paint.color('black').with(style));
  return canvas.flush().data;
}

test('a lone curve is stroked as it is beside another subpath, where overlaps are always looked for', () => {
  const curves = fc.array(place, { minLength: 8, maxLength: 8 });
  const pens = fc.record({
    lineWidth: fc.constantFrom(0.3, 1, 2, 5, 12, 30),
    lineCap: fc.constantFrom('butt', 'round', 'square'),
  });
  fc.assert(
    fc.property(curves, fc.boolean(), pens, ([x, y, ...rest], isCubic, style) => {
      const path = new Path().moveTo(x, y);
      if (isCubic) path.cubicTo(...rest);
      else path.quadTo(...rest.slice(0, 4));
      const [alone, beside] = [stroked(path, style), stroked(path.moveTo(900, 900).lineTo(950, 950), style)];
      expect(alone.findIndex((level, at) => Math.abs(level - beside[at]) > 1)).toBe(-1);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test('so is a lone line or curve with dashes, however close their caps come', () => {
  const curves = fc.array(place, { minLength: 8, maxLength: 8 });
  const pens = fc.record({
    lineWidth: fc.constantFrom(0.3, 1, 2, 5, 12),
    lineCap: fc.constantFrom('butt', 'round', 'square'),
  });
  const widths = fc.array(fc.constantFrom(0, 0.4, 0.9, 1, 1.5, 2, 3.7), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(curves, fc.nat(2), pens, widths, ([x, y, ...rest], degree, pen, lengths) => {
      const path = new Path().moveTo(x, y)[['lineTo', 'quadTo', 'cubicTo'][degree]](...rest.slice(0, 2 * degree + 2));
      const style = { ...pen, dash: lengths.map((length) => length * pen.lineWidth) };
      const [alone, beside] = [stroked(path, style), stroked(path.moveTo(900, 900).lineTo(950, 950), style)];
      expect(alone.findIndex((level, at) => Math.abs(level - beside[at]) > 1)).toBe(-1);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
