// The slow, obvious renderer that the engine is compared with. It shares no code with it.

/** A test of each point for being inside, averaged over `samples` squared points a pixel. Returns bytes. */
export function supersample(width, height, isInside, samples = 16) {
  return Uint8Array.from({ length: width * height }, (_, index) => {
    let hits = 0;
    for (let i = 0; i < samples * samples; i++) {
      // Rows and columns are staggered, so that upright and level edges get as many steps as slanted ones.
      const [row, column] = [Math.floor(i / samples), i % samples];
      const x = (index % width) + (column + (row + 0.5) / samples) / samples;
      if (isInside(x, Math.floor(index / width) + (row + (column + 0.5) / samples) / samples)) hits++;
    }
    return Math.round((255 * hits) / (samples * samples));
  });
}

export function windingOf(points, x, y) {
  let winding = 0;
  for (let i = 0; i < points.length; i++) {
    const [from, to] = [points[i], points[(i + 1) % points.length]];
    if (from.y <= y === to.y <= y) continue;
    if (from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x) > x) winding += to.y > from.y ? 1 : -1;
  }
  return winding;
}

export function cubicPoints([p0, p1, p2, p3], count = 200) {
  return Array.from({ length: count + 1 }, (_, i) => {
    const [t, s] = [i / count, 1 - i / count];
    const at = (axis) => s ** 3 * p0[axis] + 3 * s * s * t * p1[axis] + 3 * s * t * t * p2[axis] + t ** 3 * p3[axis];
    return { x: at('x'), y: at('y') };
  });
}

export function distanceToPolyline(points, x, y) {
  let best = Infinity;
  for (let i = 1; i < points.length; i++) {
    const from = points[i - 1];
    const [dx, dy] = [points[i].x - from.x, points[i].y - from.y];
    const t = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0));
    best = Math.min(best, (x - from.x - t * dx) ** 2 + (y - from.y - t * dy) ** 2);
  }
  return Math.sqrt(best);
}

/** A true Gaussian convolution of one value a pixel; everything outside is zero. */
export function gaussianBlur(values, width, height, sigmaX, sigmaY = sigmaX) {
  const pass = (from, sigma, isAcross) => {
    const radius = Math.ceil(4 * sigma);
    const weights = Array.from({ length: 2 * radius + 1 }, (_, i) =>
      sigma ? Math.exp(-0.5 * ((i - radius) / sigma) ** 2) : 1,
    );
    const total = weights.reduce((a, b) => a + b);
    return Float64Array.from(from, (_, index) => {
      const [position, size, step] = isAcross ? [index % width, width, 1] : [Math.floor(index / width), height, width];
      let sum = 0;
      for (let i = Math.max(-radius, -position); i <= Math.min(radius, size - 1 - position); i++)
        sum += from[index + i * step] * weights[i + radius];
      return sum / total;
    });
  };
  return pass(pass(values, sigmaX, true), sigmaY, false);
}

// W3C Compositing and Blending Level 1, on straight colour from 0 to 1.

const luminosity = ([r, g, b]) => 0.3 * r + 0.59 * g + 0.11 * b;
const saturation = (color) => Math.max(...color) - Math.min(...color);

function setLuminosity(color, wanted) {
  let moved = color.map((value) => value + wanted - luminosity(color));
  const [low, high] = [Math.min(...moved), Math.max(...moved)];
  if (low < 0) moved = moved.map((value) => wanted + ((value - wanted) * wanted) / (wanted - low));
  if (high > 1) moved = moved.map((value) => wanted + ((value - wanted) * (1 - wanted)) / (high - wanted));
  return moved;
}

const setSaturation = (color, wanted) =>
  color.map((value) => (saturation(color) > 0 ? ((value - Math.min(...color)) * wanted) / saturation(color) : 0));
const screen = (b, s) => b + s - b * s;
const hardLight = (b, s) => (s <= 0.5 ? 2 * b * s : screen(b, 2 * s - 1));
const each = (blend) => (backdrop, source) => backdrop.map((b, i) => blend(b, source[i]));

const BLENDS = {
  multiply: each((b, s) => b * s),
  screen: each(screen),
  overlay: each((b, s) => hardLight(s, b)),
  darken: each(Math.min),
  lighten: each(Math.max),
  'color-dodge': each((b, s) => (b === 0 ? 0 : s === 1 ? 1 : Math.min(1, b / (1 - s)))),
  'color-burn': each((b, s) => (b === 1 ? 1 : s === 0 ? 0 : 1 - Math.min(1, (1 - b) / s))),
  'hard-light': each(hardLight),
  'soft-light': each((b, s) =>
    s <= 0.5
      ? b - (1 - 2 * s) * b * (1 - b)
      : b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b),
  ),
  difference: each((b, s) => Math.abs(b - s)),
  exclusion: each((b, s) => b + s - 2 * b * s),
  hue: (b, s) => setLuminosity(setSaturation(s, saturation(b)), luminosity(b)),
  saturation: (b, s) => setLuminosity(setSaturation(b, saturation(s)), luminosity(b)),
  color: (b, s) => setLuminosity(s, luminosity(b)),
  luminosity: (b, s) => setLuminosity(b, luminosity(s)),
};

/** The shares of source and backdrop, from their alphas. */
const OPERATORS = {
  clear: () => [0, 0],
  copy: () => [1, 0],
  destination: () => [0, 1],
  'source-over': (s) => [1, 1 - s],
  'destination-over': (s, b) => [1 - b, 1],
  'source-in': (s, b) => [b, 0],
  'destination-in': (s) => [0, s],
  'source-out': (s, b) => [1 - b, 0],
  'destination-out': (s) => [0, 1 - s],
  'source-atop': (s, b) => [b, 1 - s],
  'destination-atop': (s, b) => [1 - b, s],
  xor: (s, b) => [1 - b, 1 - s],
  plus: () => [1, 1],
};

export const MODES = [...Object.keys(OPERATORS), 'modulate', ...Object.keys(BLENDS)];

/** Composites premultiplied bytes, and returns unrounded ones. */
export function composite(mode, source, backdrop) {
  const [sourceAlpha, backdropAlpha] = [source[3] / 255, backdrop[3] / 255];
  if (mode === 'modulate') return source.map((value, i) => (value * backdrop[i]) / 255);
  let mixed = source;
  if (mode in BLENDS) {
    const straight = (pixel) => pixel.slice(0, 3).map((value) => value / pixel[3] || 0);
    const blended = BLENDS[mode](straight(backdrop), straight(source));
    mixed = [
      ...straight(source).map((value, i) => source[3] * ((1 - backdropAlpha) * value + backdropAlpha * blended[i])),
      source[3],
    ];
  }
  const [sourceShare, backdropShare] = OPERATORS[mode in BLENDS ? 'source-over' : mode](sourceAlpha, backdropAlpha);
  return mixed.map((value, i) => Math.min(255, value * sourceShare + backdrop[i] * backdropShare));
}

/** The part of a polygon where `side` is not negative. */
function clipped(ring, side) {
  return ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const t = side(from) / (side(from) - side(to));
    const crossing = t > 0 && t < 1 ? [{ x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) }] : [];
    return side(from) >= 0 ? [from, ...crossing] : crossing;
  });
}

/** The area in each pixel of clockwise polygons that overlap nowhere, as bytes. */
export function exactCoverage(width, height, rings) {
  return Uint8Array.from({ length: width * height }, (_, index) => {
    const [left, top] = [index % width, Math.floor(index / width)];
    const sides = [({ x }) => x - left, ({ x }) => left + 1 - x, ({ y }) => y - top, ({ y }) => top + 1 - y];
    let area = 0;
    for (const part of rings.map((ring) => sides.reduce(clipped, ring)))
      part.forEach((p, i) => (area += (p.x * part[(i + 1) % part.length].y - p.y * part[(i + 1) % part.length].x) / 2));
    return Math.round(255 * area);
  });
}
