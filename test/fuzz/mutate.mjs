// Damage to valid input.

const NOISE = [
  ...'()[]{}<>,;:/\\"\'#%&*+-.!@=eE0 \t\n\0\u00a0\u0130\ud800',
  '/*',
  '*/',
  '1e999',
  'NaN',
  'constructor',
  '__proto__',
];
const NUMBER = /-?\d+(\.\d+)?/g;

/** Cuts, copies, inserts and truncates, and swaps numbers for extreme ones. */
export function mutateText(random, text) {
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const [head, tail] = [text.slice(0, at), text.slice(at)];
    text = random.either(
      () => head + tail.slice(1 + random.below(8)),
      () => head + random.pick(NOISE) + tail,
      () => head + text.slice(random.below(text.length)).slice(0, 1 + random.below(20)) + tail,
      () => head + tail.replace(/[a-z-]+/i, random.word('constructor __proto__ toString none inherit')),
      () => text.replace(NUMBER, (number) => (random.chance(0.2) ? random.extreme() : number)),
      () => head,
    );
  }
  return text;
}

/** Repeats a short piece until a parser that backtracks, or recurses, shows it. */
export function stretchText(random, text) {
  const at = random.below(text.length);
  const piece = random.chance(0.7) ? text.slice(at, at + random.pick([1, 1, 2, 3, 6, 12])) : random.pick(NOISE);
  const run = piece.repeat(Math.ceil(150_000 / (piece.length || 1)));
  return text.slice(0, at) + run + random.pick(['', '', '!', 'x']) + (random.chance(0.8) ? text.slice(at) : '');
}

/** The text as it is, damaged or, now and then, stretched. */
export function roughen(random, text) {
  if (random.chance(0.02)) return stretchText(random, text);
  return random.chance(0.4) ? mutateText(random, text) : text;
}

export function mutateBytes(random, source) {
  let bytes = Buffer.from(source);
  const splice = (at, count, ...added) =>
    (bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + count)]));
  for (let edits = random.pick([1, 1, 1, 2, 5]); edits > 0; edits--) {
    const at = random.below(bytes.length);
    const double = [...new Uint8Array(Float64Array.of(random.extreme()).buffer)];
    random.either(
      () => (bytes[at] ^= 1 << random.below(8)),
      () => (bytes[at] = random.pick([0, 1, 2, 127, 128, 255, random.below(256)])),
      () => splice(at, 1 + random.below(8)),
      () => splice(at, 0, ...bytes.subarray(random.below(bytes.length)).subarray(0, 1 + random.below(16))),
      // In a Picture: the largest count, and a float64 in place of a small number. In a Path: one of its numbers.
      () => splice(at, 1, 255, 255, 255, 255, 15),
      () => splice(at, 1, 0, ...double),
      () => splice(at - (at % 8) + 4, 8, ...double),
    );
  }
  return new Uint8Array(bytes);
}

/** For users' text that goes into a file: what ends a string or an element there, and what encodings cannot hold. */
const AWKWARD = [
  ...'()<>[]{}/%#\\&"\' \t\r\n\0\x7f\x85aé€\ufffe\u202eلا😀',
  '\ud800',
  '\udc00',
  ']]>',
  '-->',
  '</text>',
  ' onload="',
  '\nendobj\n',
  'BDC',
];

export const awkwardText = (random) => random.list(1, 12, () => random.pick(AWKWARD)).join('');
