// Damaged Pictures, Paths and Regions. A case is the bytes in hexadecimal.
import { readFileSync } from 'node:fs';
import { Canvas, Paint, Path, Picture, Rect, Region } from 'inkstrip';
import { BUDGET, DAMAGED, LIMITS, allowing, check, checkPath, checkPixels, checkSame } from '../checks.mjs';
import { pathData } from '../css.mjs';
import { mutateBytes } from '../mutate.mjs';
import { OVERFLOWS } from '../shapes.mjs';
import { canvas, drawScript } from './canvas.mjs';
import { filterGraph } from './graphs.mjs';

const [PICTURE_1, ...PICTURES_2] = ['retained/sample-v1', 'retained/sample-v2', 'filters/sample-v2'].map((name) =>
  readFileSync(new URL(`../../${name}.inkp`, import.meta.url)),
);

function bytesTarget(original, read, use) {
  return {
    generate: (random) => Buffer.from(mutateBytes(random, original(random))).toString('hex'),
    run(hex) {
      const value = allowing([DAMAGED], () => read(Buffer.from(hex, 'hex')));
      if (value) allowing([LIMITS, OVERFLOWS], () => use(value));
    },
  };
}

function drawShape(shape) {
  const target = new Canvas(32, 32);
  target.fillPath(shape, Paint.color('#08f8'));
  target.strokePath(shape, Paint.color('red'));
  checkPixels(target.flush());
}

function randomRegion(random) {
  const rects = random.list(1, 5, () => new Rect(...random.list(4, 4, () => random.below(32))));
  return rects.reduce((region, rect) => region.combine(rect, 'xor'), new Region());
}

function drawPicture(picture) {
  const pixmap = picture.render({ width: 64, height: 64, budget: BUDGET });
  checkPixels(pixmap);
  const copy = Picture.deserialize(picture.serialize()).render({ width: 64, height: 64, budget: BUDGET });
  checkSame(copy.data, pixmap.data, 'a copy of the picture draws differently');
}

export const pictureBytes = bytesTarget(() => PICTURE_1, Picture.deserialize, drawPicture);

export const picture2Bytes = bytesTarget((random) => random.pick(PICTURES_2), Picture.deserialize, drawPicture);

/** The writer: whatever can be recorded can be stored. A case is a script. */
export const pictureWrite = {
  generate: (random) => random.pick([canvas, canvas, filterGraph]).generate(random),
  run(script) {
    const picture = Picture.record(64, 48, (recording) => drawScript(script, recording));
    allowing([LIMITS, OVERFLOWS], () => drawPicture(picture));
  },
};

export const pathBytes = bytesTarget(
  (random) => Path.fromSvg(pathData(random), { onError() {} }).serialize(),
  Path.deserialize,
  (path) => {
    checkPath(path.reversed());
    drawShape(path);
  },
);

export const regionBytes = bytesTarget(
  (random) => randomRegion(random).serialize(),
  Region.deserialize,
  (region) => {
    check(region.combine(region, 'xor').isEmpty, 'a region differs from itself');
    check(
      Math.abs(region.toPath().area() - region.area()) <= 1e-9 * region.area(),
      "a region's outline has another area",
    );
    drawShape(region);
  },
);
