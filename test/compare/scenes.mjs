// Scenes in standard Canvas 2D calls, by kind. Each is `(ctx, engine) => void` on a transparent 128 x 128 canvas.
export const SIZE = 128;
const TURN = 2 * Math.PI;

const variants = (values, scene) =>
  Object.fromEntries(values.map((value) => [String(value), (ctx, engine) => scene(ctx, value, engine)]));

function trace(ctx, ...calls) {
  ctx.beginPath();
  for (const [name, ...values] of calls) ctx[name](...values);
}

const star = Array.from({ length: 5 }, (_, i) => [
  'lineTo',
  64 + 56 * Math.sin(0.4 * i * TURN),
  66 - 56 * Math.cos(0.4 * i * TURN),
]);
const OUTLINES = {
  triangle: [['moveTo', 10.3, 20], ['lineTo', 118, 40.7], ['lineTo', 50, 115], ['closePath']],
  star: [...star, ['closePath']],
  quadratic: [
    ['moveTo', 10, 110],
    ['quadraticCurveTo', 64, -70, 118, 110],
  ],
  loop: [
    ['moveTo', 15, 110],
    ['bezierCurveTo', 190, -20, -60, -20, 113, 110],
  ],
  circle: [['arc', 64.2, 63.6, 48, 0, TURN]],
  sector: [['moveTo', 64, 64], ['arc', 64, 64, 50, 0.5, 2, true], ['closePath']],
  ellipse: [['ellipse', 64, 64, 55, 25, 0.6, 0, TURN]],
  'tangent arc': [
    ['moveTo', 12, 20],
    ['arcTo', 115, 20, 60, 115, 24],
    ['lineTo', 60, 115],
  ],
  'rounded rectangle': [['roundRect', 12.5, 22, 100, 80, [4, 30, 12, 40]]],
  'past the edges': [['moveTo', -300, 20], ['lineTo', 400, 70], ['lineTo', 30, 900], ['closePath']],
};
const ZIGZAG = [
  ['moveTo', 20, 105],
  ['lineTo', 40, 35],
  ['lineTo', 70, 95],
  ['lineTo', 108, 30],
];

function fillWith(ctx, gradient, colors = ['#d22', 'rgba(250,220,0,0.6)', '#14c']) {
  colors.forEach((color, index) => gradient.addColorStop(index / (colors.length - 1), color));
  ctx.fillStyle = gradient;
  ctx.fillRect(4, 4, 120, 120);
}

function tile(engine) {
  const canvas = engine.createCanvas(24, 24);
  const ctx = canvas.getContext('2d');
  const image = ctx.createImageData(24, 24);
  for (let i = 0; i < 576; i++)
    image.data.set([10 * (i % 24), 10 * Math.floor(i / 24), i % 24 < 12 ? 40 : 220, 255], 4 * i);
  ctx.putImageData(image, 0, 0);
  return canvas;
}

function twoShapes(ctx, between = () => {}) {
  ctx.fillStyle = 'rgba(230,120,30,0.85)';
  ctx.fillRect(10, 10, 80, 80);
  between();
  ctx.fillStyle = 'rgba(40,140,220,0.7)';
  ctx.fillRect(40, 40, 80, 80);
}

const TRANSFORMS = {
  rotated: [0.8, 0.6, -0.6, 0.8, 50, -25],
  skewed: [1, 0.2, 0.4, 0.7, -25, 5],
  mirrored: [-1, 0, 0, 1, 128, 0],
  stretched: [2, 0, 0, 0.5, -64, 30],
};

export const groups = {
  fills: {
    ...variants(Object.keys(OUTLINES), (ctx, name) => (trace(ctx, ...OUTLINES[name]), ctx.fill())),
    'even-odd': (ctx) => (trace(ctx, ...OUTLINES.star), ctx.fill('evenodd')),
    'SVG path data': (ctx, { Path2D }) =>
      ctx.fill(new Path2D('M20 64a30 20 20 1 1 50 10s40 10 30 40H30q-20-10-10-20z')),
    'fractional rectangles': (ctx) =>
      [0, 1, 2, 3].forEach((i) => ctx.fillRect(5.25 + 30.2 * i, 8.6, 20.5, 100 - 33.1 * i)),
  },
  strokes: {
    ...variants(
      // Skia's stroked circle is up to 94 levels from the true ring, so test/engine checks that one against geometry.
      Object.keys(OUTLINES).filter((name) => name !== 'circle'),
      (ctx, name) => ((ctx.lineWidth = 7), trace(ctx, ...OUTLINES[name]), ctx.stroke()),
    ),
    ...variants(['miter butt', 'round round', 'bevel square'], (ctx, style) => {
      [ctx.lineJoin, ctx.lineCap] = style.split(' ');
      ctx.lineWidth = 18;
      trace(ctx, ...ZIGZAG);
      ctx.stroke();
    }),
    ...variants(
      Object.keys(TRANSFORMS),
      (ctx, name) => (ctx.transform(...TRANSFORMS[name]), (ctx.lineWidth = 9), trace(ctx, ...ZIGZAG), ctx.stroke()),
    ),
    ...variants(
      [
        [14, 6],
        [3, 9, 20],
        [30, 4, 4, 4],
      ],
      (ctx, dash) => {
        ctx.setLineDash(dash);
        Object.assign(ctx, { lineWidth: 5, lineDashOffset: 7 });
        trace(ctx, ...ZIGZAG);
        ctx.stroke();
      },
    ),
  },
  gradients: {
    linear: (ctx) => fillWith(ctx, ctx.createLinearGradient(20, 10, 100, 110)),
    'many stops': (ctx) =>
      fillWith(ctx, ctx.createLinearGradient(0, 0, 128, 30), [
        'red',
        'orange',
        'yellow',
        'green',
        'blue',
        'indigo',
        'violet',
      ]),
    radial: (ctx) => fillWith(ctx, ctx.createRadialGradient(64, 64, 10, 64, 64, 60)),
    focal: (ctx) => fillWith(ctx, ctx.createRadialGradient(40, 45, 4, 64, 64, 58)),
    shrinking: (ctx) => fillWith(ctx, ctx.createRadialGradient(64, 64, 58, 50, 70, 8)),
    cone: (ctx) => fillWith(ctx, ctx.createRadialGradient(30, 40, 8, 90, 80, 26)),
    skewed: (ctx) => (
      ctx.transform(1, 0, 0, 0.5, 0, 30),
      fillWith(ctx, ctx.createRadialGradient(64, 64, 0, 64, 64, 60))
    ),
  },
  images: {
    copied: (ctx, engine) => ctx.drawImage(tile(engine), 30, 41),
    enlarged: (ctx, engine) => ctx.drawImage(tile(engine), 4, 8, 120, 100),
    blocky: (ctx, engine) => ((ctx.imageSmoothingEnabled = false), ctx.drawImage(tile(engine), 4, 4, 120, 120)),
    rotated: (ctx, engine) => (ctx.rotate(0.4), (ctx.globalAlpha = 0.7), ctx.drawImage(tile(engine), 45, -5, 80, 80)),
    ...variants(['repeat', 'no-repeat'], (ctx, repetition, engine) => {
      ctx.fillStyle = ctx.createPattern(tile(engine), repetition);
      ctx.translate(9, 5);
      ctx.fillRect(0, 0, 110, 110);
    }),
  },
  clips: {
    ...variants(
      ['circle', 'star', 'rounded rectangle'],
      (ctx, name) => (trace(ctx, ...OUTLINES[name]), ctx.clip(), twoShapes(ctx)),
    ),
    nested: (ctx) => (
      trace(ctx, ...OUTLINES.star),
      ctx.clip('evenodd'),
      trace(ctx, ...OUTLINES.ellipse),
      ctx.clip(),
      twoShapes(ctx)
    ),
    cleared: (ctx) => (twoShapes(ctx), trace(ctx, ...OUTLINES.circle), ctx.clip(), ctx.clearRect(0, 0, 64, 128)),
  },
  operators: variants(
    `source-over destination-over source-in destination-in source-out destination-out source-atop destination-atop xor copy lighter
    multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity`.split(
      /\s+/,
    ),
    (ctx, operation) => twoShapes(ctx, () => (ctx.globalCompositeOperation = operation)),
  ),
  shadows: {
    ...variants(['circle', 'star', 'rounded rectangle'], (ctx, name) => {
      Object.assign(ctx, {
        shadowColor: 'rgba(0,0,80,0.7)',
        shadowBlur: 12,
        shadowOffsetX: 5,
        shadowOffsetY: 7,
        fillStyle: 'gold',
      });
      trace(ctx, ...OUTLINES[name]);
      ctx.fill();
    }),
    stroke: (ctx) => (
      Object.assign(ctx, { shadowColor: 'red', shadowBlur: 6, lineWidth: 6 }),
      trace(ctx, ...ZIGZAG),
      ctx.stroke()
    ),
    image: (ctx, engine) => (
      Object.assign(ctx, { shadowColor: 'black', shadowBlur: 16, shadowOffsetY: 8 }),
      ctx.drawImage(tile(engine), 30, 24, 64, 64)
    ),
  },
  'filtered layers': variants(
    ['blur(4px)', 'grayscale(1)', 'sepia(70%)', 'invert(0.8)', 'hue-rotate(120deg)', 'opacity(0.5) saturate(2)'],
    (ctx, filter) => twoShapes(ctx, () => (ctx.filter = filter)),
  ),
};
