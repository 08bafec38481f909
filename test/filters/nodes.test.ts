// Each node beside its formula in Filter Effects, worked out slowly in doubles.
import { Canvas, Pixmap, Rect } from 'inkstrip';
import { FilterGraph } from 'inkstrip/filters';
import { expect, test } from 'vitest';
import { difference, premultiply, seededRandom } from '../support/pictures';

// Not a multiple of four pixels, and more than one band.
const [WIDTH, HEIGHT] = [203, 170];
const random = seededRandom(5);
const noise = Uint8Array.from({ length: 4 * WIDTH * HEIGHT }, () => (random() < 0.1 ? 255 : 256 * random()));
const SOURCE = new Pixmap(WIDTH, HEIGHT, premultiply({ width: WIDTH, height: HEIGHT, data: noise }).data);
const CHANNELS = [0, 1, 2, 3];

const clamp = (value, most = 1) => Math.min(Math.max(value, 0), most);
const at = (x, y) =>
  CHANNELS.map((i) => (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT ? SOURCE.data[4 * (y * WIDTH + x) + i] / 255 : 0));
const padded = (x, y) => at(clamp(x, WIDTH - 1), clamp(y, HEIGHT - 1));
const straight = (pixel) =>
  pixel.map((value, i) => (i < 3 ? Math.round((255 * value) / (pixel[3] || 1)) / 255 : value));
const multiplied = (pixel) => pixel.map((value, i) => clamp(value) * (i < 3 ? clamp(pixel[3]) : 1));
const underAlpha = (pixel) => pixel.map((value) => clamp(value, clamp(pixel[3])));
const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

const WEIGHTS = [1, -2, 3, 0.5, 2, -1];
const convolved = (read) => (x, y) =>
  CHANNELS.map(
    (i) =>
      WEIGHTS.reduce((sum, _, k) => sum + read(x - 2 + (k % 3), y + Math.floor(k / 3))[i] * WEIGHTS[5 - k], 0) / 3.5,
  );
const KERNEL = { kind: 'convolve', weights: WEIGHTS, columns: 3, targetX: 2, targetY: 0 };
const extreme = (pick) => (x, y) => {
  const window = Array.from({ length: 21 }, (_, k) => at(x - 3 + (k % 7), y - 1 + Math.floor(k / 7)));
  return CHANNELS.map((i) => pick(...window.map((pixel) => pixel[i])));
};
const normalAt = (x, y) => {
  const sobel = (dx, dy) =>
    [-1, 0, 1].reduce(
      (sum, k) =>
        sum +
        (2 - Math.abs(k)) * (padded(x + dx + k * dy, y + dy + k * dx)[3] - padded(x - dx + k * dy, y - dy + k * dx)[3]),
      0,
    );
  return unit([(-3 * sobel(1, 0)) / 4, (-3 * sobel(0, 1)) / 4, 1]);
};
const POSITION = { x: 60.5, y: 20.25, z: 70 };
const toLight = (x, y) => unit([POSITION.x - x, POSITION.y - y, POSITION.z - 3 * at(x, y)[3]]);
const LIT = { surfaceScale: 3, color: '#ff8000', gain: 1.2 };
const tinted = (strength) => [1, 128 / 255, 0].map((share) => clamp(1.2 * share * strength));

const CASES = [
  ['an offset', { kind: 'offset', offsetX: 5, offsetY: -3 }, (x, y) => at(x - 5, y + 3)],
  ['a tile', { kind: 'tile', tile: new Rect(10, 20, 17, 31) }, (x, y) => at(10 + ((x + 4) % 7), 20 + ((y + 2) % 11))],
  [
    'a crop of a silhouette',
    { kind: 'offset', input: 'source-alpha', crop: new Rect(3, 0, 50, 999) },
    (x, y) => [0, 0, 0, x >= 3 && x < 50 ? at(x, y)[3] : 0],
  ],
  [
    'source-in',
    { kind: 'blend', blendMode: 'source-in', input: { kind: 'offset', offsetX: 9 } },
    (x, y) => at(x - 9, y).map((value) => value * at(x, y)[3]),
  ],
  [
    'a merge',
    { kind: 'merge', inputs: [{ kind: 'flood', color: 'blue' }, 'source'] },
    (x, y) => at(x, y).map((value, i) => value + (i > 1 ? 1 - at(x, y)[3] : 0)),
  ],
  [
    'arithmetic',
    { kind: 'arithmetic', k1: 0.7, k2: -0.4, k3: 0.9, k4: 0.1, backdrop: { kind: 'offset', offsetY: 1 } },
    (x, y) => underAlpha(at(x, y).map((a, i) => (0.7 * a + 0.9) * at(x, y - 1)[i] - 0.4 * a + 0.1)),
  ],
  [
    'curves',
    { kind: 'transfer', red: (value) => value * value, green: [1, 0], alpha: [0.5, 1] },
    (x, y) => {
      const [red, green, blue, alpha] = straight(at(x, y));
      return multiplied([red * red, 1 - green, blue, (1 + alpha) / 2]);
    },
  ],
  ['a padded convolution', KERNEL, (x, y) => underAlpha(convolved(padded)(x, y))],
  ['a convolution that ends', { ...KERNEL, repeat: 'none' }, (x, y) => underAlpha(convolved(at)(x, y))],
  [
    'a wrapped convolution',
    { ...KERNEL, repeat: 'repeat' },
    (x, y) => underAlpha(convolved((u, v) => at((u + WIDTH) % WIDTH, v % HEIGHT))(x, y)),
  ],
  [
    'a convolution of straight colour',
    { ...KERNEL, keepsAlpha: true, bias: 0.2 },
    (x, y) =>
      multiplied(
        convolved((u, v) => straight(padded(u, v)))(x, y).map((value, i) => (i < 3 ? value + 0.2 : at(x, y)[3])),
      ),
  ],
  ['dilation', { kind: 'dilate', radius: 3, radiusY: 1 }, extreme(Math.max)],
  ['erosion', { kind: 'erode', radius: 3, radiusY: 1 }, extreme(Math.min)],
  [
    'displacement',
    { kind: 'displace', scale: 13, scaleY: -7, channelX: 'alpha', channelY: 'alpha' },
    (x, y) => at(Math.round(x + 13 * (at(x, y)[3] - 0.5) + 1e-9), Math.round(y - 7 * (at(x, y)[3] - 0.5) + 1e-9)),
  ],
  [
    'distant diffuse light',
    { kind: 'diffuse-light', ...LIT, light: { kind: 'distant', azimuth: 2, elevation: 0.6 } },
    (x, y) => [
      ...tinted(dot(normalAt(x, y), [Math.cos(2) * Math.cos(0.6), Math.sin(2) * Math.cos(0.6), Math.sin(0.6)])),
      1,
    ],
  ],
  [
    'a specular spot',
    {
      kind: 'specular-light',
      ...LIT,
      shininess: 9.5,
      light: { kind: 'spot', position: POSITION, target: { x: 99, y: 80, z: 0 }, exponent: 4 },
    },
    (x, y) => {
      const ray = toLight(x, y);
      const aim = clamp(dot(ray, unit([POSITION.x - 99, POSITION.y - 80, POSITION.z]))) ** 4;
      const color = tinted(aim * clamp(dot(normalAt(x, y), unit([ray[0], ray[1], ray[2] + 1]))) ** 9.5);
      return [...color, color[0]];
    },
  ],
];

test.each(CASES)('%s is within a level of its formula', (_, node, formula) => {
  const canvas = new Canvas(WIDTH, HEIGHT);
  canvas.pushLayer({ filter: new FilterGraph(node, { region: new Rect(0, 0, WIDTH, HEIGHT) }) });
  canvas.drawPixmap(SOURCE, 0, 0);
  canvas.popLayer();
  const expected = new Pixmap(WIDTH, HEIGHT);
  // The rows at the edges, those where the first band ends, and some between.
  const rows = [0, 1, 2, 40, 99, 160, 161, 162, 163, 168, 169];
  const found = canvas.flush();
  expected.write(found, 0, 0);
  for (const y of rows)
    for (let x = 0; x < WIDTH; x++)
      expected.data.set(
        formula(x, y).map((value) => Math.round(255 * value)),
        4 * (y * WIDTH + x),
      );
  expect(expected.subset(0, 40, WIDTH, 1).data.some(Boolean)).toBe(true);
  expect(difference(found, expected).max).toBeLessThanOrEqual(1);
});

const cycle = { kind: 'offset' };
cycle.input = { kind: 'blur', sigma: 1, input: cycle };

test.each([
  [{ kind: 'smudge' }, /kind must be one of arithmetic, .* got "smudge"/],
  [{ kind: 'blur', sigma: 1, input: 'SourceGraphic' }, /an input must be .* got "SourceGraphic"/],
  [{ kind: 'dilate', radius: -1 }, /radius must be/],
  [{ kind: 'convolve', weights: [1, 2, 3] }, /columns must be a whole number that divides the 3 weights/],
  [{ kind: 'diffuse-light', light: { kind: 'point' } }, /light.position.x must be/],
  [{ kind: 'merge', inputs: [null] }, /kind must be/],
  [cycle, /must not read its own result/],
])('a wrong node is refused by name (%#)', (node, message) => {
  expect(() => new FilterGraph(node)).toThrow(message);
});
