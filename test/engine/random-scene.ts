// Seeded scenes that use every kind of draw, paint, clip and layer.
import { ColorMatrix, Mask, Mesh, Paint, Path, Rect, Transform } from 'inkstrip';
import { seededRandom } from '../support/pictures';
import { noise, randomColor } from './helpers';
import { MODES } from './reference';

export function generators(seed, size) {
  const random = seededRandom(seed);
  random();
  const pick = (list) => list[Math.floor(random() * list.length)];
  const place = () => (1.4 * random() - 0.2) * size;
  const point = () => ({ x: place(), y: place() });

  function path() {
    const kind = random();
    if (kind < 0.15) return new Path().rect(place(), place(), place(), place());
    if (kind < 0.3)
      return new Path().roundedRect(place() / 2, place() / 2, size * random(), size * random(), 12 * random());
    if (kind < 0.4) return new Path().ellipse(place(), place(), size * random(), size * random(), random());
    const shape = new Path().moveTo(place(), place());
    for (let i = 0; i < 4; i++) {
      pick([
        () => shape.lineTo(place(), place()),
        () => shape.quadTo(place(), place(), place(), place()),
        () => shape.conicTo(place(), place(), place(), place(), 3 * random()),
        () => shape.cubicTo(place(), place(), place(), place(), place(), place()),
      ])();
    }
    return random() < 0.5 ? shape.close() : shape;
  }

  const ramp = () => ({
    stops: Array.from({ length: 2 + Math.floor(3 * random()) }, () => ({
      offset: pick([random(), random(), 0.5]),
      color: randomColor(random),
    })),
    spread: pick(['pad', 'repeat', 'reflect']),
    interpolation: pick(['premultiplied', 'straight']),
  });
  const source = () =>
    pick([
      () => Paint.color(randomColor(random)),
      () => Paint.color(randomColor(random)),
      () => Paint.linearGradient({ start: point(), end: point(), ...ramp() }),
      () => Paint.radialGradient({ center: point(), radius: size * random(), ...ramp() }),
      () =>
        Paint.conicalGradient({
          start: point(),
          startRadius: 20 * random(),
          end: point(),
          endRadius: size * random(),
          ...ramp(),
        }),
      () => Paint.conicGradient({ center: point(), startAngle: random(), ...ramp() }),
      () =>
        Paint.boxGradient({
          rect: new Rect(place(), place(), place(), place()),
          radius: 9,
          feather: 30 * random(),
          ...ramp(),
        }),
      () =>
        Paint.image(noise(13, 9, seed, random() < 0.5), {
          transform: pick([
            Transform.translation(5, 7),
            Transform.rotation(random()).concat(Transform.scaling(0.2 + 6 * random())),
          ]),
          repeatX: pick(['pad', 'repeat', 'reflect', 'none']),
          repeatY: pick(['pad', 'repeat', 'reflect', 'none']),
          sampling: pick(['nearest', 'bilinear', 'bilinear', 'bicubic']),
        }),
    ])();
  const pen = () => ({
    lineWidth: pick([0, 0.4, 3, 25]) * (0.5 + random()),
    lineJoin: pick(['miter', 'round', 'bevel']),
    lineCap: pick(['butt', 'round', 'square']),
    dash: pick([[], [], [9, 5], [0, 14], [70, 3, 1]]),
    dashOffset: place(),
  });
  return { random, pick, place, path, source, pen };
}

const TYPEFACE = {
  unitsPerEm: 100,
  outline: (glyph) => new Path().ellipse(30, -30, 10 + 5 * glyph, 35).rect(0, -8, 60, 8),
};

/** `between` is called after each step. */
export function drawRandomScene(canvas, seed, size, between = () => {}) {
  const { random, pick, place, path, source, pen } = generators(seed, size);
  const blendMode = () => (random() < 0.7 ? 'source-over' : pick(MODES));
  const paint = () =>
    source().with({
      ...pen(),
      blendMode: blendMode(),
      blur: pick([0, 0, 0, 0, 2, 9]),
      antiAlias: random() < 0.9,
      opacity: pick([1, 0.6]),
    });
  const filter = () =>
    pick([
      [],
      [],
      { kind: 'blur', sigma: 8 * random(), sigmaY: 8 * random() },
      { kind: 'drop-shadow', sigma: 8 * random(), offsetX: 9.5, offsetY: -6, color: 'navy' },
      { kind: 'color-matrix', matrix: ColorMatrix.saturation(0.3) },
    ]);
  const steps = (count, depth) => {
    for (let i = 0; i < count; i++) {
      const nested = (open, close) => () => {
        if (depth === 3) return;
        open();
        steps(3, depth + 1);
        close();
      };
      const saved = (change) =>
        nested(
          () => (canvas.save(), change()),
          () => canvas.restore(),
        );
      pick([
        () =>
          canvas.fillPath(
            path(),
            paint().with({ fillRule: pick(['nonzero', 'evenodd', 'nonzero', 'inverse-nonzero']) }),
          ),
        () => canvas.fillPath(path(), paint()),
        () => canvas.strokePath(path(), paint()),
        () => canvas.strokePath(path(), paint().with({ stencilStrokes: false })),
        () => canvas.fillRect(place(), place(), place(), place(), paint()),
        () =>
          canvas.drawPixmap(
            noise(20, 20, seed),
            Math.round(place()),
            Math.round(place()),
            pick([{}, { width: 70, height: 7 }]),
          ),
        () =>
          canvas.fillGlyphs(
            { typeface: TYPEFACE, size: 24, glyphs: [0, 1, 2], positions: [0, 0, 11.3, 0, 25, 1] },
            place(),
            place(),
            paint(),
          ),
        () =>
          canvas.drawMesh(
            new Mesh({
              positions: Array.from({ length: 8 }, place),
              colors: ['red', 'lime', '#00f8', 'white'],
              topology: 'strip',
            }),
          ),
        saved(() => canvas.clipPath(path())),
        saved(() => canvas.clipMask(Mask.fromPixmap(noise(size, size >> 1, seed)))),
        saved(() => (canvas.rotate(random() - 0.5), canvas.scale(0.5 + random(), 0.5 + random()))),
        saved(() => canvas.intersectScissor(place() / 3, place() / 3, size * random(), size)),
        nested(
          () =>
            canvas.pushLayer({
              opacity: 0.8,
              blendMode: blendMode(),
              filter: filter(),
              clip: pick([undefined, path()]),
            }),
          () => canvas.popLayer(),
        ),
      ])();
      between();
    }
  };
  steps(8, 0);
}
