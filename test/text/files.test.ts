import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { Canvas, Paint, Path, Rect } from 'inkstrip';
import { createCanvas, registerFont } from 'inkstrip/canvas2d';
import { glyphBounds } from 'inkstrip/text';
import { describe, expect, test } from 'vitest';
import * as portable from '../../src/text/files/unpack.ts';
import * as inNode from '../../src/text/files/unpack.node.ts';
import { block, blockFont, collectionOf, dejaVu, join, libraryOf, skiaWith, tablesOf, u16, u8 } from './font-files.mjs';

const pack = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
const run = (program, ...flags) =>
  execFileSync(process.execPath, [...flags, '--input-type=module', '-e', program], { encoding: 'utf8' });

test('a collection gives each of its faces', () => {
  const file = collectionOf(
    tablesOf(dejaVu('SansMono')),
    blockFont('Blocks', 'a'),
    blockFont('Blocks', 'a', { weight: 700, advance: 900 }),
  );
  const fonts = libraryOf();
  expect(fonts.add(file)).toEqual(['DejaVu Sans Mono', 'Blocks', 'Blocks']);
  const width = (fontFamily, fontWeight) => fonts.font({ fontFamily, fontWeight, fontSize: 2048 }).shape('a').width;
  expect([width('DejaVu Sans Mono'), width('Blocks') / 2.048, width('Blocks', 700) / 2.048].map(Math.round)).toEqual([
    1233, 200, 900,
  ]);
  // Under one name, the first face wins.
  fonts.add(file, { family: 'All' });
  expect(width('All')).toBe(1233);
});

test('a bold face that says it weighs 400 is bold', () => {
  const fonts = libraryOf(block('Odd', 'a', { advance: 300 }), block('Odd', 'a', { advance: 900, isBold: true }));
  expect([400, 700].map((fontWeight) => fonts.font({ fontWeight, fontSize: 10 }).shape('a').width)).toEqual([3, 9]);
});

describe('WOFF2', () => {
  const NOTO = 'node_modules/@fontsource/noto-sans/files/noto-sans-latin-400-normal';
  const [HHEA, HMTX, GLYF, LOCA] = [2, 3, 10, 11];
  const base128 = (value) =>
    u8(
      [21, 14, 7, 0]
        .filter((shift) => !shift || value >> shift)
        .map((shift) => ((value >> shift) & 127) | (shift && 128)),
    );

  /** The file with its hmtx table transformed, by section 5.4 of WOFF2. `flags` says which bearings are left out. */
  function withTransformedMetrics(file, flags) {
    let at = 48;
    const readLength = (value = 0) =>
      file[at] < 128 ? value * 128 + file[at++] : readLength(value * 128 + (file[at++] & 127));
    const entries = Array.from({ length: file.readUint16BE(12) }, () => {
      const [start, known] = [at, file[at++] & 63];
      if (known === 63) at += 4;
      const length = known === GLYF || known === LOCA ? (readLength(), readLength()) : readLength();
      return { known, length, header: file.subarray(start, at) };
    });
    let stream = brotliDecompressSync(file.subarray(at, at + file.readUint32BE(20)));
    for (const entry of entries)
      [entry.table, stream] = [stream.subarray(0, entry.length), stream.subarray(entry.length)];
    const [hhea, hmtx] = [HHEA, HMTX].map((known) => entries.find((entry) => entry.known === known));
    const count = hhea.table.readUint16BE(34);
    const column = (field) =>
      u16(Array.from({ length: count }, (_, glyph) => hmtx.table.readUint16BE(4 * glyph + field)));
    hmtx.table = join(
      u8(flags),
      column(0),
      flags & 1 ? [] : column(2),
      flags & 2 ? [] : hmtx.table.subarray(4 * count),
    );
    hmtx.header = join(u8(HMTX | 64), base128(hmtx.length), base128(hmtx.table.length));
    const packed = pack(join(entries.map(({ table }) => table)));
    const made = join(
      file.subarray(0, 48),
      entries.map(({ header }) => header),
      packed,
    );
    const whole = join(made, Buffer.alloc(-made.length & 3));
    whole.writeUint32BE(whole.length, 8);
    whole.writeUint32BE(packed.length, 20);
    return whole;
  }

  test.each([1, 2, 3])('with hmtx transformed by flags %i is the same font as its WOFF', (flags) => {
    const text = 'Wavy jÅngström, 1/2';
    const file = withTransformedMetrics(readFileSync(`${NOTO}.woff2`), flags);
    const [ours, plain] = [file, readFileSync(`${NOTO}.woff`)].map((one) =>
      libraryOf(one).font({ fontSize: 100 }).shape(text),
    );
    expect([ours.runs[0].advances, glyphBounds(ours.runs[0])]).toEqual([
      plain.runs[0].advances,
      glyphBounds(plain.runs[0]),
    ]);
    expect(ours.width).toBeCloseTo(skiaWith(file, 100).measureText(text).width, 0);
  });

  test.each([
    ['Node', inNode],
    ['other runtimes', portable],
  ])('inflates no further than its stated size in %s', (_, { unbrotli }) => {
    const bytes = dejaVu('SansMono').subarray(0, 50000);
    expect(Buffer.compare(unbrotli(pack(bytes), bytes.length), bytes)).toBe(0);
    expect(() => unbrotli(pack(bytes), bytes.length - 1)).toThrow(RangeError);
    expect(() => unbrotli(pack(Buffer.alloc(40 << 20)), 1000)).toThrow(RangeError);
  });
});

test('fontVariationSettings moves the axes as in Skia', () => {
  const file = readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
  registerFont(file, { family: 'Varied' });
  const contexts = [Object.assign(createCanvas(1, 1).getContext('2d'), { font: '100px Varied' }), skiaWith(file, 100)];
  const [ours, theirs] = contexts.map((context) =>
    ["'wght' 150", '"wght" 400', "'wght' 850, 'none' 3"].map(
      (fontVariationSettings) => Object.assign(context, { fontVariationSettings }).measureText('Hamburg').width,
    ),
  );
  expect(theirs[2]).toBeGreaterThan(1.05 * theirs[0]);
  ours.forEach((width, index) => expect(Math.abs(width / theirs[index] - 1)).toBeLessThan(0.002));
});

describe('memory', () => {
  test('a file is held once, however often and under whatever names it is registered, until it is removed', () => {
    const program = `
      import { readFileSync } from 'node:fs';
      import { createCanvas, deregisterAllFonts, registerFont } from 'inkstrip/canvas2d';
      const path = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf';
      const context = createCanvas(9, 9).getContext('2d');
      const held = async () => {
        for (let turn = 0; turn < 3; turn++) await new Promise((done) => setTimeout(done, 5)).then(gc);
        return process.memoryUsage().external / 757076;
      };
      const serve = (index, source) => {
        registerFont(source, { family: index % 2 ? 'Same' : 'Family' + index });
        Object.assign(context, { font: '9px Same, Family' + index }).measureText('a');
      };
      serve(1, path);
      const first = await held();
      for (let index = 0; index < 100; index++) serve(index, index % 3 ? path : readFileSync(path));
      const later = await held();
      for (let index = 0; index < 40; index++) registerFont(Buffer.concat([readFileSync(path), Buffer.alloc(index + 1)]));
      const distinct = await held();
      deregisterAllFonts();
      console.log(JSON.stringify([later - first, distinct - first, (await held()) - first]));`;
    const [repeated, distinct, removed] = JSON.parse(run(program, '--expose-gc'));
    expect([repeated < 1, distinct > 39, removed < 1]).toEqual([true, true, true]);
  });

  test('a font can be removed by family or by its bytes, and lines that were shaped with it still draw', () => {
    const [one, two] = [block('One', 'a', { advance: 1000 }), block('Two', 'a')];
    const fonts = libraryOf(one, two);
    fonts.add(two, { family: 'Again' });
    const font = fonts.font({ fontFamily: 'One', fontSize: 10 });
    const [run] = font.shape('a').runs;
    expect([fonts.remove('ONE'), fonts.remove('One'), font.family]).toEqual([1, 0, 'Two']);
    expect([fonts.remove(Uint8Array.from(two).buffer), fonts.families(), font.family]).toEqual([2, [], 'Noto Sans']);
    const canvas = new Canvas(10, 10);
    canvas.fillGlyphs(run, 0, 10, Paint.color('red'));
    expect(canvas.flush().colorAt(5, 5).alpha).toBe(1);
  });

  test('files that differ only far from their start are not taken for one, and the bytes are copied', () => {
    const [first, second] = [dejaVu('SansMono'), dejaVu('SansMono')];
    tablesOf(second).hmtx.fill(1);
    const libraries = [
      libraryOf(first),
      libraryOf(runInNewContext('Uint8Array.from(bytes).buffer', { bytes: second })),
    ];
    first.fill(0);
    expect(libraries.map((fonts) => fonts.font({ fontSize: 2048 }).shape('a').width)).toEqual([1233, 257]);
  });
});

describe('a typeface built from paths', () => {
  const glyphs = {
    a: { outline: new Path().rect(1, -8, 4, 8), advance: 6 },
    '🦊': { outline: new Path().circle(5, -5, 5), advance: 10 },
  };
  const fonts = libraryOf();
  fonts.addTypeface({ unitsPerEm: 10, ascent: 9, descent: 3, glyphs }, { family: 'Drawn' });
  const font = (options) => fonts.font({ fontFamily: 'Drawn', fontSize: 20, ...options });
  const edges = (box) => [box.x0, box.y0, box.x1, box.y1].map((edge) => Math.round(1000 * edge) / 1000 + 0);

  test('is matched, shaped and measured like any other, and falls back', () => {
    const line = font().shape('a🦊b');
    expect(line.runs.map(({ family }) => family)).toEqual(['Drawn', 'Noto Sans']);
    expect([line.runs[0].width, line.metrics.ascent, line.metrics.descent]).toEqual([32, 18, 6]);
    expect(glyphBounds(line.runs[0]).map(edges)).toEqual([
      [2, -16, 10, 0],
      [12, -20, 32, 0],
    ]);
  });

  test('is made bold by a 64th of the em on each side', () => {
    expect(edges(font({ fontWeight: 'bold', fontSize: 64 }).shape('a').bounds)).toEqual([5.4, -52.2, 33, 1]);
  });

  test('gives the bounds of turned glyphs', () => {
    const turned = { ...font().shape('a').runs[0], rotations: [Math.PI / 2] };
    expect(glyphBounds(turned).map(edges)).toEqual([[0, 2, 16, 10]]);
  });

  test('is refused with the cause', () => {
    const add = (more) => () => fonts.addTypeface({ unitsPerEm: 10, glyphs: more }, { family: 'Bad' });
    expect(add({ ab: glyphs.a })).toThrow('a key of glyphs must be one code point, got "ab"');
    expect(add({ a: { outline: new Rect(0, 0, 1, 1), advance: 1 } })).toThrow("a glyph's outline must be a Path");
    expect(add({ a: { ...glyphs.a, advance: -1 } })).toThrow("a glyph's advance");
    expect(fonts.has('Bad')).toBe(false);
  });
});

test('a paint with no fonts says what to import, and then uses the shared library', () => {
  const program = `
    import { Canvas, Paint } from 'inkstrip';
    const measure = () => new Canvas(1, 1).measureText('iii', Paint.color('red').with({ fontFamily: 'Mine', fontSize: 2048 })).width;
    try { measure() } catch (error) { console.log(error.message) }
    const { FontLibrary } = await import('inkstrip/text');
    FontLibrary.shared.addFile('node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf', { family: 'Mine' });
    console.log(measure());`;
  expect(run(program)).toMatch(/^text needs fonts: import 'inkstrip\/text'.*\n3699\n$/);
});
