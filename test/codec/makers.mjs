// Writers for files that inkstrip reads and does not write, from the formats' specifications.

const little = (byteCount, ...values) =>
  Buffer.concat(values.map((value) => Buffer.from(Int32Array.of(value).buffer, 0, byteCount)));

/** A bitmap's header, masks, palette and pixels. `rows` are in the file's order, and are padded here. */
export function makeBitmap({ width, height, depth, size = 40, method = 0, masks = [], palette = [], rows = [], runs }) {
  const sides = size === 12 ? little(2, width, height) : little(4, width, height);
  const fields = [little(4, size), sides, little(2, 1, depth), little(4, method, 0, 0, 0, palette.length, 0, ...masks)];
  const header = Buffer.concat(fields, Math.max(size, masks.length && 40 + 4 * masks.length));
  if (size >= 108) header.write('BGRs', 56);
  const padded = rows.map((row) => Buffer.concat([Buffer.from(row)], 4 * Math.ceil(row.length / 4)));
  return {
    head: Buffer.concat([header, little(size === 12 ? 3 : 4, ...palette)]),
    data: Buffer.concat(runs ? [Buffer.from(runs)] : padded),
  };
}

export function makeBmp(fields) {
  const { head, data } = makeBitmap(fields);
  return Buffer.concat([Buffer.from('BM'), little(4, 14 + head.length + data.length, 0, 14 + head.length), head, data]);
}

/** Each picture is `{ side, depth, bytes }`. */
export function makeIco(pictures, type = 1) {
  let offset = 6 + 16 * pictures.length;
  const entries = pictures.map(({ side, depth, bytes }) =>
    Buffer.concat([
      Buffer.of(side, side, 0, 0),
      little(2, 1, depth),
      little(4, bytes.length, (offset += bytes.length) - bytes.length),
    ]),
  );
  return Buffer.concat([little(2, 0, type, pictures.length), ...entries, ...pictures.map(({ bytes }) => bytes)]);
}

/** Every kind of BMP and ICO file, with random pixels. */
export function bitmapFiles(random, png) {
  const [width, height] = [13, 6];
  const bytes = (count) => Array.from({ length: count }, () => Math.floor(256 * random()));
  const colors = (count) => Array.from({ length: count }, () => Math.floor(2 ** 24 * random()));
  const plain = (depth, rest, columns = width, rowCount = height) => ({
    width: columns,
    height: rowCount,
    depth,
    palette: depth <= 8 ? colors(2 ** depth) : [],
    rows: Array.from({ length: rowCount }, () => bytes(Math.ceil((columns * depth) / 8))),
    ...rest,
  });
  const icon = (side, depth, change = (fields) => fields) => {
    const { head, data } = makeBitmap(change(plain(depth, { height: 2 * side }, side, side)));
    return { side, depth, bytes: Buffer.concat([head, data, Buffer.from(bytes(4 * side))]) };
  };
  const noAlpha = (fields) => ({
    ...fields,
    rows: fields.rows.map((row) => row.map((byte, i) => (i % 4 < 3 ? byte : 0))),
  });
  const argb = [0xff0000, 0xff00, 0xff, 0xff000000];
  const runs = [5, 0x12, 0, 3, 1, 2, 3, 0, 0, 0, 13, 0x21, 0, 0, 0, 2, 4, 1, 3, 0x33, 0, 0, 2, 0x01, 0, 1];
  const bitmaps = {
    ...Object.fromEntries([1, 2, 4, 8, 16, 24, 32].map((depth) => [`${depth} bits`, plain(depth)])),
    'top down': plain(24, { height: -height }),
    'a short palette': plain(8, { palette: colors(200) }),
    'OS/2 1': plain(4, { size: 12 }),
    'OS/2 2': plain(8, { size: 64 }),
    'OS/2 2, short': plain(4, { size: 16 }),
    565: plain(16, { method: 3, masks: [0xf800, 0x7e0, 0x1f] }),
    4444: plain(16, { size: 56, method: 3, masks: [0xf00, 0xf0, 0xf, 0xf000] }),
    'ten bits': plain(32, { size: 52, method: 3, masks: [0x3ff, 0xffc00, 0x3ff00000] }),
    'alpha fields': plain(32, { method: 6, masks: argb }),
    'version 5 with alpha': plain(32, { size: 124, method: 3, masks: argb }),
    'version 5 with masks that it does not use': plain(32, { size: 124, masks: argb }),
    'version 4 with no masks': plain(32, { size: 108 }),
    'alpha that is all zero': noAlpha(plain(32, { size: 108, method: 3, masks: argb })),
    'runs of 8 bits': plain(8, { method: 1, runs }),
    'runs of 4 bits': plain(4, { method: 2, runs: runs.toSpliced(6, 2) }),
    'runs of 24 bits': plain(24, {
      size: 64,
      method: 4,
      runs: [4, 9, 90, 200, 0, 3, ...bytes(9), 0, 0, 0, 2, 1, 2, 3, 0, 1],
    }),
  };
  return {
    ...Object.fromEntries(Object.entries(bitmaps).map(([name, fields]) => [`BMP, ${name}`, makeBmp(fields)])),
    'ICO, the largest of three': makeIco([icon(8, 32), icon(12, 4), icon(10, 24)]),
    'ICO, the deepest of three': makeIco([icon(8, 1), icon(8, 32), icon(8, 8)]),
    'ICO, 32 bits with only a mask': makeIco([icon(9, 32, noAlpha)]),
    'ICO, a PNG': makeIco([icon(8, 8), { side: png.readUInt32BE(16), depth: 32, bytes: png }]),
    'ICO, a cursor': makeIco([icon(16, 1)], 2),
  };
}

const big = (...values) => little(4, ...values).swap32();

export function box(type, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([big(body.length + 8), Buffer.from(type), body]);
}

export const aperture = (width, height, doubleShiftX, doubleShiftY) =>
  box('clap', big(width, 1, height, 1, doubleShiftX, 2, doubleShiftY, 2));

/** An opaque AVIF file in a new container, with more properties, or another size than its own. */
export function rewrapAvif(bytes, extra, size) {
  const file = Buffer.from(bytes);
  const own = (type) => file.subarray(file.indexOf(type) - 4).subarray(0, file.readUInt32BE(file.indexOf(type) - 4));
  const properties = [
    size ? box('ispe', big(0, ...size)) : own('ispe'),
    own('pixi'),
    own('av1C'),
    own('colr'),
    ...extra,
  ];
  const links = properties.map((_, index) => (index + 1) | (index === 2 || index > 3 ? 128 : 0));
  const head = (offset) =>
    Buffer.concat([
      own('ftyp'),
      box(
        'meta',
        big(0),
        own('hdlr'),
        own('pitm'),
        box('iloc', big(0), [0x44, 0, 0, 1, 0, 1, 0, 0, 0, 1], big(offset, own('mdat').length - 8)),
        own('iinf'),
        box('iprp', box('ipco', ...properties), box('ipma', big(0, 1), [0, 1, links.length, ...links])),
      ),
    ]);
  return Buffer.concat([head(head(0).length + 8), own('mdat')]);
}
