// Each maker gives a request, and a `check` of the file that answers it. What is expected never comes from inkstrip.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import * as skia from '@napi-rs/canvas';
import { Resvg } from '@resvg/resvg-js';
import { openSync } from 'fontkit';
import { OPS, getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { FAMILY, FONT_FILE, PLOT_NAMES, drawChart } from './chart.mjs';
import { diceFor } from './dice.mjs';
import { imageFile } from './files.mjs';
import { assertShows, decode, pixelsOf } from './pictures.mjs';

const OUTPUT_FORMATS = [...Array(12).fill('png'), ...Array(7).fill('jpeg'), 'webp'];
const font = openSync(FONT_FILE);
const outlines = new Map();

/** Skia's own text is hinted, so it fills the outlines that fontkit lays out. That kerns one script at a time. */
function writeOutlines(ctx, text, centerX, y, fontSize) {
  const words = text.split(/(?<= )/).map((word) => font.layout(word));
  const width = words.reduce((sum, { advanceWidth }) => sum + advanceWidth, 0);
  const scale = fontSize / font.unitsPerEm;
  ctx.setTransform(scale, 0, 0, -scale, centerX - (scale * width) / 2, y);
  for (const { glyphs, positions } of words) {
    glyphs.forEach(({ id, path }, i) => {
      if (!outlines.has(id)) outlines.set(id, new skia.Path2D(path.toSVG()));
      ctx.fill(outlines.get(id));
      ctx.translate(positions[i].xAdvance, 0);
    });
  }
}

export function chartRequest(dice) {
  const chart = {
    width: dice.integer(180, 320),
    height: dice.integer(100, 180),
    plot: dice.pick(PLOT_NAMES),
    title: `${dice.word(7)} ${dice.word(7)}`,
    fontSize: dice.integer(52, 72) / 4,
    series: dice.several(3, 5, () => ({ label: dice.word(3), share: dice.number(0.2, 0.9), color: dice.color() })),
  };
  const format = dice.pick(OUTPUT_FORMATS);
  return {
    path: `/chart?format=${format}`,
    body: JSON.stringify(chart),
    check(bytes) {
      const canvas = skia.createCanvas(chart.width, chart.height);
      const ctx = canvas.getContext('2d');
      drawChart(ctx, chart, (...label) => writeOutlines(ctx, ...label));
      return assertShows(bytes, format, pixelsOf(canvas));
    },
  };
}

/** Too slow to make for each request. The large ones are read on the server's worker threads, or at a reduced size. */
const KEPT_UPLOADS = [
  ['png', 2400, 1700],
  ['jpeg', 2400, 1700],
  ['jpeg', 1200, 1600],
  ['webp', 640, 480],
  ['avif', 200, 150],
  ['avif', 120, 140],
].map((kind) => imageFile(diceFor(kind), ...kind));

const UPLOAD_FORMATS = ['png', 'png', 'png', 'jpeg', 'jpeg', 'jpeg', 'jpeg', 'webp', 'gif'];

function uploadFrom(dice) {
  if (dice.integer(0, 24) === 0) return dice.pick(KEPT_UPLOADS);
  return imageFile(dice, dice.pick(UPLOAD_FORMATS), dice.integer(130, 240), dice.integer(130, 240));
}

export function uploadRequest(dice) {
  const { file, width, height, colors } = uploadFrom(dice);
  const [format, side] = [dice.pick(OUTPUT_FORMATS), dice.integer(64, 128)];
  return {
    path: `/thumbnail?format=${format}&side=${side}`,
    body: file,
    async check(bytes) {
      const thumbnail = await decode(bytes, format);
      const scale = side / Math.max(width, height);
      assert.deepEqual([thumbnail.width, thumbnail.height], [Math.round(scale * width), Math.round(scale * height)]);
      // Points from near the middle of the picture to near its corners, in each quarter.
      for (const reach of [0.2, 0.3, 0.45]) {
        colors.forEach((color, quarter) => {
          const x = Math.floor(thumbnail.width * (0.5 + (quarter & 1 ? reach : -reach)));
          const y = Math.floor(thumbnail.height * (0.5 + (quarter & 2 ? reach : -reach)));
          const found = thumbnail.data.subarray(4 * (y * thumbnail.width + x)).subarray(0, 4);
          const apart = Math.max(...[...Buffer.from(color.slice(1), 'hex'), 255].map((v, i) => Math.abs(v - found[i])));
          assert(apart <= 12, `(${x}, ${y}) is ${found.join()}, not ${color}`);
        });
      }
    },
  };
}

/** The ways that a figure is painted. `fill` and `stroke` come from its class. */
const SVG_EFFECTS = [
  '',
  'style="fill:url(#ramp)"',
  'opacity=".6"',
  'clip-path="url(#disc)"',
  'mask="url(#fade)"',
  'filter="url(#soft)"',
  'filter="url(#tint)"',
];

/** The leaf's control points lie within its box, since resvg counts them in it. */
export function svgDocument(dice) {
  const [width, height] = [4 * dice.integer(30, 44), 4 * dice.integer(22, 32)];
  const figures = dice.several(3, 7, () => {
    const [x, y, size] = [dice.number(20, width - 20), dice.number(44, height - 16), dice.number(8, 18)];
    const shape = dice.pick([
      `rect x="${x - size}" y="${y - size}" width="${2 * size}" height="${1.5 * size}" rx="3"`,
      `ellipse cx="${x}" cy="${y}" rx="${1.4 * size}" ry="${size}"`,
      `use href="#leaf" transform="translate(${x} ${y}) rotate(${dice.integer(0, 359)}) scale(${size / 10})"`,
    ]);
    return `<${shape} class="c${dice.integer(0, 2)}" ${dice.pick(SVG_EFFECTS)}/>`;
  });
  const rules = [0, 1, 2].map((n) => `.c${n}{fill:${dice.color()};stroke:${dice.color()};stroke-linejoin:round}`);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" stroke-width="2">
    <style>${rules.join('')}</style>
    <defs>
      <path id="leaf" d="M-10 0Q-10 -8 ${dice.number(-5, 5)} -8Q10 -8 10 0L0 9z"/>
      <linearGradient id="ramp"><stop stop-color="${dice.color()}"/><stop offset="1" stop-color="${dice.color()}"/></linearGradient>
      <clipPath id="disc" clipPathUnits="objectBoundingBox"><circle cx=".4" cy=".4" r=".5"/></clipPath>
      <mask id="fade" maskContentUnits="objectBoundingBox"><rect width="1" height="1" fill="#aaa"/></mask>
      <filter id="soft" x="-1" y="-1" width="3" height="3"><feGaussianBlur stdDeviation="${dice.number(2, 3)}"/></filter>
      <filter id="tint" x="-1" y="-1" width="3" height="3"><feColorMatrix type="hueRotate" values="${dice.integer(0, 359)}"/></filter>
    </defs>
    ${figures.join('')}
    <path d="M4 26H${width - 4}" stroke="${dice.color()}" stroke-dasharray="${dice.integer(3, 9)} 4"/>
    <text x="6" y="20" font-family="${FAMILY}" font-size="${dice.integer(52, 72) / 4}">${dice.word(10)}</text>
  </svg>`;
}

export function svgRequest(dice) {
  const source = svgDocument(dice);
  const [scale, isUpload] = [dice.pick([1, 1.25, 1.5]), dice.integer(0, 3) === 0];
  const side = scale * Math.max(...source.match(/width="(\d+)" height="(\d+)"/).slice(1));
  return {
    path: isUpload ? `/thumbnail?format=png&side=${side}` : `/svg?scale=${scale}`,
    body: dice.integer(0, 7) === 0 ? gzipSync(source) : source,
    check(bytes) {
      const { width, height, pixels } = new Resvg(source, {
        fitTo: { mode: 'zoom', value: scale },
        background: 'white',
        font: { loadSystemFonts: false, fontFiles: [FONT_FILE] },
      }).render();
      return assertShows(bytes, 'png', { width, height, data: pixels });
    },
  };
}

async function assertPage(page, { width, height }, { heading, body, bar }) {
  assert.deepEqual(page.view, [0, 0, width, height]);
  const { items } = await page.getTextContent({ disableNormalization: true });
  const words = items.map(({ str }) => str).join(' ');
  assert.equal(words.replace(/ +/g, ' ').trim(), `${heading} ${body}`);
  assert.deepEqual(items[0].transform.slice(4).map(Math.round), [20, height - 40]);

  const { fnArray, argsArray } = await page.getOperatorList();
  const first = (operator) => argsArray[fnArray.indexOf(operator)];
  assert.equal(`#${Buffer.from(first(OPS.setFillRGBColor)).toString('hex')}`, bar.color);
  const boxes = argsArray.filter((_, i) => fnArray[i] === OPS.constructPath).map(([, , box]) => box.join());
  assert(
    boxes.includes([bar.x, bar.y, bar.x + bar.width, bar.y + bar.height].join()),
    `no bar among ${boxes.join(' ')}`,
  );
}

export function reportRequest(dice) {
  const report = {
    title: dice.word(12),
    width: dice.integer(300, 600),
    height: dice.integer(400, 850),
    pages: dice.several(1, 2, () => ({
      heading: dice.word(12),
      body: dice.several(4, 16, () => dice.word(8)).join(' '),
      fontSize: dice.number(9, 16),
      bar: { x: 20, y: dice.integer(200, 300), width: dice.integer(9, 250), height: 30, color: dice.color() },
    })),
  };
  return {
    path: '/report',
    body: JSON.stringify(report),
    async check(bytes) {
      const pdf = await getDocument({ data: new Uint8Array(bytes), stopAtErrors: true, verbosity: 0 }).promise;
      try {
        assert.deepEqual([pdf.numPages, (await pdf.getMetadata()).info.Title], [report.pages.length, report.title]);
        for (const [i, page] of report.pages.entries()) await assertPage(await pdf.getPage(i + 1), report, page);
      } finally {
        await pdf.destroy();
      }
    },
  };
}
