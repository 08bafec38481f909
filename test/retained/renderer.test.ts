import fc from 'fast-check';
import { Paint, Path, Pixmap, Rect, Renderer, Transform } from 'inkstrip';
import { expect, test } from 'vitest';
import { generators } from '../engine/random-scene';
import { pixelAt } from '../support/pictures';
import { drawn, expectSame, scene } from './scenes';

const [RED, LIME, BLUE] = ['red', 'lime', 'blue'].map((name) => Paint.color(name));
const ALL = new Rect(0, 0, 200, 200);

function frameOf(draw, renderer = new Renderer(200, 200), capture = false) {
  renderer.begin(capture);
  draw(renderer);
  return renderer.finish();
}

/** A small seeded thing in some kind of layer or clip. Everything is built afresh on each call. */
function widget(renderer, { seed, innerSeed, z }) {
  const { random, pick, path } = generators(seed, 24);
  renderer.setZIndex(z);
  renderer.setTransform(Transform.translation(180 * random(), 180 * random()));
  if (random() < 0.3) renderer.clip(path());
  const filter = pick([
    null,
    null,
    [],
    { kind: 'blur', sigma: 7 * random() },
    { kind: 'drop-shadow', offsetX: 30.5, sigma: 2 },
  ]);
  if (filter) renderer.pushLayer({ filter, opacity: 0.7, blendMode: pick(['source-over', 'xor', 'multiply']) });
  const inner = generators(innerSeed, 24);
  renderer.fill(path(), inner.source().with({ blendMode: random() < 0.03 ? 'copy' : 'source-over' }), pick([0, 0, 3]));
  renderer.stroke(inner.path(), RED.with(inner.pen()));
  if (filter) renderer.popLayer();
  renderer.clearClip();
}

test('after any edits, the pixels are those of a full repaint, and none outside the damage has changed', () => {
  const seeds = fc.integer({ min: 1, max: 1e9 });
  const widgets = fc.record({ seed: seeds, innerSeed: seeds, z: fc.integer({ min: -1, max: 1 }) });
  const edits = fc.array(fc.tuple(fc.nat(4), fc.nat(7), widgets), { minLength: 6, maxLength: 6 });
  let partialCount = 0;
  const check = (list, steps) => {
    const draw = (target) => list.forEach((each) => widget(target, each));
    const renderer = new Renderer(200, 200);
    const page = frameOf(draw, renderer, true).capture;
    for (const [kind, at, other] of steps) {
      [
        () => list.splice(at, 1),
        () => list.splice(at, 0, other),
        () => list.unshift(...list.splice(at, 1)),
        () => (list[at] = { ...list[at], innerSeed: other.innerSeed }),
        () => (list[at] = { ...list[at], z: other.z }),
      ][kind]();
      const { pixmap, damage } = frameOf(draw, renderer);
      for (const { x0, y0, width, height } of damage) page.write(pixmap.subset(x0, y0, width, height), x0, y0);
      expectSame(pixmap, frameOf(draw).pixmap);
      expectSame(page, pixmap);
      if (renderer.debugInfo.repaintedPixels < 20000) partialCount++;
    }
  };
  fc.assert(fc.property(fc.array(widgets, { minLength: 14, maxLength: 14 }), edits, check), {
    seed: 5,
    numRuns: 25,
    endOnFailure: true,
  });
  expect(partialCount).toBeGreaterThan(90);
});

test('a frame equals direct drawing, and the same frame again damages nothing', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const renderer = new Renderer(96, 96);
    expectSame(frameOf(({ canvas }) => scene(seed)(canvas), renderer).pixmap, drawn(scene(seed)));
  }
  const renderer = new Renderer(200, 200);
  const draw = (target) => {
    target.clip(new Path().circle(50, 50, 40));
    target.fill(ALL, Paint.linearGradient({ start: { x: 0, y: 0 }, end: { x: 90, y: 0 }, stops: ['red', 'blue'] }));
  };
  expect(frameOf(draw, renderer).damage).toEqual([ALL]);
  expect(frameOf(draw, renderer).damage).toEqual([]);
});

test('a move inside a layer damages only the old and new places', () => {
  const renderer = new Renderer(200, 200);
  const at = (x) => (target) => {
    target.pushLayer({ opacity: 0.5 });
    target.fill(ALL, BLUE);
    target.fill(new Rect(x, 10, x + 10, 20), RED);
    target.popLayer();
  };
  frameOf(at(10), renderer);
  expect(frameOf(at(150), renderer).damage).toHaveLength(2);
  expect(renderer.debugInfo.repaintedPixels).toBeLessThan(600);
});

test('z-index orders draws, and equal indices keep the order of the calls', () => {
  const { pixmap } = frameOf((renderer) => {
    renderer.setZIndex(1);
    renderer.fill(new Rect(0, 0, 2, 1), RED);
    renderer.fill(new Rect(1, 0, 2, 1), LIME);
    renderer.setZIndex(0);
    renderer.pushLayer();
    renderer.setZIndex(9);
    renderer.fill(ALL, BLUE);
    renderer.popLayer();
  });
  expect([...pixmap.data.subarray(0, 12)]).toEqual([255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255]);
});

test("a clip replaces the last, and a layer's transform places only its clip", () => {
  const { pixmap } = frameOf((renderer) => {
    renderer.clip(new Rect(0, 0, 1, 1));
    renderer.clip(new Rect(1, 0, 9, 1));
    renderer.pushLayer({ clip: new Rect(0, 0, 2, 1), transform: Transform.translation(2, 0) });
    renderer.fill(new Rect(0, 0, 3, 1), RED);
    renderer.popLayer();
  });
  expect([0, 1, 2, 3].map((x) => pixelAt(pixmap, x, 0)[3])).toEqual([0, 0, 255, 0]);
});

test('changed pixels of an image, and any user-written shader, are repainted', () => {
  const [renderer, image] = [new Renderer(200, 200), new Pixmap(1, 1)];
  const draw = (target) => target.drawImage(image, new Rect(0, 0, 9, 9));
  frameOf(draw, renderer);
  expect(frameOf(draw, renderer).damage).toEqual([]);
  image.data.fill(255);
  expect(pixelAt(frameOf(draw, renderer).pixmap, 4, 4)).toEqual([255, 255, 255, 255]);
  let level = 0;
  const shaded = Paint.custom(({ rgba }) => rgba.fill(level));
  frameOf((target) => target.fill(ALL, shaded), renderer);
  level = 1;
  expect(pixelAt(frameOf((target) => target.fill(ALL, shaded), renderer).pixmap, 99, 99)[3]).toBe(255);
});

test('a tint colours the alpha of vector art, and nothing else', () => {
  const icon = { width: 1, height: 1, draw: (canvas, rect) => canvas.fillRect(rect.x0, rect.y0, 5, 10, RED) };
  const { pixmap } = frameOf((renderer) => {
    renderer.fill(ALL, BLUE);
    renderer.setTransform(Transform.translation(10, 0));
    renderer.drawSvg(icon, new Rect(0, 0, 10, 10), LIME);
    renderer.drawSvg(icon, new Rect(20, 0, 30, 10));
  });
  expect([12, 17, 32].flatMap((x) => pixelAt(pixmap, x, 5).slice(0, 3))).toEqual([0, 255, 0, 0, 0, 255, 255, 0, 0]);
});

test('misuse is named and loses nothing', () => {
  const renderer = new Renderer(4, 4);
  expect(() => renderer.fill(ALL, RED)).toThrow(/begin/);
  renderer.begin();
  renderer.pushLayer();
  renderer.fill(ALL, RED);
  expect(() => renderer.setZIndex(NaN)).toThrow(/zIndex/);
  expect(() => renderer.finish()).toThrow(/popLayer/);
  renderer.popLayer();
  expect(pixelAt(renderer.finish().pixmap, 0, 0)).toEqual([255, 0, 0, 255]);
  renderer.resize(2, 3);
  expect(frameOf((target) => target.fill(ALL, RED), renderer).damage).toEqual([new Rect(0, 0, 2, 3)]);
});
