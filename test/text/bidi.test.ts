import { readFileSync } from 'node:fs';
import bidiFactory from 'bidi-js';
import fc from 'fast-check';
import { Paint } from 'inkstrip';
import { Paragraph } from 'inkstrip/text';
import { expect, test } from 'vitest';
import { resolveAllLevels, resolveLevels, visualOrder } from '../../src/text/bidi';
import { dejaVu, lacks, libraryOf } from './font-files.mjs';

const CASES = '/usr/share/unicode/BidiCharacterTest.txt';
const CHARACTERS = '/usr/share/unicode/UnicodeData.txt';
const fonts = libraryOf(dejaVu('Sans'));
/** Hebrew, Arabic and Latin letters and a neutral, each with one of its class from past U+FFFF. */
const ASTRAL = { '05D0': '10900', '05D1': '10901', '0627': '1EE00', '0061': '10400', '0062': '10401', '0021': '1F600' };

test.skipIf(lacks(CASES))("Unicode's BidiCharacterTest passes, also with characters past U+FFFF", () => {
  const lines = readFileSync(CASES, 'utf8').match(/^[0-9A-F].*/gm);
  const failed = lines.filter((line, number) => {
    const [codes, direction, base, levels, order] = line.split(';').map((field) => field.split(' '));
    const passes = (replacements) => {
      const characters = codes.map((code) => String.fromCodePoint(parseInt(replacements[code] ?? code, 16)));
      const found = resolveAllLevels(characters.join(''), ['ltr', 'rtl', 'auto'][direction[0]]);
      let at = 0;
      const pieces = characters
        .map(({ length }, index) => ({ index, level: found.levels[(at += length) - 1] }))
        .filter(({ index }) => levels[index] !== 'x');
      const isRight =
        found.base === Number(base[0]) && pieces.every(({ index, level }) => level === Number(levels[index]));
      return (
        isRight &&
        visualOrder(pieces)
          .map(({ index }) => index)
          .join() === order.join()
      );
    };
    return !passes({}) || (number % 16 === 0 && !passes(ASTRAL));
  });
  expect([lines.length > 90000, failed.slice(0, 3)]).toEqual([true, []]);
});

test.skipIf(lacks(CHARACTERS))('every right-to-left letter, mark and emoji of UnicodeData has its direction', () => {
  const wrong = readFileSync(CHARACTERS, 'utf8')
    .trim()
    .split('\n')
    .filter((line) => {
      const [code, , , , type] = line.split(';');
      const character = String.fromCodePoint(parseInt(code, 16));
      if (type === 'R' || type === 'AL') return resolveLevels(character, 'auto').base !== 1;
      const follows = type === 'NSM' ? /\p{Mn}|\p{Me}/u.test(character) : type === 'ON' && /\p{Emoji}/u.test(character);
      return follows && resolveLevels(`א${character}א`, 'ltr').levels[1] !== 1;
    });
  expect(wrong).toEqual([]);
});

test.each(['😀', '🫠', '👩🏽‍🚀'])('%s between Hebrew words leaves the first on the right', (emoji) => {
  const clusters = fonts
    .font()
    .shape(`שלום ${emoji} עולם`)
    .runs.flatMap((run) => run.clusters);
  expect(clusters).toEqual(clusters.toSorted((a, b) => b - a));
  expect(clusters.at(-1)).toBe(0);
});

test('cutting a long paragraph into stretches changes no level', () => {
  const whole = bidiFactory();
  const words = [
    'abc',
    'אבג',
    'ابت',
    '12',
    '٣٤',
    ' ',
    ' ',
    ', ',
    '$',
    '-',
    '(a א)',
    '[א 1]',
    '(',
    ')',
    '\u2067a א\u2069',
    '\u202bא a\u202c',
    '\u0301',
  ];
  const property = fc.property(
    fc.array(fc.constantFrom(...words), { minLength: 300, maxLength: 600 }),
    fc.constantFrom('ltr', 'rtl'),
    (parts, direction) => {
      const text = parts.join('');
      expect(resolveAllLevels(text, direction).levels.join()).toBe(
        whole.getEmbeddingLevels(text, direction).levels.join(),
      );
    },
  );
  fc.assert(property, { seed: 9, numRuns: 40 });
  // An embedding that is longer than any stretch holds to its end.
  const embedded = `a \u202b${'אבג abc 12 '.repeat(1200)}\u202c b`;
  expect(resolveLevels(embedded, 'auto').levels.join()).toBe(whole.getEmbeddingLevels(embedded, 'auto').levels.join());
});

test('each paragraph has its own direction', () => {
  const lay = (direction) =>
    new Paragraph('Hello\nשלום!\n123', Paint.color('black').with({ fonts, direction }), { width: 200 }).lines;
  const lines = lay('auto');
  expect(lines.map(({ direction }) => direction)).toEqual(['ltr', 'rtl', 'ltr']);
  expect([lines[0].box.x0, lines[1].box.x1]).toEqual([0, 200]);
  // The exclamation mark is the leftmost.
  expect(lines[1].pieces[0].run.clusters[0]).toBe(10);
  expect(lay('ltr').map(({ direction }) => direction)).toEqual(['ltr', 'ltr', 'ltr']);
});
