// Recognizes the stroke of one line or curve that cannot overlap itself, such as a link in a tree or a graph, so that the
// rasterizer need not look for overlaps. A curve that heads into one half-plane throughout can come back near itself only
// by way of a tight bend.
import type { HeldStream } from '../geometry/flatten';
import { RECORD_LENGTH } from '../geometry/stream';
import { Verb } from '../kernel/layout';
import type { StrokeStyle } from '../stroke/style';

const CURVE_AT = RECORD_LENGTH[Verb.Move];
/** The curve is judged in this many equal steps of its parameter. */
const STEPS = 8;
/** The sine of what the spread of the sampled headings must lack of a half turn, for those that lie between samples. */
const SPARE_SINE = 0.17;

/** In widths of the pen: the gap that keeps two caps apart on a line, and on the tightest bend that is allowed. */
const [LINE_GAP, CURVE_GAP] = [1.25, 2];

function keepsDashesApart({ dash, lineWidth, startCap, endCap }: StrokeStyle, leastGap: number): boolean {
  if (startCap === 'butt' && endCap === 'butt') return true;
  // In a list of odd length, each is a gap every other time.
  return dash.every((length, at) => length >= leastGap * lineWidth || (at % 2 === 0 && dash.length % 2 === 0));
}

export function isSimpleStroke({ numbers: s, size }: HeldStream, style: StrokeStyle): boolean {
  const { lineWidth } = style;
  if (lineWidth === 0 || size !== CURVE_AT + RECORD_LENGTH[s[CURVE_AT]]) return false;
  if (s[CURVE_AT] === Verb.Line) return keepsDashesApart(style, LINE_GAP);
  const isCubic = s[CURVE_AT] === Verb.Cubic;
  if (!(isCubic || s[CURVE_AT] === Verb.Quad) || !keepsDashesApart(style, CURVE_GAP)) return false;
  // The velocity is a + b t + c t^2.
  const degree = isCubic ? 3 : 2;
  const ax = degree * (s[CURVE_AT + 1] - s[1]);
  const ay = degree * (s[CURVE_AT + 2] - s[2]);
  const bx = (degree - 1) * (degree * (s[CURVE_AT + 3] - s[CURVE_AT + 1]) - ax);
  const by = (degree - 1) * (degree * (s[CURVE_AT + 4] - s[CURVE_AT + 2]) - ay);
  const cx = isCubic ? 3 * (s[CURVE_AT + 5] - s[CURVE_AT + 3]) - ax - bx : 0;
  const cy = isCubic ? 3 * (s[CURVE_AT + 6] - s[CURVE_AT + 4]) - ay - by : 0;
  const sag = Math.sqrt(cx * cx + cy * cy) / (4 * STEPS * STEPS);

  let lastX = ax;
  let lastY = ay;
  let lastSpeed = Math.sqrt(ax * ax + ay * ay);
  let leftX = ax / lastSpeed;
  let leftY = ay / lastSpeed;
  let rightX = leftX;
  let rightY = leftY;
  for (let step = 1; step <= STEPS; step++) {
    const t = step / STEPS;
    const x = ax + t * (bx + t * cx);
    const y = ay + t * (by + t * cy);
    const speed = Math.sqrt(x * x + y * y);
    // Within the step the velocity keeps within `sag` of a chord, and the acceleration within 4 STEPS sag of its mean.
    const changeX = x - lastX;
    const changeY = y - lastY;
    const change = Math.sqrt(changeX * changeX + changeY * changeY);
    const leastSpeed = (speed + lastSpeed - change) / 2 - sag;
    const mostCross =
      STEPS * (Math.abs(lastX * y - lastY * x) + sag * (change + 4 * (Math.max(speed, lastSpeed) + sag)));
    // The radius of curvature is speed^3 / cross, and must be twice the pen's.
    if (!(leastSpeed > 0 && leastSpeed * leastSpeed * leastSpeed > lineWidth * mostCross)) return false;
    if (rightX * y - rightY * x > 0 && lastX * y - lastY * x > 0) {
      rightX = x / speed;
      rightY = y / speed;
    } else if (leftX * y - leftY * x < 0 && lastX * y - lastY * x < 0) {
      leftX = x / speed;
      leftY = y / speed;
    }
    if (leftX * rightX + leftY * rightY < 0 && leftX * rightY - leftY * rightX < SPARE_SINE) return false;
    lastX = x;
    lastY = y;
    lastSpeed = speed;
  }
  return true;
}
