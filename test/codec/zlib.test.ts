import { readFileSync } from 'node:fs';
import * as zlib from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crc32 } from '../../src/codec/zlib/engine';
import { deflate, inflate } from '../../src/codec/zlib/index';
import { seededRandom } from '../support/pictures';

/** Stretches of noise from alphabets of any size and skew, runs, and copies from any distance. */
function makeBytes(length, seed) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const end = Math.min(at + 1 + below(2 ** below(17)), length);
    const [kind, distance, alphabet] = [below(3), 1 + below(Math.min(at, 2 ** below(17))), 2 ** below(9)];
    for (; at < end; at++) {
      if (kind === 0 && at > 0) bytes[at] = bytes[at - distance];
      else bytes[at] = kind === 1 ? below(alphabet) : -Math.log2(random());
    }
  }
  return bytes;
}

const someBytes = fc
  .tuple(fc.oneof(fc.nat(40), fc.nat(5000), fc.nat(400_000)), fc.integer({ min: 1, max: 1e6 }))
  .map(([length, seed]) => makeBytes(length, seed));

test("Node's zlib reads what we deflate, at every level", () => {
  fc.assert(
    fc.property(someBytes, fc.nat(9), (bytes, level) => zlib.inflateSync(deflate(bytes, level)).equals(bytes)),
    { seed: 1, numRuns: 80 },
  );
});

test("we inflate what Node's zlib writes, by every strategy", () => {
  const options = fc.record({ level: fc.nat(6), strategy: fc.nat(4), memLevel: fc.integer({ min: 1, max: 9 }) });
  fc.assert(
    fc.property(someBytes, options, (bytes, settings) =>
      Buffer.from(bytes).equals(inflate(zlib.deflateSync(bytes, settings), bytes.length)),
    ),
    { seed: 2, numRuns: 80 },
  );
});

test("text comes out within 3% of zlib's size, and noise hardly grows", () => {
  const text = readFileSync('docs/api-report.txt');
  for (const level of [1, 6, 9]) {
    expect(deflate(text, level).length / zlib.deflateSync(text, { level }).length).toBeLessThan(1.03);
  }
  const random = seededRandom(5);
  const noise = new Uint8Array(3 << 20).map(() => 256 * random());
  const stream = deflate(noise, 1);
  expect(stream.length / noise.length).toBeLessThan(1.003);
  expect(zlib.inflateSync(stream).equals(noise)).toBe(true);
});

test("the checksums are zlib's own, for the largest bytes and at any length", () => {
  const full = new Uint8Array(100_007).fill(255);
  expect(Buffer.from(deflate(full).subarray(-4))).toEqual(zlib.deflateSync(full).subarray(-4));
  const bytes = makeBytes(70_000, 3);
  for (const length of [0, 1, 4815, 4816, 4817, 9000, 69_999]) {
    expect(crc32(bytes.subarray(1, length + 1), 77)).toBe(zlib.crc32(bytes.subarray(1, length + 1), 77));
  }
});

test('a damaged stream gives the bytes that zlib gives, or an error where zlib has one', () => {
  const random = seededRandom(4);
  const outcomes = new Set();
  for (let round = 0; round < 900; round++) {
    const stream = zlib.deflateSync(makeBytes(600, 1 + (round % 30)), { strategy: round % 5, level: round % 7 });
    stream[2 + Math.floor(random() ** 2 * (stream.length - 6))] ^= 1 << (8 * random());
    const [theirs, ours] = [() => zlib.inflateRawSync(stream.subarray(2)), () => inflate(stream, 1 << 20)].map(
      (run) => {
        try {
          return Buffer.from(run()).toString('hex');
        } catch (error) {
          return error;
        }
      },
    );
    if (typeof theirs === 'string') expect(ours).toBe(theirs);
    // A code with unused places is refused by zlib at once, and here only when one of them is met.
    else if (!/set$|lengths/.test(theirs.message)) expect(ours.message).toMatch(/^the compressed data is/);
    outcomes.add(ours.message ?? 'read');
  }
  expect(outcomes.size).toBe(7);
});

test('inflation stops at its limit, and at any cut', () => {
  const stream = zlib.deflateSync(makeBytes(2000, 8));
  expect(() => inflate(stream, 1999)).toThrow('more than 1999 bytes');
  for (let length = 0; length < stream.length - 4; length++) {
    expect(() => inflate(stream.subarray(0, length), 2000)).toThrow('truncated');
  }
});
