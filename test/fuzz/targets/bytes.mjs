// Damaged Pictures, Paths and Regions. A case is the bytes in hexadecimal.
import { readFileSync } from 'node:fs';
import { Canvas, Paint, Path, Picture, Rect, Region } from 'inkstrip';
import { DAMAGED, LIMITS, allowing, check, checkPath, checkPixels } from '../checks.mjs';
import { pathData } from '../css.mjs';
import { mutateBytes } from '../mutate.mjs';
import { OVERFLOWS } from '../shapes.mjs';

const SAMPLE_PICTURE = readFileSync(new URL('../../retained/sample-v1.inkp', import.meta.url));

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
  const canvas = new Canvas(32, 32);
  canvas.fillPath(shape, Paint.color('#08f8'));
  canvas.strokePath(shape, Paint.color('red'));
  checkPixels(canvas.flush());
}

function randomRegion(random) {
  const rects = random.list(1, 5, () => new Rect(...random.list(4, 4, () => random.below(32))));
  return rects.reduce((region, rect) => region.combine(rect, 'xor'), new Region());
}

export const pictureBytes = bytesTarget(
  () => SAMPLE_PICTURE,
  Picture.deserialize,
  (picture) => {
    const pixmap = picture.render({ width: 64, height: 64 });
    checkPixels(pixmap);
    const copy = Picture.deserialize(picture.serialize()).render({ width: 64, height: 64 });
    check(Buffer.compare(pixmap.data, copy.data) === 0, 'a copy of the picture draws differently');
  },
);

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
