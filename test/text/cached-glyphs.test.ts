import { createRequire } from 'node:module';
import { Canvas, Paint, Picture, Transform, glyphRunToPath } from 'inkstrip';
import { FontLibrary } from 'inkstrip/text';
import { expect, test } from 'vitest';
import { difference } from '../support/pictures';

const fonts = new FontLibrary({ systemFonts: false });
fonts.addFile(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));
const TEXT = 'Halo 48 Wye';

function drawn(draw) {
  const canvas = new Canvas(260, 60);
  draw(canvas);
  return canvas.flush();
}

test.each([{ lineWidth: 0.5 }, { lineWidth: 4, lineJoin: 'round' }, { lineWidth: 3, opacity: 0.5 }])(
  'stroked text is the stroke of its outlines, to the eighth of a pixel that glyphs are placed to: %o',
  (style) => {
    const paint = Paint.color('black').with({ fonts, fontFamily: 'DejaVu Sans', fontSize: 36, ...style });
    const draw = (canvas) => canvas.strokeText(TEXT, 10.3, 42, paint);
    const [run] = new Canvas(1, 1).measureText(TEXT, paint).line.runs;
    const outlines = glyphRunToPath(run).transformed(Transform.translation(10.3, 42));
    const found = difference(
      drawn(draw),
      drawn((canvas) => canvas.strokePath(outlines, paint)),
    );
    // An eighth of a pixel is 32 levels, and as many again where two glyphs' edges meet.
    expect(found.max).toBeLessThanOrEqual(64);
    expect(found.mean).toBeLessThan(0.5);
    const picture = Picture.record(260, 60, draw);
    for (const copy of [picture, Picture.deserialize(picture.serialize())])
      expect(difference(copy.render(), drawn(draw)).max).toBe(0);
  },
);

test.each([
  [1, 'fill'],
  [2.5, 'stroke'],
  [4, 'fill'],
  [15, 'fill'],
])('text blurred by %d is the blur of its outlines, through any window: %s', (blur, kind) => {
  const paint = Paint.color('black').with({ fonts, fontFamily: 'DejaVu Sans', fontSize: 36, lineWidth: 3, blur });
  const draw = (canvas) => canvas[`${kind}Text`](TEXT, -9.7, 42, paint);
  const [run] = new Canvas(1, 1).measureText(TEXT, paint).line.runs;
  const outlines = glyphRunToPath(run).transformed(Transform.translation(-9.7, 42));
  const whole = drawn(draw);
  const found = difference(
    whole,
    drawn((canvas) => canvas[`${kind}Path`](outlines, paint)),
  );
  // A blurred edge climbs 102 levels in a standard deviation. An eighth of a pixel, or of a coarse one, is its share of that.
  expect(found.max).toBeLessThanOrEqual(102 / 8 / Math.min(blur, 1.7) + 1);
  expect(found.mean).toBeLessThan(0.5);
  const part = Picture.record(260, 60, draw).render({ x: 77, y: 25, width: 21, height: 11 });
  expect(difference(part, whole.subset(77, 25, 21, 11)).max).toBe(0);
});
