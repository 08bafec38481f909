import { Verb } from '../kernel/layout';
import { POINT_COUNT, RECORD_LENGTH } from '../geometry/stream';
import { type Paint, Path } from '../index';

/** The standard strokes no subpath that has no length, where the engine, like SVG, gives it caps. */
export function pruneForStroke(path: Path, paint: Paint): Path {
  if (paint.stroke.startCap === 'butt') return path;
  const { stream } = path;
  const kept: [number, number][] = [];
  let hasDots = false;
  for (let move = 0, at = 0; move < stream.length; move = at) {
    let hasLength = false;
    for (
      at += RECORD_LENGTH[Verb.Move];
      at < stream.length && stream[at] !== Verb.Move;
      at += RECORD_LENGTH[stream[at]]
    ) {
      for (let i = at + 1; !hasLength && i < at + 2 * POINT_COUNT[stream[at]]; i += 2) {
        hasLength = stream[i] !== stream[move + 1] || stream[i + 1] !== stream[move + 2];
      }
    }
    if (hasLength) kept.push([move, at]);
    else hasDots ||= at > move + RECORD_LENGTH[Verb.Move];
  }
  return hasDots ? Path.fromStream(kept.flatMap(([from, to]) => stream.slice(from, to))) : path;
}
