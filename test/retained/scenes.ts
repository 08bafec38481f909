import { Canvas, Picture } from 'inkstrip';
import { expect } from 'vitest';
import { drawRandomScene } from '../engine/random-scene';
import { difference } from '../support/pictures';

export const SIZE = 96;

export function expectSame(actual, expected, label = '') {
  expect([actual.width, actual.height]).toEqual([expected.width, expected.height]);
  if (Buffer.compare(Buffer.from(actual.data), expected.data) !== 0)
    expect(difference(actual, expected).max, label).toBe(0);
}

export function drawn(draw, width = SIZE, height = width) {
  const canvas = new Canvas(width, height);
  draw(canvas);
  return canvas.flush();
}

/** Enough scenes in one drawing for it to be indexed. */
export const scene = (seed) => (canvas) => {
  for (let part = 0; part < 3; part++) drawRandomScene(canvas, 3 * seed + part, SIZE);
};

export const recorded = (seed) => Picture.record(SIZE, SIZE, scene(seed));
