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
