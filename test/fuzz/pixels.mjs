// Pictures for the encoders, from a few numbers, with the runs, repeats and noise that send them down different ways.
import { Pixmap } from 'inkstrip';
import { Random } from './random.mjs';

/** Mostly small. Now and then it is long and thin, or large enough to fill an encoder's window and blocks. */
export function pictureSpec(random) {
  const side = (most) => 1 + random.below(most);
  const [width, height] = random.chance(0.98)
    ? [side(40), side(24)]
    : random.pick([
        [side(9000), side(3)],
        [side(3), side(3000)],
        [side(400), side(300)],
      ]);
  const colorCount = random.pick([1, 2, 3, 16, 17, 255, 256, 257, 4096]);
  return { width, height, colorCount, alpha: random.word('opaque opaque binary any'), seed: random.below(2 ** 31) };
}

export function pictureOf({ width, height, colorCount, alpha, seed }) {
  const random = new Random(seed);
  const alphaOf = { opaque: () => 255, binary: () => (random.chance(0.2) ? 0 : 255), any: () => random.below(256) };
  const colors = random.list(colorCount, colorCount, () => random.below(2 ** 24) | (alphaOf[alpha]() << 24));
  const words = new Int32Array(width * height);
  const copying = (distance) => (at) => (at < distance ? colors[0] : words[at - distance]);
  for (let at = 0; at < words.length;) {
    const colorAt = random.pick([
      () => random.pick(colors),
      (place) => colors[(place % width) % colorCount],
      (place) => (colorCount > 256 ? (0x010101 * ((place % width) & 255)) | (255 << 24) : colors[0]),
      copying(1),
      copying(width),
      copying(1 + random.below(at)),
    ]);
    const end = Math.min(at + 1 + random.below(random.pick([4, width, words.length])), words.length);
    for (; at < end; at++) words[at] = colorAt(at);
  }
  return Pixmap.fromBytes(width, height, new Uint8Array(words.buffer), { alphaType: 'straight' });
}
