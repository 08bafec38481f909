// What counts as a fault, apart from time and memory.
import { Canvas, Paint, Path } from 'inkstrip';

/** The documented limits, which any call that draws may report. */
export const LIMITS =
  /^BudgetError|^RangeError: (a stroke may have at most|(this path is|this Region is|these shapes are) too complex|a filter needs|filters and picture paints)/;

/** The default budget allows more than a case's caps. With this one, a case over a cap shows a cost that is not counted. */
export const BUDGET = { work: 1e9, memoryBytes: 512 << 20 };

/** Runs `call`, and gives undefined if it throws an error that one of the patterns allows. */
export function allowing(patterns, call) {
  try {
    return call();
  } catch (error) {
    allow(patterns, error);
  }
}

/** Throws the error again, unless one of the patterns allows it. */
export function allow(patterns, error) {
  if (!patterns.some((pattern) => pattern.test(`${error.name}: ${error.message}`))) throw error;
}

export function check(holds, complaint) {
  if (!holds) throw new Error(complaint);
}

export function checkSame(found, wanted, complaint) {
  check(Buffer.compare(found, wanted) === 0, complaint);
}

export function checkPixels({ data }) {
  for (let at = 0; at < data.length; at += 4) {
    if (Math.max(data[at], data[at + 1], data[at + 2]) > data[at + 3])
      throw new Error(`a pixel is not premultiplied: ${data.subarray(at, at + 4)}`);
  }
}

export function checkPath(path) {
  for (const { points, weight } of path.segments()) {
    const isFinite = Number.isFinite(weight) && points.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
    check(isFinite, 'a path holds a number that is not finite');
  }
}

let knownGood;

/** Every canvas shares one kernel, so a case that damages it spoils a simple drawing made afterwards. */
export function checkStillDraws() {
  const canvas = new Canvas(64, 64);
  canvas.fillPath(Path.fromSvg('M0 0L64 64H0z'), Paint.color('red'));
  canvas.strokePath(Path.fromSvg('M32 4H64'), Paint.color('blue').with({ lineWidth: 4, dash: [4] }));
  const { data } = canvas.flush();
  if (knownGood) return checkSame(data, knownGood, 'a later drawing is wrong');
  for (let at = 0; at < data.length; at += 4) {
    const [x, y] = [(at >> 2) % 64, at >> 8];
    const red = x < y ? 255 : x === y ? 127.5 : 0;
    const blue = x >= 32 && x % 8 < 4 && y >= 2 && y < 6 ? 255 : 0;
    const gap = Math.abs(data[at] - red) + data[at + 1] + Math.abs(data[at + 2] - blue);
    if (gap > 0.5 || data[at + 3] !== data[at] + data[at + 2]) throw new Error('a later drawing is wrong');
  }
  knownGood = data;
}

/** The Picture reader wraps whatever it meets, so the engine's own complaints are told apart by their words. */
export const DAMAGED =
  /^Error: cannot read the (?!.*(Cannot read|is not a function|not iterable|call stack|Invalid|out of bounds))/;

/** The same for the image readers. */
export const UNDECODABLE =
  /^(Range)?Error: cannot decode (?!.*(undefined|NaN|Cannot read|is not a function|not iterable|call stack|Invalid|bounds|unreachable))/;
