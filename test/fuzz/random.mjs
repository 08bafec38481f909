// Seeded choices, with a taste for the numbers that break things.

const EDGES = [
  0,
  5e-324,
  1e-310,
  1e-300,
  1e-160,
  1e-45,
  1e-30,
  1e-15,
  1e-9,
  1e-6,
  1e-3,
  0.5,
  1,
  255,
  256,
  2048,
  32767,
  65535,
  65536,
  1e6,
  2 ** 24,
  1e9,
  2 ** 31,
  2 ** 32,
  1e12,
  2 ** 53,
  1e20,
  1e30,
  3.5e38,
  1e100,
  1e155,
  1e200,
  1e290,
  1e308,
  Number.MAX_VALUE,
];

export class Random {
  #state;
  #recent = [0];

  constructor(seed) {
    this.#state = Math.imul(seed, 0x2c1b3c6d) ^ 0x5bd1e995;
    /** The share of numbers that are extreme. It varies, because one wild number among tame ones gets furthest. */
    this.wildness = this.pick([0.02, 0.05, 0.15, 0.4]);
  }

  /** From 0 up to 1: a Weyl sequence through MurmurHash3's finalizer. */
  unit() {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below(limit) {
    return Math.floor(this.unit() * limit);
  }

  chance(share = 0.5) {
    return this.unit() < share;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** One of the words of a list that has spaces between them. */
  word(words) {
    return this.pick(words.split(' '));
  }

  /** Calls one of the functions. */
  either(...makers) {
    return this.pick(makers)();
  }

  list(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  extreme() {
    const size = this.chance(0.6) ? this.pick(EDGES) : Number((10 ** (this.unit() * 36 - 14)).toPrecision(2));
    return this.chance(0.3) ? -size : size;
  }

  /** A finite number: mostly from 0 to `usual`, else extreme, or at or next to an earlier one. */
  number(usual = 64) {
    if (this.chance(this.wildness / 2)) return this.pick(this.#recent) * this.pick([1, 1, -1, 1 - 2 ** -52, 1 - 1e-9]);
    const value = this.chance(this.wildness) ? this.extreme() : Number((this.unit() * usual).toPrecision(2));
    this.#recent.push(value);
    return value;
  }

  size(usual = 64) {
    return Math.abs(this.number(usual));
  }

  numbers(count, usual = 64) {
    return this.list(count, count, () => this.number(usual));
  }

  /** The six entries of an affine map, often all but singular. */
  matrix() {
    const [a, b, c, d] = this.numbers(4, 2);
    const axes = this.pick([
      [a, b, c, d],
      [a, 0, 0, d],
      [a, 0, 0, a],
      [a, b, a, b * (1 - 1e-15)],
      [1, b, 0, 1],
    ]);
    return [...axes, ...this.numbers(2, 16)];
  }
}
