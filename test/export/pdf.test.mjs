// What other programs read from our PDF files. viewers.test.mjs has how they look.
import { readFileSync } from 'node:fs';
import { Canvas, Paint, Path, Picture, Rect, Texture } from 'inkstrip';
import { decodeImage, encodeJpeg } from 'inkstrip/codec';
import { encodePdf, encodePdfStream } from 'inkstrip/pdf';
import { FontLibrary } from 'inkstrip/text';
import { describe, expect, test } from 'vitest';
import { loadExample } from '../../examples/gallery/catalog.mjs';
import { examplePicture } from '../../examples/gallery/page/example-output.mjs';
import { reportPdf } from '../../examples/report.mjs';
import { difference } from '../support/pictures';
import { ink } from './scenes.mjs';
import { checkedPdf, imagesOf, openInPdfJs, run, skipsTools, textOf } from './tools.mjs';
import { readPpms } from './viewers.mjs';

const page = (draw, width = 400, height = 300) => Picture.record(width, height, draw);
const blank = page(() => {});
const linesOf = (text) => text.split(/[\n\f]+/).filter(Boolean);
const rowsOf = (lines, paint = ink) =>
  page((canvas) => lines.forEach((line, row) => canvas.fillText(line, 10, 30 + 34 * row, paint)));
const AWKWARD = 'a) \\ (b /c %d <e> #20 é 日本 😀\r\nendobj';

describe.skipIf(skipsTools)('text', () => {
  test('of the specimen is read back', async () => {
    const path = await checkedPdf('specimen', encodePdf(examplePicture(...(await loadExample('specimen')))));
    expect(linesOf(await textOf(path)).slice(0, 7)).toEqual([
      'Every script, anywhere',
      'Ελληνικά · Кириллица · שלום עולם',
      'हिन्दी क्षत्रिय · السلام عليكم',
      '🎨 🦊 🌍 👩🏽‍🚀 👨‍👩‍👧 🇯🇵 🇧🇷',
      'A paragraph wraps by the Unicode rules and can be justified. Its',
      'spans may be bold, slanted, underlined or highlighted, and may',
      'change direction, as with مرحبا بالعالم, in the middle of a line. When',
    ]);
  });

  const LINES = [
    'office difficult fjord',
    'لا إله مَرْحَبًا بالعالم',
    'שָׁלוֹם עולם',
    'क्षत्रिय किताब हिन्दी',
    'Vie\u0323\u0302t a\u0308',
    '👨‍👩‍👧‍👦 🏳️‍🌈',
  ];

  test('in ligatures, marks and long emoji is read back by Poppler and by pdf.js', async () => {
    const bytes = encodePdf(
      LINES.map((line) => rowsOf([line], ink.with({ fontFamily: ['arabic', 'devanagari', 'emoji', 'dejavu'] }))),
    );
    expect(linesOf(await textOf(await checkedPdf('scripts', bytes)))).toEqual(LINES);
    const pdf = await openInPdfJs(bytes);
    for (const [index, line] of LINES.entries()) {
      const { items } = await (await pdf.getPage(index + 1)).getTextContent({ disableNormalization: true });
      // It does not put the runs of different fonts in reading order.
      expect(
        items
          .flatMap(({ str }) => str.split(' '))
          .filter(Boolean)
          .sort(),
      ).toEqual(line.split(' ').sort());
    }
  });

  // Debian's fonts-noto-cjk, which is CFF.
  const hasCjk = FontLibrary.shared.has('Noto Sans CJK JP') || process.env.CI;
  test.skipIf(!hasCjk)('in CJK is read back, from a CFF subset of a few kilobytes', async () => {
    const lines = ['日本語のテキスト、汉字', '한국어 𠮷野家'];
    const bytes = encodePdf(rowsOf(lines, ink.with({ fonts: FontLibrary.shared, fontFamily: 'Noto Sans CJK JP' })));
    const path = await checkedPdf('cjk', bytes);
    expect(linesOf(await textOf(path))).toEqual(lines);
    expect(String(await run('pdffonts', path))).toMatch(/\+NotoSansCJKJP +CID Type 0C +Identity-H +yes yes yes/);
    expect(bytes.length).toBeLessThan(8000);
  });

  test('is found once, however it is drawn', async () => {
    const picture = page((canvas) => {
      canvas.strokeText('halo', 10, 30, ink);
      canvas.fillText('halo', 10, 30, ink);
      canvas.strokeText('outlined', 10, 64, ink);
      canvas.fillText('spaced out', 10, 98, ink.with({ letterSpacing: 6 }));
      canvas.fillText('filtered', 10, 132, ink.with({ filter: { kind: 'blur', sigma: 1 } }));
      canvas.fillText('patched', 10, 166, ink);
      canvas.fillRect(0, 140, 400, 40, Paint.color('red').with({ blendMode: 'xor' }));
      canvas.fillText('erased', 10, 220, ink);
      canvas.fillRect(0, 190, 400, 40, Paint.color('red').with({ blendMode: 'clear' }));
    });
    const { items } = await (await (await openInPdfJs(encodePdf(picture))).getPage(1)).getTextContent();
    expect(items.map(({ str }) => str).filter(Boolean)).toEqual([
      'halo',
      'outlined',
      'spaced out',
      'filtered',
      'patched',
    ]);
  });

  test('keeps its meanings where one glyph has two, and goes on in a second font when one is full', async () => {
    const typeface = { unitsPerEm: 1000, outline: () => new Path().rect(0, -700, 800, 700) };
    const rows = Array.from({ length: 70 }, (_, row) =>
      String.fromCharCode(...Array.from({ length: 90 }, (_, at) => 0x4e00 + 90 * row + at)),
    );
    const clusters = Array.from(rows[0], (_, at) => at);
    const run = {
      typeface,
      size: 4,
      glyphs: clusters.map(() => 1),
      positions: clusters.flatMap((at) => [4 * at, 0]),
      clusters,
    };
    const picture = page(
      (canvas) => rows.forEach((text, row) => canvas.fillGlyphs({ ...run, text }, 9, 9 + 6 * row, ink)),
      400,
      440,
    );
    expect(linesOf(await textOf(await checkedPdf('many', encodePdf(picture))))).toEqual(rows);
  });

  test('is only outlines on request, and in a Picture of version 1', async () => {
    const old = Picture.deserialize(readFileSync('test/retained/sample-v1.inkp'));
    for (const bytes of [encodePdf(rowsOf(['words 🦊']), { text: 'outlines' }), encodePdf(old)]) {
      const path = await checkedPdf('outlines', bytes);
      expect(linesOf(await textOf(path))).toEqual([]);
      expect(Buffer.from(bytes).includes('/Font')).toBe(false);
    }
  });

  test('of pictures that were stored apart shares its fonts', () => {
    const pages = [rowsOf(LINES), rowsOf(LINES.toReversed())];
    expect(encodePdf(pages.map((picture) => Picture.deserialize(picture.serialize())))).toEqual(encodePdf(pages));
  });
});

describe.skipIf(skipsTools)('images', () => {
  const flat = (color) => {
    const canvas = new Canvas(32, 16);
    canvas.fillPath(new Path().circle(8, 8, 14), Paint.color(color));
    return canvas.flush();
  };

  test('are stored once, across pages and copies', async () => {
    const pages = [1, 2, 3].map((step) =>
      page((canvas) => [0, 99].forEach((y) => canvas.drawPixmap(flat('teal'), 9 * step, y))),
    );
    const images = await imagesOf(await checkedPdf('once', encodePdf(pages)));
    expect(images.filter(({ type }) => type === 'image')).toHaveLength(6);
    expect(new Set(images.map(({ id }) => id)).size).toBe(1);
  });

  test.for(['baseline', 'progressive', 'grey'])('keep the bytes of a %s JPEG, whole or cropped', async (name) => {
    const file = readFileSync(`test/codec/files/${name}.jpg`);
    const bytes = Buffer.from(
      encodePdf(
        page((canvas) => {
          canvas.drawPixmap(decodeImage(file), 0, 0);
          canvas.drawPixmap(Texture.from(decodeImage(file)), 99, 0, {
            source: new Rect(2, 2, 6, 6),
            width: 50,
            height: 50,
          });
        }),
      ),
    );
    expect(bytes.indexOf(file)).toBeGreaterThan(0);
    expect(bytes.lastIndexOf(file)).toBe(bytes.indexOf(file));
    expect((await imagesOf(await checkedPdf('jpeg', bytes))).map(({ encoding }) => encoding)).toEqual(['jpeg', 'jpeg']);
  });

  test('do not keep a JPEG whose pixels have been changed', async () => {
    const pixmap = decodeImage(readFileSync('test/codec/files/baseline.jpg'));
    pixmap.data[0] ^= 255;
    const path = await checkedPdf('changed', encodePdf(page((canvas) => canvas.drawPixmap(pixmap, 0, 0))));
    expect((await imagesOf(path)).map(({ encoding }) => encoding)).toEqual(['image']);
  });

  test('stand upright in each Exif orientation', async () => {
    const plain = encodeJpeg(flat('gold'), { quality: 95 });
    const turned = (orientation) =>
      Buffer.concat([
        plain.subarray(0, 2),
        Buffer.from(
          `ffe100224578696600004d4d002a00000008000101120003000000010${'00' + orientation}000000000000`,
          'hex',
        ),
        plain.subarray(2),
      ]);
    const pictures = [1, 2, 3, 4, 5, 6, 7, 8].map((orientation) =>
      page((canvas) => canvas.drawPixmap(decodeImage(turned(orientation)), 0, 0, { width: 32, height: 32 }), 32, 32),
    );
    const path = await checkedPdf('turned', encodePdf(pictures));
    const drawn = readPpms(await run('mutool', 'draw', '-q', '-r', '72', '-F', 'ppm', '-o', '-', path), pictures, 1);
    expect((await imagesOf(path)).filter(({ encoding }) => encoding === 'jpeg')).toHaveLength(8);
    pictures.forEach((picture, index) => expect(difference(drawn[index], picture.render()).mean).toBeLessThan(2));
  });

  test('stand in for just the part that cannot be vector, at the resolution asked for', async () => {
    const picture = page((canvas) => {
      canvas.fillRect(0, 0, 400, 300, Paint.color('gold'));
      canvas.fillRect(100, 100, 40, 20, Paint.color('black').with({ blur: 2 }));
    });
    const parts = [];
    const bytes = encodePdf([blank, picture], { rasterScale: 3, onRasterize: (part) => parts.push(part) });
    expect(parts).toMatchObject([{ reason: 'blur', page: 2, scale: 3 }]);
    // A blur fades out at about three standard deviations.
    const { bounds } = parts[0];
    expect([bounds.x0, bounds.y0, bounds.x1, bounds.y1].map((side) => Math.round(side / 2) * 2)).toEqual([
      94, 94, 146, 126,
    ]);
    const [{ width, height }] = await imagesOf(await checkedPdf('blur', bytes));
    expect([width, height]).toEqual([Math.round(3 * bounds.width), Math.round(3 * bounds.height)]);
  });
});

describe.skipIf(skipsTools)('a document', () => {
  test('has its page sizes and metadata', async () => {
    const pages = [blank, { picture: blank, pageSize: 'Letter' }, { picture: page(() => {}, 10, 20), pageSize: 'A4' }];
    const creationDate = new Date('2020-02-03T04:05:06Z');
    const pdf = await openInPdfJs(
      encodePdf(pages, { title: AWKWARD, author: 'A (b)', language: 'en-GB', creationDate }),
    );
    const sizes = await Promise.all([1, 2, 3].map(async (number) => (await pdf.getPage(number)).view.slice(2)));
    expect(sizes).toEqual([
      [400, 300],
      [792, 612],
      [595.276, 841.89],
    ]);
    const { info } = await pdf.getMetadata();
    expect(info).toMatchObject({
      Title: AWKWARD,
      Author: 'A (b)',
      Language: 'en-GB',
      CreationDate: 'D:20200203040506Z',
    });
  });

  test('has links, destinations and an outline, whatever their text', async () => {
    const first = page((canvas) => {
      canvas.translate(10, 20);
      canvas.addLink(new Rect(0, 0, 30, 40), { url: 'https://example.com/é (1)?a=\\' });
      canvas.addLink(new Rect(0, 50, 30, 60), { destination: AWKWARD });
      canvas.addLink(new Rect(0, 70, 30, 80), { page: 2, x: 5, y: 6 });
      canvas.addBookmark('One', 0, 0);
    });
    const second = page((canvas) => {
      for (const name of ['z', AWKWARD, 'B']) canvas.addDestination(name, 7, 100);
      canvas.addBookmark(AWKWARD, 0, 0, 3);
      canvas.addBookmark('Two', 0, 0);
    });
    const bytes = encodePdf([first, second]);
    expect(String(await run('pdfinfo', '-url', await checkedPdf('links', bytes)))).toContain(
      'https://example.com/%C3%A9%20(1)?a=\\',
    );
    const pdf = await openInPdfJs(bytes);
    const [web, named, paged] = await (await pdf.getPage(1)).getAnnotations();
    expect(web.rect).toEqual([10, 240, 40, 280]);
    const placeOf = async ([ref, , x, y]) => [await pdf.getPageIndex(ref), x, y];
    expect(await placeOf(await pdf.getDestination(named.dest))).toEqual([1, 7, 200]);
    expect(await placeOf(paged.dest)).toEqual([1, 5, 294]);
    expect(await pdf.getOutline()).toMatchObject([
      { title: 'One', items: [{ title: AWKWARD }] },
      { title: 'Two', items: [] },
    ]);
  });

  test('warns of links that lead nowhere or to a script', () => {
    const warnings = [];
    const targets = [{ url: ' Java\nScript:alert(1)' }, { destination: 'lost' }, { page: 9 }];
    const picture = page((canvas) => targets.forEach((target) => canvas.addLink(new Rect(0, 0, 9, 9), target)));
    const bytes = encodePdf(picture, { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual(
      [/script/, /"lost", which is no destination/, /page 9, and there are 1/].map((words) =>
        expect.stringMatching(words),
      ),
    );
    expect(Buffer.from(bytes).includes('alert')).toBe(false);
  });

  test('has structure, through layers and over pages', async () => {
    const tagged = (canvas, tag, draw) => (canvas.beginTag(tag), draw(), canvas.endTag());
    const pages = ['one', 'two'].map((word) =>
      page((canvas) => {
        tagged(canvas, { role: 'Sect', id: 'both' }, () => {
          canvas.pushLayer({ opacity: 0.5 });
          tagged(canvas, { role: 'H1' }, () => canvas.fillText(word, 9, 30, ink));
          tagged(canvas, { role: 'My (chart)', alt: AWKWARD }, () => canvas.fillRect(0, 40, 9, 9, ink));
          canvas.popLayer();
          tagged(canvas, { role: 'P', language: 'fr' }, () => canvas.fillText('suite', 9, 90, ink));
        });
        tagged(canvas, { role: 'Artifact' }, () => canvas.fillText('footer', 9, 280, ink));
      }),
    );
    const bytes = encodePdf(pages);
    const tree = String(await run('pdfinfo', '-struct', await checkedPdf('tags', bytes)));
    const roles = ['H1', 'NonStruct', 'P'];
    expect(tree.match(/^ *\w+/gm)).toEqual([
      'Document',
      '  Sect',
      ...[...roles, ...roles].map((role) => `    ${role}`),
    ]);
    const [section] = (await (await (await openInPdfJs(bytes)).getPage(2)).getStructTree()).children[0].children;
    expect(section.children.at(-1)).toMatchObject({ role: 'P', lang: 'fr', children: [{ type: 'content' }] });
    const objects = Object.values(JSON.parse(await run('qpdf', '--json', 'out/export/tags.pdf')).qpdf[1]);
    expect(objects.filter(({ value }) => value?.['/Alt'] === `u:${AWKWARD}`)).toHaveLength(2);
  });

  test('is written by the example, with its charts as text', async () => {
    const bytes = reportPdf();
    const path = await checkedPdf('report', bytes);
    expect(await textOf(path, '-f', '2', '-l', '2')).toMatch(/Month by month.*Jan.*Dec/s);
    expect((await imagesOf(path)).map(({ encoding }) => encoding)).toEqual(['jpeg']);
    expect((await (await openInPdfJs(bytes)).getOutline()).map(({ items }) => items.length)).toEqual([0, 1, 2]);
  });
});

test('a stream has the same bytes, and asks for a page only when the last has been taken', async () => {
  const pages = ['a', 'b', 'c'].map((letter) => rowsOf([letter]));
  let askedCount = 0;
  async function* lazily() {
    for (const picture of pages) yield (askedCount++, picture);
  }
  const pieces = [];
  for await (const piece of encodePdfStream(lazily())) expect(askedCount).toBe(Math.min(pieces.push(piece), 3));
  expect(new Uint8Array(Buffer.concat(pieces))).toEqual(encodePdf(pages));
});

test('wrong arguments are named', () => {
  expect(() => encodePdf([])).toThrow('at least one page');
  expect(() => encodePdf([blank, 'b'])).toThrow('a page must be a Picture');
  expect(() => encodePdf(blank, { pageSize: 'B9' })).toThrow('pageSize must be one of');
  expect(() => encodePdf(blank, { title: 5 })).toThrow('title must be a string');
  expect(() => encodePdf(blank, { creationDate: new Date(NaN) })).toThrow('creationDate must be a Date');
  expect(() => encodePdfStream([blank], { rasterScale: 0 })).toThrow('rasterScale must be');
  expect(() => page((canvas) => canvas.endTag())).toThrow('endTag has no matching beginTag');
  expect(() => page((canvas) => canvas.beginTag({ role: 'P' }))).toThrow('beginTag has no matching endTag');
});

test('work and nesting stay bounded when operators, clips and layers pile up', () => {
  const dot = (canvas, at, blendMode) =>
    canvas.fillPath(new Path().circle(at % 64, (7 * at) % 64, 9), ink.with({ blendMode }));
  const PILES = [
    (canvas, at) => dot(canvas, at, at % 2 ? 'destination-out' : 'source-over'),
    (canvas, at) => dot(canvas, at, at % 2 ? 'destination-over' : 'multiply'),
    (canvas, at) => dot(canvas, at, 'plus'),
    (canvas, at) => (canvas.clipPath(new Path().circle(32, 32, 40 - at / 100)), dot(canvas, at)),
    (canvas, at) => (canvas.pushLayer({ opacity: 0.999 }), dot(canvas, at)),
  ];
  for (const [index, pile] of PILES.entries()) {
    let imageCount = 0;
    const picture = page(
      (canvas) => {
        for (let at = 0; at < 400; at++) pile(canvas, at);
        for (let at = 0; index === 4 && at < 400; at++) canvas.popLayer();
      },
      64,
      64,
    );
    const file = Buffer.from(encodePdf(picture, { rasterScale: 1, onRasterize: () => imageCount++ })).toString(
      'latin1',
    );
    expect(file.split('/Subtype/Form').length).toBeLessThan(32);
    expect(imageCount).toBe(1);
  }
});
