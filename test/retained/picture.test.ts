import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Canvas, Paint, Path, Picture, Pixmap, Rect, Transform } from 'inkstrip';
import { describe, expect, test, vi } from 'vitest';
import { pixelAt, seededRandom } from '../support/pictures';
import { SAMPLE_JPEG, drawSample, drawSample2, drawSample3 } from './sample.mjs';
import { SIZE, drawn, expectSame, recorded, scene } from './scenes';

const RED = Paint.color('red');
const seeds = fc.integer({ min: 1, max: 1e6 });
const forSeeds = (numRuns, check) => fc.assert(fc.property(seeds, check), { seed: 7, numRuns, endOnFailure: true });

describe('replay', () => {
  test('replayed, reloaded and nested pictures give the bytes of direct drawing', () => {
    forSeeds(40, (seed) => {
      const [direct, picture] = [drawn(scene(seed)), recorded(seed)];
      expectSame(
        drawn((canvas) => picture.drawOn(canvas)),
        direct,
        'replayed',
      );
      expectSame(Picture.deserialize(picture.serialize()).render(), direct, 'reloaded');
      expectSame(
        Picture.record(1, 1, (canvas) => picture.drawOn(canvas)).render({ width: SIZE, height: SIZE }),
        direct,
      );
    });
  });

  test('a window is that part of the whole, under any transform', () => {
    forSeeds(30, (seed) => {
      const random = seededRandom(seed);
      const transform = Transform.rotation(random() - 0.5).concat(Transform.scaling(0.3 + 2 * random()));
      const [x, y, width, height] = [0, 0, 1, 1].map((least) => least + Math.floor(48 * random()));
      const picture = recorded(seed);
      const whole = picture.render({ transform });
      expectSame(picture.render({ x, y, width, height, transform }), whole.subset(x, y, width, height));
    });
  });

  test("it takes the canvas's transform, clip and alpha, as the calls themselves would", () => {
    const under = (draw) =>
      drawn((canvas) => {
        canvas.clipPath(new Path().circle(50, 50, 45));
        canvas.globalAlpha = 0.5;
        canvas.scale(2, 0.5);
        draw(canvas);
      });
    expectSame(
      under((canvas) => Picture.record(64, 64, drawSample).drawOn(canvas)),
      under(drawSample),
    );
  });

  test('what lies outside still feeds a blur that is open on the canvas', () => {
    const outside = (canvas) => canvas.fillRect(-30, 0, 20, 50, RED);
    const blurred = (draw) =>
      drawn((c) => (c.pushLayer({ filter: { kind: 'blur', sigma: 12 } }), draw(c), c.popLayer()));
    const replayed = blurred((canvas) => Picture.record(9, 9, outside).drawOn(canvas));
    expect(pixelAt(replayed, 0, 25)[3]).toBeGreaterThan(10);
    expectSame(replayed, blurred(outside));
  });

  test('draws outside the target never reach it', () => {
    const picture = Picture.record(1, 1, (canvas) => {
      for (let i = 0; i < 10000; i++) canvas.fillRect((i % 100) / 100, Math.floor(i / 100) / 100, 0.005, 0.005, RED);
    });
    const canvas = new Canvas(200, 200);
    const draw = vi.spyOn(canvas.device, 'draw');
    canvas.scale(10000);
    picture.drawOn(canvas);
    expect(draw.mock.calls.length).toBeLessThan(16);
    expect(pixelAt(canvas.flush(), 120, 120)).toEqual([255, 0, 0, 255]);
  });

  test('later changes to a path or an image do not show', () => {
    const [path, image] = [new Path().rect(0, 0, 1, 1), new Pixmap(1, 1, Uint8Array.of(0, 255, 0, 255))];
    const picture = Picture.record(4, 1, (canvas) => {
      canvas.fillPath(path, RED);
      canvas.drawPixmap(image, 1, 0);
      image.data[2] = 255;
      canvas.drawPixmap(image, 2, 0);
    });
    path.rect(3, 0, 1, 1);
    image.data.fill(0);
    expect([...picture.render().data]).toEqual([255, 0, 0, 255, 0, 255, 0, 255, 0, 255, 255, 255, 0, 0, 0, 0]);
  });

  test('misuse is named', () => {
    expect(() => Picture.record(0, 1, () => {})).toThrow(/width/);
    expect(() => Picture.record(1, 1, (canvas) => canvas.pushLayer())).toThrow(/popLayer/);
    expect(() => Picture.record(1, 1, (canvas) => canvas.flush())).toThrow(/no pixels/);
    let kept;
    Picture.record(1, 1, (canvas) => (kept = canvas));
    expect(() => kept.fillRect(0, 0, 1, 1, RED)).toThrow(/has ended/);
  });
});

describe('bytes', () => {
  const sample = readFileSync(new URL('sample-v1.inkp', import.meta.url));

  test('the version 1 sample opens', () => {
    expectSame(Picture.deserialize(sample).render(), drawn(drawSample, 64));
  });

  test('the version 2 sample opens, with its text, marks and JPEG file', () => {
    const opened = Picture.deserialize(readFileSync(new URL('sample-v2.inkp', import.meta.url)));
    // The stored pixels are those of the decoder of the day, so the photo's corner is left out.
    const abovePhoto = { height: 56 };
    const recorded = Picture.record(64, 64, drawSample2);
    expectSame(opened.render(abovePhoto), recorded.render(abovePhoto));
    const meaning = ({ items }) =>
      items.map(({ mark, drawing }) => {
        const run = mark?.run ?? drawing?.run ?? drawing?.lettering?.[0].run;
        return run ? [run.text, run.clusters, run.advances, run.typeface.description] : mark;
      });
    expect(meaning(opened)).toEqual(meaning(recorded));
    expect(meaning(opened).filter(Boolean)).toHaveLength(12);
    expect(Buffer.from(opened.serialize()).includes(SAMPLE_JPEG)).toBe(true);
  });

  test('the version 3 sample opens, with its stroked text', () => {
    const opened = Picture.deserialize(readFileSync(new URL('sample-v3.inkp', import.meta.url)));
    expectSame(opened.render(), drawn(drawSample3, 64));
    expect(opened.items.at(-1).drawing.run.text).toBe('ab');
  });

  test('stroked glyphs take about as many bytes as filled ones', () => {
    const typeface = { unitsPerEm: 10, outline: () => new Path().circle(4.1, -4.1, 3.3) };
    const run = { typeface, size: 9, glyphs: Array(100).fill(1), positions: Array.from({ length: 200 }, (_, i) => i) };
    const [filled, stroked] = ['fillGlyphs', 'strokeGlyphs'].map(
      (call) => Picture.record(9, 9, (canvas) => canvas[call](run, 0, 0, Paint.color('red'))).serialize().length,
    );
    expect(stroked).toBeLessThan(1.1 * filled);
  });

  test('an image that is drawn often is stored once', () => {
    const sheet = new Pixmap(100, 100);
    const picture = Picture.record(9, 9, (canvas) => {
      for (let i = 0; i < 50; i++) canvas.drawPixmap(sheet, i, 0, { source: new Rect(i, 0, i + 8, 8) });
    });
    expect(picture.serialize().length).toBeLessThan(1.2 * sheet.data.length);
  });

  test('a user-written shader replays, and refuses to be serialized', () => {
    const picture = Picture.record(2, 2, (canvas) =>
      canvas.fillRect(
        0,
        0,
        2,
        2,
        Paint.custom(({ rgba }) => rgba.fill(1)),
      ),
    );
    expect(pixelAt(picture.render(), 1, 1)).toEqual([255, 255, 255, 255]);
    expect(() => picture.serialize()).toThrow(/user-written shader/);
  });

  test('other files, later versions and cut files are refused', () => {
    expect(() => Picture.deserialize(Buffer.from('GIF89a'))).toThrow(/signature/);
    expect(() => Picture.deserialize(Buffer.from('INKP\x04'))).toThrow(/version 4/);
    for (let length = 0; length < sample.length; length++)
      expect(() => Picture.deserialize(sample.subarray(0, length))).toThrow(/Picture at byte \d+: the data ends early/);
  });

  test('mutated bytes render or are refused', () => {
    const edits = fc.array(fc.tuple(fc.nat(sample.length - 1), fc.nat(255)), { minLength: 1, maxLength: 2 });
    let rendered = 0;
    const check = (changes) => {
      const bytes = Uint8Array.from(sample);
      for (const [at, value] of changes) bytes[at] = value;
      let picture;
      try {
        picture = Picture.deserialize(bytes);
      } catch (error) {
        expect(error.message).toMatch(/^cannot read the Picture/);
        return;
      }
      picture.render({ width: 64, height: 64 });
      rendered++;
    };
    fc.assert(fc.property(edits, check), { seed: 3, numRuns: 1500, endOnFailure: true });
    expect(rendered).toBeGreaterThan(100);
    expectSame(Picture.deserialize(sample).render(), drawn(drawSample, 64));
  });
});
