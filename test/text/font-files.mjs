// Makes small font files from the OpenType and Apple specifications, for tables that no package at hand has.
import { existsSync, readFileSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';
import { FontLibrary } from 'inkstrip/text';

export const dejaVu = (name) => readFileSync(`node_modules/dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
export const TWEMOJI = 'node_modules/twemoji-colr-font/twemoji.woff2';

/** Tests that need Debian's packages are skipped without them, but never in CI. */
export const lacks = (...paths) => !process.env.CI && !paths.every((path) => existsSync(path));

const numbers =
  (bytes) =>
  (...values) =>
    Buffer.from(
      values.flat().flatMap((value) => Array.from({ length: bytes }, (_, i) => value >> (8 * (bytes - 1 - i)))),
    );
export const [u8, u16, u24, u32] = [1, 2, 3, 4].map(numbers);
export const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const padded = (bytes) => join(bytes, Buffer.alloc(-bytes.length & 3));

/** Where each of some parts would start, if they followed one another from `start`. */
export const offsetsOf = (parts, start) => parts.map((part) => (start += part.length) - part.length);

export function tablesOf(file) {
  const records = Array.from({ length: file.readUint16BE(4) }, (_, index) => file.subarray(12 + 16 * index));
  return Object.fromEntries(
    records.map((one) => [
      one.toString('latin1', 0, 4),
      file.subarray(one.readUint32BE(8)).subarray(0, one.readUint32BE(12)),
    ]),
  );
}

/** A table that is null is left out. `start` is where the font will lie in a collection. */
export function fontOf(tables, start = 0) {
  const tags = Object.keys(tables)
    .filter((tag) => tables[tag])
    .sort();
  const bodies = tags.map((tag) => padded(tables[tag]));
  const offsets = offsetsOf(bodies, start + 12 + 16 * tags.length);
  const records = tags.map((tag, index) => join(tag, u32(0, offsets[index], tables[tag].length)));
  return join(u32(0x10000), u16(tags.length, 0, 0, 0), records, bodies);
}

export function collectionOf(...faces) {
  const offsets = offsetsOf(
    faces.map((tables) => fontOf(tables)),
    12 + 4 * faces.length,
  );
  return join(
    'ttcf',
    u32(0x10000, faces.length, offsets),
    faces.map((tables, index) => fontOf(tables, offsets[index])),
  );
}

/**
 * The tables of a font with 1000 units to the em. Glyph 1 shows the first of `characters`, and `spare` glyphs follow
 * the last. Each is a block 800 high that fills its advance, which is 100 more than the last's unless `advance` is given.
 */
export function blockFont(
  family,
  characters,
  { spare = 0, weight = 400, advance, isBold = false, codePages = 0 } = {},
) {
  const codes = Array.from(characters, (character, index) => [character.codePointAt(0), index + 1]);
  const advances = Array.from({ length: 1 + codes.length + spare }, (_, glyph) => advance ?? 100 * (glyph + 1));
  const glyphs = advances.map((width) =>
    join(u16(1, 0, 0, width, 800, 3, 0), u8(1, 1, 1, 1), u16(0, 0, width, 0, 0, 800, 0, -800), u16(0)),
  );
  const name = Buffer.from(family, 'utf16le').swap16();
  const groups = codes.sort((a, b) => a[0] - b[0]).map(([code, glyph]) => u32(code, code, glyph));
  return {
    head: join(
      u32(0x10000, 0, 0, 0x5f0f3cf5),
      u16(3, 1000),
      u32(0, 0, 0, 0),
      u16(0, 0, 4000, 800, Number(isBold), 8, 2, 1, 0),
    ),
    maxp: join(u32(0x10000), u16(advances.length, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0)),
    hhea: join(u32(0x10000), u16(800, -200, 0, 4000, 0, 0, 4000, 1, 0, 0, 0, 0, 0, 0, 0, advances.length)),
    hmtx: u16(advances.flatMap((width) => [width, 0])),
    cmap: join(u16(0, 1, 3, 10), u32(12), u16(12, 0), u32(16 + 12 * groups.length, 0, groups.length), groups),
    loca: u32(offsetsOf([...glyphs, []], 0)),
    glyf: join(glyphs),
    name: join(u16(0, 1, 18, 3, 1, 0x409, 1, name.length, 0), name),
    'OS/2': join(
      u16(1, 500, weight, 5),
      Buffer.alloc(18),
      u16(50, 300),
      Buffer.alloc(32),
      u16(64, 0, 0xffff, 800, -200, 0, 800, 200),
      u32(codePages, 0),
    ),
    post: join(u32(0x30000, 0), u16(-100, 50), Buffer.alloc(20)),
  };
}

export const block = (...options) => fontOf(blockFont(...options));

/** One strike. Each record is a PNG at the origin, or a type such as 'dupe' with the glyph that it names. */
export function sbixOf(pixelsPerEm, records) {
  const bodies = records.map((one) =>
    !one ? join() : Array.isArray(one) ? join(u16(0, 0), one[0], u16(one[1])) : join(u16(0, 0), 'png ', one),
  );
  return join(
    u16(1, 1),
    u32(1, 12),
    u16(pixelsPerEm, 72),
    u32(offsetsOf([...bodies, []], 8 + 4 * records.length)),
    bodies,
  );
}

/** A PNG whose left and right halves have these colours. */
export function pngOf(side, left, right = left) {
  const context = skia.createCanvas(side, side).getContext('2d');
  [left, right].forEach((fillStyle, half) =>
    Object.assign(context, { fillStyle }).fillRect((half * side) / 2, 0, side / 2, side),
  );
  return context.canvas.toBuffer('image/png');
}

/** A morx table of one chain. Each subtable is `[type, body, coverage, flags]`, and each feature `[type, setting, enable, disable]`. */
export function morxOf(subtables, features = []) {
  const bodies = subtables.map(([type, body, coverage = 0, flags = 1]) =>
    join(u32(12 + padded(body).length), u8(coverage, 0, 0, type), u32(flags), padded(body)),
  );
  const rest = join(
    features.map(([type, setting, ...masks]) => join(u16(type, setting), u32(masks))),
    bodies,
  );
  return join(u16(2, 0), u32(1, 1, 16 + rest.length, features.length, subtables.length), rest);
}

/** An AAT lookup table that gives values to glyphs from `first` on. */
export const lookupOf = (first, values) => padded(u16(8, first, values.length, values));

/** A state machine that waits for a sequence of different glyphs. `entryFor` gives the words of each step after its new state. */
function sequenceMachine(glyphs, entryFor, idle, ...more) {
  const classCount = 4 + glyphs.length;
  const classes = Array.from({ length: Math.max(...glyphs) + 1 }, (_, glyph) =>
    glyphs.includes(glyph) ? 4 + glyphs.indexOf(glyph) : 1,
  );
  // States 0 and 1 are the two at the start, and state n + 1 has seen n glyphs.
  const rows = [0, ...glyphs.keys()].map((seen) =>
    Array.from({ length: classCount }, (_, at) => (at === 4 + seen ? seen + 1 : at === 4 ? 1 : 0)),
  );
  const entries = glyphs.map((_, step) => [
    step === glyphs.length - 1 ? 0 : step + 2,
    ...entryFor(step, step === glyphs.length - 1),
  ]);
  const parts = [lookupOf(0, classes), u16(rows.flat()), u16(0, ...idle, ...entries.flat()), ...more].map(padded);
  return join(u32(classCount, offsetsOf(parts, 4 + 4 * parts.length)), parts);
}

export function ligature(glyphs, result) {
  const actions = glyphs.map((_, index) => (index === glyphs.length - 1 ? 0x80000000 : 0));
  const components = Buffer.alloc(2 * Math.max(...glyphs) + 2);
  return [
    2,
    sequenceMachine(
      glyphs,
      (_, isLast) => [isLast ? 0xa000 : 0x8000, 0],
      [0, 0],
      u32(actions),
      components,
      u16(result),
    ),
  ];
}

/** Moves the first of the glyphs to their end. */
export const rearrangement = (glyphs) => [
  0,
  sequenceMachine(glyphs, (step, isLast) => [step === 0 ? 0x8000 : isLast ? 0x2001 : 0], [0]),
];

/** Replaces the last of the glyphs, when it follows the others. */
export function contextual(glyphs, result) {
  const entryFor = (_, isLast) => [0, 0xffff, isLast ? 0 : 0xffff];
  return [1, sequenceMachine(glyphs, entryFor, [0, 0xffff, 0xffff], join(u32(4), lookupOf(glyphs.at(-1), [result])))];
}

/** Puts a glyph after the sequence. */
export function insertion(glyphs, inserted) {
  return [
    5,
    sequenceMachine(
      glyphs,
      (_, isLast) => (isLast ? [1 << 5, 0, 0xffff] : [0, 0xffff, 0xffff]),
      [0, 0xffff, 0xffff],
      u16(inserted),
    ),
  ];
}

/** A library of these files alone. */
export function libraryOf(...files) {
  const fonts = new FontLibrary({ systemFonts: false });
  for (const file of files) fonts.add(file);
  return fonts;
}

let registered = 0;

/** A context of Skia's with the font set. */
export function skiaWith(file, size, width = 1, height = 1) {
  const family = `Made${++registered}`;
  if (!skia.GlobalFonts.register(Buffer.from(file), family)) throw new Error('Skia refuses the font');
  return Object.assign(skia.createCanvas(width, height).getContext('2d'), { font: `${size}px ${family}` });
}

/** The families that a text is drawn with, from left to right, each once. */
export function familiesUsed(fonts, text, options = {}) {
  return [
    ...new Set(
      fonts
        .font(options)
        .shape(text)
        .runs.map(({ family }) => family),
    ),
  ];
}
