import * as skia from '@napi-rs/canvas';
import * as inkstrip from 'inkstrip/canvas2d';
import { describe, test } from 'vitest';
import { expectAlike, premultiply } from '../support/pictures';
import { SIZE, groups } from './scenes.mjs';

// `mean` is per byte. `farShare` is the share of pixels more than 48 levels apart: Skia flattens curves to a quarter
// of a pixel, so its edges can be that far from ours, but a misplaced join or cap would be many such pixels.
const EDGES = { mean: 0.6, farShare: 0.004 };
const LIMITS = {
  operators: { max: 2 },
  gradients: { mean: 0.5, farShare: 0.001 },
  shadows: { mean: 1, farShare: 0.004 },
};

function draw(engine, scene) {
  const ctx = engine.createCanvas(SIZE, SIZE).getContext('2d');
  scene(ctx, engine);
  return premultiply(ctx.getImageData(0, 0, SIZE, SIZE));
}

describe.each(Object.keys(groups))('%s match Skia', (group) => {
  test.each(Object.entries(groups[group]))('%s', (name, scene) => {
    expectAlike(`${group} ${name}`, draw(inkstrip, scene), draw(skia, scene), LIMITS[group] ?? EDGES);
  });
});
