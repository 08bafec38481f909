// Editors round a curve's handle to a hair from its end. Browsers stroke a straight curve as if it had no such handle,
// where the true outline would swing the cap round to face it.
import { Path } from '../../geometry/path';
import { POINT_COUNT, RECORD_LENGTH } from '../../geometry/stream';
import { Verb } from '../../kernel/layout';

/** A distance counts as none up to this share of the curve's length, both squared: as in Skia. */
const SLACK_SQUARED = 1e-5;

/** The same path, unless it has such a handle. */
export function withoutStrayHandles(path: Path): Path {
  const { stream } = path;
  let mended: number[] | undefined;
  let [start, pen] = [1, 1];
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = stream[at];
    const [from, to] = [pen, at + 2 * POINT_COUNT[verb] - 1];
    if (verb === Verb.Move) start = to;
    pen = verb === Verb.Close ? start : to;
    if (verb !== Verb.Cubic) continue;
    const [chordX, chordY] = [stream[to] - stream[from], stream[to + 1] - stream[from + 1]];
    const chordSquared = chordX * chordX + chordY * chordY;
    const slackSquared = SLACK_SQUARED * chordSquared;
    const isOnChord = (point: number): boolean =>
      ((stream[point] - stream[from]) * chordY - (stream[point + 1] - stream[from + 1]) * chordX) ** 2 <=
      slackSquared * chordSquared;
    if (!isOnChord(at + 1) || !isOnChord(at + 3)) continue;
    for (const [handle, end] of [
      [at + 1, from],
      [at + 3, to],
    ]) {
      const gapSquared = (stream[handle] - stream[end]) ** 2 + (stream[handle + 1] - stream[end + 1]) ** 2;
      if (gapSquared === 0 || gapSquared > slackSquared) continue;
      mended ??= Array.from(stream);
      [mended[handle], mended[handle + 1]] = [stream[end], stream[end + 1]];
    }
  }
  return mended ? Path.fromStream(mended) : path;
}
