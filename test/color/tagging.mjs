// Makes ICC profiles, and puts them and other colour tags into files.
import { crc32, deflateSync } from 'node:zlib';

const text = (letters) => Buffer.from(letters, 'latin1');
const integers = (byteCount, values) =>
  Buffer.concat(
    values.map((value) =>
      Buffer.from(
        Math.round(value >>> 0)
          .toString(16)
          .padStart(8, '0'),
        'hex',
      ).subarray(4 - byteCount),
    ),
  );
const fixed = (values) =>
  integers(
    4,
    values.map((value) => Math.round(65536 * value)),
  );
const shares = (values) =>
  integers(
    2,
    values.map((value) => Math.round(65535 * Math.min(Math.max(value, 0), 1))),
  );
const tag = (type, ...parts) => Buffer.concat([text(`${type}\0\0\0\0`), ...parts]);

export const gammaCurve = (gamma) => tag('curv', integers(4, [1]), integers(2, [Math.round(256 * gamma), 0]));
export const sampledCurve = (curve, count) =>
  tag('curv', integers(4, [count]), shares(Array.from({ length: count }, (_, i) => curve(i / (count - 1)))));
export const parametricCurve = (type, ...values) => tag('para', integers(2, [type, 0]), fixed(values));
export const SRGB_CURVE = parametricCurve(3, 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045);

/** The XYZ of red, green and blue under D50, as the published profiles of these spaces hold them. */
export const COLORANTS = {
  srgb: [0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.7141],
  p3: [0.51512, 0.2412, -0.00105, 0.29198, 0.69225, 0.04189, 0.1571, 0.06657, 0.78407],
  adobe: [0.60974, 0.31111, 0.01947, 0.20528, 0.62567, 0.06087, 0.14919, 0.06322, 0.74457],
  prophoto: [0.79767, 0.28804, 0, 0.13519, 0.71188, 0, 0.03134, 0.00009, 0.82491],
};
const D50 = [0.9642, 1, 0.8249];

export function makeProfile(model, tags) {
  const entries = Object.entries({ wtpt: tag('XYZ ', fixed(D50)), ...tags });
  const bodies = entries.map(([, body]) => Buffer.concat([body, Buffer.alloc(-body.length & 3)]));
  let end = 132 + 12 * entries.length;
  const table = entries.map(([name, body], i) =>
    Buffer.concat([text(name), integers(4, [(end += bodies[i].length) - bodies[i].length, body.length])]),
  );
  const header = Buffer.alloc(128);
  header.writeUInt32BE(end);
  header.write(`\x02\x10\0\0${model === 'CMYK' ? 'prtr' : 'mntr'}${model}${tags.A2B0 ? 'Lab ' : 'XYZ '}`, 8, 'latin1');
  header.write('acsp', 36);
  fixed(D50).copy(header, 68);
  return Buffer.concat([header, integers(4, [entries.length]), ...table, ...bodies]);
}

export function matrixProfile(colorants, red, green = red, blue = red, more = {}) {
  const [rXYZ, gXYZ, bXYZ] = [0, 3, 6].map((at) => tag('XYZ ', fixed(colorants.slice(at, at + 3))));
  return makeProfile('RGB ', { rXYZ, gXYZ, bXYZ, rTRC: red, gTRC: green, bTRC: blue, ...more });
}

/** A table of CIELAB, with `side` points along each channel. `lightOf` takes the channels to linear sRGB. */
export function lookUpTable(channelCount, side, lightOf) {
  const grid = Array.from({ length: side ** channelCount }, (_, index) => {
    const channels = Array.from(
      { length: channelCount },
      (_, i) => (Math.floor(index / side ** (channelCount - 1 - i)) % side) / (side - 1),
    );
    const light = lightOf(channels);
    const [x, y, z] = D50.map((white, axis) => {
      const share = light.reduce((sum, part, i) => sum + part * COLORANTS.srgb[3 * i + axis], 0) / white;
      return share > 216 / 24389 ? Math.cbrt(share) : (841 / 108) * share + 4 / 29;
    });
    return [(116 * y - 16) / 100, (500 * (x - y) + 128) / 255, (200 * (y - z) + 128) / 255].map(
      (share) => (share * 0xff00) / 0xffff,
    );
  });
  const straight = (count) => shares(Array(count).fill([0, 1]).flat());
  const head = [Buffer.of(channelCount, 3, side, 0), fixed([1, 0, 0, 0, 1, 0, 0, 0, 1]), integers(2, [2, 2])];
  return tag('mft2', ...head, straight(channelCount), shares(grid.flat()), straight(3));
}

export function pngChunk(type, body) {
  const checked = Buffer.concat([text(type), Buffer.from(body)]);
  return Buffer.concat([integers(4, [body.length]), checked, integers(4, [crc32(checked)])]);
}

export const iccpChunk = (profile) => pngChunk('iCCP', Buffer.concat([text('test\0\0'), deflateSync(profile)]));
export const fractionsChunk = (type, values) =>
  pngChunk(
    type,
    integers(
      4,
      values.map((value) => Math.round(100000 * value)),
    ),
  );
export const tagPng = (file, ...chunks) => Buffer.concat([file.subarray(0, 33), ...chunks, file.subarray(33)]);

/** The segments that hold a profile in pieces of `pieceBytes`. */
export function profileSegments(profile, pieceBytes = 65000) {
  const count = Math.ceil(profile.length / pieceBytes);
  return Array.from({ length: count }, (_, index) => {
    const piece = profile.subarray(index * pieceBytes, (index + 1) * pieceBytes);
    return Buffer.concat([
      integers(2, [0xffe2, 16 + piece.length]),
      text('ICC_PROFILE\0'),
      Buffer.of(index + 1, count),
      piece,
    ]);
  });
}

export const tagJpeg = (file, segments) => Buffer.concat([file.subarray(0, 2), ...segments, file.subarray(2)]);

/** For a file of one chunk. */
export function tagWebp(file, { width, height }, profile) {
  const size = (value, byteCount) => integers(byteCount, [value]).reverse();
  const header = [text('WEBPVP8X'), size(10, 4), size(32, 4), size(width - 1, 3), size(height - 1, 3)];
  const body = Buffer.concat([...header, text('ICCP'), size(profile.length, 4), profile, file.subarray(12)]);
  return Buffer.concat([text('RIFF'), size(body.length, 4), body]);
}

/** Puts another colr box in place of the one that libavif writes, and moves the one item that follows it. */
export function tagAvif(file, body) {
  const original = Buffer.from(file);
  const at = original.indexOf('colr') - 4;
  const growth = 8 + body.length - original.readUInt32BE(at);
  const grow = (offset) => original.writeUInt32BE(original.readUInt32BE(offset) + growth, offset);
  for (const type of ['meta', 'iprp', 'ipco']) grow(original.indexOf(type) - 4);
  const iloc = original.indexOf('iloc') - 4;
  grow(iloc + original.readUInt32BE(iloc) - 8);
  const box = [integers(4, [8 + body.length]), text('colr'), body];
  return Buffer.concat([original.subarray(0, at), ...box, original.subarray(at + 8 + body.length - growth)]);
}
