// Finds strokes that go over their own subpaths again, as sketchy renderers do. Plain coverage would count the edges of
// such a line twice, and draw it too heavy.
import type { Path } from '../geometry/path';
import { RECORD_LENGTH, type Stream } from '../geometry/stream';
import type { Transform } from '../geometry/transform';
import { Verb } from '../kernel/layout';
import { type StrokeStyle, strokeReach } from '../stroke/style';

/** Lines whose ends lie this many pixels further apart than their width may still cross at a shallow angle. */
const SLACK_PIXELS = 4;
/** The kernel's cells hold a few rows of subpixels of this width. */
const MAX_SIDE_PIXELS = 4096;

/** Whether some subpath has each of its points within `reach` of the same point of the subpath before it. */
function hasTwinSubpaths(stream: Stream, reach: number): boolean {
  const isNear = (a: number, b: number): boolean =>
    Math.abs(stream[a] - stream[b]) <= reach && Math.abs(stream[a + 1] - stream[b + 1]) <= reach;
  let lastMove = -1;
  for (let move = 0, at = 0; move < stream.length; lastMove = move, move = at) {
    const shift = move - lastMove;
    let isTwin = lastMove >= 0 && isNear(move + 1, lastMove + 1);
    let hasLength = false;
    for (at += RECORD_LENGTH[Verb.Move]; at < stream.length && stream[at] !== Verb.Move;) {
      const verb: Verb = stream[at];
      at += RECORD_LENGTH[verb];
      if (!isTwin || verb === Verb.Close || at - shift > move) continue;
      const end = at - (verb === Verb.Conic ? 3 : 2);
      isTwin = stream[at - RECORD_LENGTH[verb] - shift] === verb && isNear(end, end - shift);
      hasLength ||= !isNear(end, move + 1);
    }
    if (isTwin && hasLength) return true;
  }
  return false;
}

/** Lines no wider than a pixel are left out: browsers, too, let those build up. */
export function isRetraced(path: Path, style: StrokeStyle, transform: Transform): boolean {
  if (!path.hasManySubpaths) return false;
  const scale = transform.maxScale;
  if (style.lineWidth * scale <= 1 || !hasTwinSubpaths(path.stream, style.lineWidth + SLACK_PIXELS / scale))
    return false;
  const { width, height } = path.controlBounds().transformedBounds(transform);
  return Math.max(width, height) + 2 * strokeReach(style) * scale <= MAX_SIDE_PIXELS;
}
