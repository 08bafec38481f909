import * as inkstrip from 'inkstrip/canvas2d';
import { describe, test } from 'vitest';
import { expectAlike, premultiply } from '../support/pictures';
import { SIZE, groups } from './scenes.mjs';

// `mean` is per byte. `farShare` is the share of pixels more than 48 levels apart: the peers flatten curves to about a
// quarter of a pixel, so their edges can be that far from ours, but a misplaced join or cap would be many such pixels.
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

/** Declares a test for each scene but those named in `leftOut`, by group or as "group: scene". */
export function compareWith(peerName, loadPeer, leftOut = []) {
  describe.each(Object.keys(groups).filter((group) => !leftOut.includes(group)))(`%s match ${peerName}`, (group) => {
    test.each(Object.entries(groups[group]).filter(([name]) => !leftOut.includes(`${group}: ${name}`)))(
      '%s',
      (name, scene) => {
        expectAlike(
          `${peerName} ${group} ${name}`,
          draw(inkstrip, scene),
          draw(loadPeer(), scene),
          LIMITS[group] ?? EDGES,
        );
      },
    );
  });
}
