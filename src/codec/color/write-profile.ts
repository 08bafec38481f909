// The ICC profile of each space that pixels can be in: version 4, with a matrix and sRGB's curve.
import { IDENTITY, type Triple, XYZ_D50, solve, transposed } from '../../color/light';
import { type ColorSpace, PRIMARIES } from '../../color/space';
import { joinBytes, textBytes } from '../bytes';
import { HEADER_BYTES, TAG_ENTRY_BYTES } from './icc';
import { D50, adaptedToD50 } from './primaries';

const NAMES: Record<ColorSpace, string> = { srgb: 'sRGB', 'display-p3': 'Display P3' };
const D65: Triple = [0.95046, 1, 1.08906];
const SRGB_CURVE = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];
const VERSION = 0x04300000;
const WHITE_OFFSET = 68;

/** Four letters, or a 32-bit integer. */
type Word = string | number;

const fixed = (values: readonly number[]): Word[] => values.map((value) => Math.round(65536 * value));
const xyzTag = (xyz: Triple): Word[] => ['XYZ ', 0, ...fixed(xyz)];

/** One text, in English, as UTF-16. */
function textTag(text: string): Word[] {
  const pairs = text.match(/..?/g)!.map((pair) => (pair.charCodeAt(0) << 16) | pair.charCodeAt(1));
  return ['mluc', 0, 1, 12, 'enUS', 2 * text.length, 28, ...pairs];
}

export function profileOf(colorSpace: ColorSpace): Uint8Array {
  const [red, green, blue] = transposed(PRIMARIES[colorSpace]).map((light) => xyzTag(solve(XYZ_D50, light)));
  const adaptation = transposed(IDENTITY.map((axis) => adaptedToD50(axis, D65))).flat();
  // Each body, with the names that share it.
  const bodies: [string[], Word[]][] = [
    [['desc'], textTag(NAMES[colorSpace])],
    [['cprt'], textTag('CC0')],
    [['wtpt'], xyzTag(D50)],
    [['chad'], ['sf32', 0, ...fixed(adaptation)]],
    [['rXYZ'], red],
    [['gXYZ'], green],
    [['bXYZ'], blue],
    [
      ['rTRC', 'gTRC', 'bTRC'],
      ['para', 0, 3 << 16, ...fixed(SRGB_CURVE)],
    ],
  ];
  const count = bodies.flatMap(([names]) => names).length;
  let end = HEADER_BYTES + 4 + TAG_ENTRY_BYTES * count;
  const table = bodies.flatMap(([names, body]) => {
    end += 4 * body.length;
    return names.flatMap((name) => [name, end - 4 * body.length, 4 * body.length]);
  });
  // The date is fixed, so that a picture always gives the same file.
  const header = Array<Word>(HEADER_BYTES / 4).fill(0);
  header.splice(0, 10, end, 0, VERSION, 'mntr', 'RGB ', 'XYZ ', (2026 << 16) | 1, 1 << 16, 0, 'acsp');
  header.splice(WHITE_OFFSET / 4, 3, ...fixed(D50));
  const words = [...header, count, ...table, ...bodies.flatMap(([, body]) => body)];
  return joinBytes(
    words.map((word) =>
      typeof word === 'string' ? textBytes(word) : Uint8Array.of(word >> 24, word >> 16, word >> 8, word),
    ),
  );
}
