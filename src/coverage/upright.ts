// The strokes that are only upright rectangles: grid lines, ticks and frames, which charts draw by the thousand.
import type { Path } from '../geometry/path';
import { RECORD_LENGTH } from '../geometry/stream';
import type { Transform } from '../geometry/transform';
import type { Kernel } from '../kernel/kernel';
import { Verb } from '../kernel/layout';
import type { StrokeStyle } from '../stroke/style';

const LINE_LENGTH = RECORD_LENGTH[Verb.Move] + RECORD_LENGTH[Verb.Line];
/** Each pixel of a frame's sides has an alpha, so a wider one is quicker by its edges. */
const MAX_FRAME_WIDTH = 16;
/** The dasher skips what is out of sight, and this does not. */
const MAX_DASHES = 2048;
/** Sums of positions within this are right to a thousandth of a pixel. */
const MAX_REACH = 2 ** 40;

/** Emits a closed rectangle with sharp corners. */
function coverFrame(kernel: Kernel, path: Path, style: StrokeStyle, transform: Transform): boolean {
  const isSharp = style.lineJoin === 'miter' && style.miterLimit >= Math.SQRT2 && style.dash.length === 0;
  const rect = isSharp && path.numbers[path.size - 1] === Verb.Close && path.size % 3 === 1 ? path.asRect() : null;
  if (rect === null) return false;
  const { x0, y0, x1, y1 } = rect.transformedBounds(transform);
  const across = style.lineWidth * Math.abs(transform.a + transform.c);
  const down = style.lineWidth * Math.abs(transform.b + transform.d);
  const hasHole = across < x1 - x0 && down < y1 - y0;
  if (!(hasHole && Math.max(across, down) <= MAX_FRAME_WIDTH && Number.isFinite(x1 - x0 + y1 - y0))) return false;
  kernel.exports.fillFrame(x0, y0, x1, y1, across / 2, down / 2);
  return true;
}

/** Emits one level or upright line with butt caps, solid or with one dash and one gap. */
function coverLine(kernel: Kernel, { numbers: s }: Path, style: StrokeStyle, transform: Transform): boolean {
  const { dash, dashOffset, lineWidth } = style;
  const isLevel = s[2] === s[5];
  if (isLevel === (s[1] === s[4]) || style.startCap !== 'butt' || style.endCap !== 'butt' || dash.length > 2)
    return false;
  const { a, b, c, d, e, f } = transform;
  const length = Math.abs(s[4] - s[1] + (s[5] - s[2]));
  const sign = s[4] > s[1] || s[5] > s[2] ? 1 : -1;
  // The device's steps for one unit along the line, and from its middle to its side.
  const alongX = sign * (isLevel ? a : c);
  const alongY = sign * (isLevel ? b : d);
  const sideX = Math.abs(((isLevel ? c : a) * lineWidth) / 2);
  const sideY = Math.abs(((isLevel ? d : b) * lineWidth) / 2);
  const startX = a * s[1] + c * s[2] + e;
  const startY = b * s[1] + d * s[2] + f;
  const ink = dash.length === 0 ? length : dash[0];
  const gap = dash.length === 0 ? length : dash[dash.length - 1];
  const period = ink + gap;
  // Dashes are blended one by one, so no two may share a pixel.
  const areApart = dash.length === 0 || (gap * Math.abs(alongX + alongY) >= 1 && length <= MAX_DASHES * period);
  const reach = Math.abs(startX) + Math.abs(startY) + Math.abs(length * (alongX + alongY)) + sideX + sideY;
  if (!(areApart && reach + period < MAX_REACH)) return false;
  const phase = dash.length === 0 ? 0 : ((dashOffset % period) + period) % period;
  for (let count = 0; count * period - phase < length; count++) {
    const from = Math.max(count * period - phase, 0);
    const to = Math.min(count * period - phase + ink, length);
    if (from >= to) continue;
    const x0 = startX + (alongX < 0 ? to : from) * alongX;
    const y0 = startY + (alongY < 0 ? to : from) * alongY;
    const x1 = startX + (alongX < 0 ? from : to) * alongX;
    const y1 = startY + (alongY < 0 ? from : to) * alongY;
    kernel.exports.fillRect(x0 - sideX, y0 - sideY, x1 + sideX, y1 + sideY);
  }
  return true;
}

/** Emits a stroke as commands if it is of this kind, and returns whether it was. */
export function coverUpright(kernel: Kernel, path: Path, style: StrokeStyle, transform: Transform): boolean {
  if (style.lineWidth === 0 || !transform.keepsAxes) return false;
  const isLine = path.size === LINE_LENGTH && path.numbers[RECORD_LENGTH[Verb.Move]] === Verb.Line;
  return isLine ? coverLine(kernel, path, style, transform) : coverFrame(kernel, path, style, transform);
}
