// Recognizes a path that is one whole circle on the device, for the kernel's direct route.
import type { HeldStream } from '../geometry/flatten';
import { RECORD_LENGTH } from '../geometry/stream';
import type { Transform } from '../geometry/transform';
import type { Kernel } from '../kernel/kernel';
import { Verb } from '../kernel/layout';
import type { StrokeStyle } from '../stroke/style';

/** In pixels. A smaller rim bends too much within one, and a larger one is past f32. */
const [MIN_RADIUS, MAX_RADIUS] = [1.5, 2048];
/** Every pixel of a ring is worked out, so a wider one is quicker by its edges. */
const MAX_RING_WIDTH = 16;
/** How far a path may stray from a circle, in pixels. */
const TOLERANCE = 1 / 4096;
const [POINT_LENGTH, CONIC_LENGTH] = [RECORD_LENGTH[Verb.Move], RECORD_LENGTH[Verb.Conic]];
const ARCS_LENGTH = 4 * CONIC_LENGTH;

/**
 * Emits a path as a disc, or with a `lineWidth` as a ring, if its four arcs start at `first` and make a circle.
 * Returns whether it did.
 */
function coverArcs(
  kernel: Kernel,
  { numbers: s }: HeldStream,
  first: number,
  transform: Transform,
  lineWidth: number,
): boolean {
  const { a, b, c, d, e, f } = transform;
  const scale = Math.sqrt(a * a + b * b);
  const opposite = first + CONIC_LENGTH + 3;
  const x = (s[first - 2] + s[opposite]) / 2;
  const y = (s[first - 1] + s[opposite + 1]) / 2;
  let armX = s[first - 2] - x;
  let armY = s[first - 1] - y;
  const turn = armX * (s[first + 4] - y) > armY * (s[first + 3] - x) ? 1 : -1;
  const userRadius = Math.sqrt(armX * armX + armY * armY);
  let stray = 0;
  for (let at = first; at < first + ARCS_LENGTH; at += CONIC_LENGTH) {
    if (s[at] !== Verb.Conic) return false;
    const nextX = -turn * armY;
    const nextY = turn * armX;
    stray += Math.abs(x + armX + nextX - s[at + 1]) + Math.abs(y + armY + nextY - s[at + 2]);
    stray += Math.abs(x + nextX - s[at + 3]) + Math.abs(y + nextY - s[at + 4]);
    stray += userRadius * Math.abs(s[at + 5] - Math.SQRT1_2);
    armX = nextX;
    armY = nextY;
  }
  const rim = userRadius + lineWidth / 2;
  const hole = lineWidth > 0 ? userRadius - lineWidth / 2 : rim;
  const distortion = Math.min(Math.abs(a - d) + Math.abs(b + c), Math.abs(a + d) + Math.abs(b - c));
  const deviceX = a * x + c * y + e;
  const deviceY = b * x + d * y + f;
  const fits = scale * hole >= MIN_RADIUS && scale * rim <= MAX_RADIUS && scale * lineWidth <= MAX_RING_WIDTH;
  if (!(fits && scale * stray + rim * distortion <= TOLERANCE && Number.isFinite(deviceX + deviceY))) return false;
  kernel.exports.fillCircle(deviceX, deviceY, scale * rim, lineWidth > 0 ? scale * hole : 0);
  return true;
}

/** Where the arcs would start, after a move and perhaps a line, if a close alone may follow them. Otherwise zero. */
function arcsStart({ numbers, size }: HeldStream): number {
  const closes = size % POINT_LENGTH;
  const first = size - ARCS_LENGTH - closes;
  const hasLeadIn = first === POINT_LENGTH || (first === 2 * POINT_LENGTH && numbers[POINT_LENGTH] <= Verb.Line);
  return hasLeadIn && (closes === 0 || (closes === 1 && numbers[size - 1] === Verb.Close)) ? first : 0;
}

/** Emits a filled path if it is a circle, and returns whether it was. A line that leads in has no area. */
export function coverDisc(kernel: Kernel, path: HeldStream, transform: Transform): boolean {
  const first = arcsStart(path);
  return first > 0 && coverArcs(kernel, path, first, transform, 0);
}

/** The same for a stroke. Its two ends meet without a corner, so only a square cap could show. */
export function coverRing(kernel: Kernel, path: HeldStream, style: StrokeStyle, transform: Transform): boolean {
  if (arcsStart(path) !== POINT_LENGTH || style.lineWidth === 0 || style.dash.length > 0) return false;
  return (
    style.startCap !== 'square' &&
    style.endCap !== 'square' &&
    coverArcs(kernel, path, POINT_LENGTH, transform, style.lineWidth)
  );
}
