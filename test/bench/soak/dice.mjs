import { createHash } from 'node:crypto';

const ALPHABETS = ['abcdeghkmnopqrsuvwxyz', 'àéîõüçñßøå', 'αβγδεζηθλμπσω', 'бвгджзклпфцчшя', '0123456789'];

/** Choices that depend only on the seed, so that any request can be made again. */
export function diceFor(seed) {
  let state = createHash('sha1').update(String(seed)).digest().readUInt32LE();
  const share = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const integer = (least, most) => least + Math.floor(share() * (most - least + 1));
  const pick = (list) => list[integer(0, list.length - 1)];
  const several = (least, most, make) => Array.from({ length: integer(least, most) }, (_, i) => make(i));
  return {
    integer,
    pick,
    several,
    number: (least, most) => Number((least + share() * (most - least)).toFixed(2)),
    color: () => `#${several(3, 3, () => integer(16, 224).toString(16)).join('')}`,
    word(mostLetters) {
      const alphabet = pick(ALPHABETS);
      return several(2, mostLetters, () => pick(alphabet)).join('');
    },
  };
}
