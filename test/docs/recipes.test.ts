// Loads each recipe from its page, and checks what it makes with Skia and pdf.js. The files are left in out/recipes.
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import * as skia from '@napi-rs/canvas';
import { expect, onTestFinished, test } from 'vitest';
import { diceFor } from '../bench/soak/dice.mjs';
import { blackPng, imageFile } from '../bench/soak/files.mjs';
import { openInPdfJs } from '../export/tools.mjs';
import { pixelAt } from '../support/pictures';
import { userProject } from './user-project';

const project = userProject();
// Unlike `import` here, this is Node's own loader, as a user has it.
const load = createRequire(join(project, 'main.js'));
const recipes = {};
for (const [index, [, code]] of [
  ...readFileSync('docs/recipes.md', 'utf8').matchAll(/^```js\n(.*?)^```/gms),
].entries()) {
  writeFileSync(join(project, `${index}.mjs`), code);
  Object.assign(recipes, load(`./${index}.mjs`));
}

function save(name, bytes) {
  mkdirSync('out/recipes', { recursive: true });
  writeFileSync(`out/recipes/${name}`, bytes);
  return Buffer.from(bytes);
}

async function open(name, bytes) {
  const image = await skia.loadImage(save(name, bytes));
  const ctx = skia.createCanvas(image.width, image.height).getContext('2d');
  ctx.drawImage(image, 0, 0);
  const { width, height, data } = ctx.getImageData(0, 0, image.width, image.height);
  return { width, height, data };
}

/** The lengths of the runs of true among `count` answers. */
const runsOf = (count, isSet) =>
  Array.from({ length: count }, (_, i) => Number(isSet(i)))
    .join('')
    .match(/1+/g)
    ?.map(({ length }) => length) ?? [];

/** The box of the pixels that pass a test. */
function boxOf({ width, height, data }, isWanted) {
  const box = { x0: width, y0: height, x1: 0, y1: 0 };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (!isWanted(data[at], data[at + 1], data[at + 2])) continue;
      Object.assign(box, { x0: Math.min(box.x0, x), y0: Math.min(box.y0, y), x1: Math.max(box.x1, x + 1), y1: y + 1 });
    }
  }
  return box;
}

function expectNear(found, wanted, slack) {
  const isNear = Object.keys(wanted).every((key) => Math.abs(found[key] - wanted[key]) <= slack);
  expect(isNear, `${JSON.stringify(found)} is not within ${slack} of ${JSON.stringify(wanted)}`).toBe(true);
}

test('the chart endpoint serves bars in proportion, and refuses what is not numbers', async () => {
  const server = createServer(recipes.serveChart).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const get = (query) => fetch(`http://127.0.0.1:${server.address().port}/${query}`);

  const response = await get('?Mon=3&Tue=8&Wed=5');
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'image/png']);
  const chart = await open('chart.png', new Uint8Array(await response.arrayBuffer()));
  expect([chart.width, chart.height]).toEqual([600, 300]);
  const [mon, tue, wed] = [120, 310, 500].map(
    (x) => runsOf(300, (y) => pixelAt(chart, x, y).join() === '47,107,237,255')[0],
  );
  expect(tue).toBeGreaterThan(240);
  expectNear([mon, wed], [(3 / 8) * tue, (5 / 8) * tue], 1.5);
  const hasLabel = (x) => runsOf(14, (y) => pixelAt(chart, x, 282 + y)[3] > 100).length > 0;
  expect(runsOf(60, (tens) => runsOf(10, (x) => hasLabel(10 * tens + x)).length > 0)).toHaveLength(3);

  for (const query of ['', '?Mon=many', '?Mon=1e999']) expect((await get(query)).status).toBe(400);
});

const svg = (size, content) => Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${content}</svg>`);

test.each([
  ['jpeg', 1200, 800, [256, 171]],
  ['png', 300, 600, [128, 256]],
  ['gif', 100, 60, [100, 60]],
])('the thumbnail of a %s keeps its shape and its colours', async (format, width, height, size) => {
  const { file, colors } = imageFile(diceFor(format), format, width, height);
  const { status, type, body } = await recipes.thumbnail(file);
  expect([status, type, body.toString('latin1', 8, 12)]).toEqual([200, 'image/webp', 'WEBP']);
  const small = await open(`thumbnail-of-${format}.webp`, body);
  expect([small.width, small.height]).toEqual(size);
  colors.forEach((color, quarter) => {
    const found = pixelAt(small, quarter & 1 ? size[0] - 10 : 10, quarter & 2 ? size[1] - 10 : 10);
    expectNear(found, [...Buffer.from(color.slice(1), 'hex'), 255], 6);
  });
});

test('the thumbnail of an SVG never makes its full size, and reads no file that it names', async () => {
  const content = `<image href="${resolve('examples/assets/rocket.jpg')}" width="100%" height="100%"/>
    <circle cx="40000" cy="20000" r="10000" fill="blue"/>`;
  const { body } = await recipes.thumbnail(svg('width="80000" height="40000"', content));
  const small = await open('thumbnail-of-svg.webp', body);
  expect([small.width, small.height, pixelAt(small, 60, 64)[3]]).toEqual([256, 128, 0]);
  expectNear(
    boxOf(small, (_, __, blue) => blue > 128),
    { x0: 96, y0: 32, x1: 160, y1: 96 },
    1,
  );
});

const NOISE = '<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="8"/></filter>';
test.each([
  ['an empty file', 422, /it is empty/, () => Buffer.alloc(0)],
  ['a file of text', 422, /not a PNG/, () => Buffer.from('examples/assets/rocket.jpg')],
  ['half of an SVG', 422, /cannot read SVG: .*line 1/, () => svg('', '<g>')],
  ['a PNG bomb', 413, /budget\.memoryBytes/, () => blackPng(9000)],
  ['a PNG past any budget', 413, /pixels/, () => blackPng(16_400)],
  [
    'a slow SVG',
    413,
    /budget\.work/,
    () => svg('width="256" height="256"', NOISE + '<rect width="256" height="256" filter="url(#f)"/>'.repeat(2000)),
  ],
])('the thumbnail of %s is refused with %i and the cause', async (_, status, cause, make) => {
  expect(await recipes.thumbnail(make())).toEqual({ status, type: 'text/plain', body: expect.stringMatching(cause) });
});

test('the social card cuts its title at three lines, and shows the middle of the avatar in a disc', async () => {
  const avatar = new (load('inkstrip').Pixmap)(300, 100);
  avatar.fill('red');
  avatar.fill('lime', new (load('inkstrip').Rect)(100, 0, 200, 100));
  const title =
    'How we drew a million charts a day on two cores, and what it taught us about memory, fonts and patience';
  const card = await open('card.png', recipes.socialCard({ title, author: 'The inkstrip blog', avatar }));

  expect([card.width, card.height]).toEqual([1200, 630]);
  expectNear(pixelAt(card, 600, 20), [0x38, 0x20, 0x60, 255], 1);
  const isWhite = (red, green, blue) => red + green + blue === 765;
  expect(runsOf(630, (y) => runsOf(1200, (x) => card.data[4 * (1200 * y + x) + 2] === 255).length > 0)).toHaveLength(3);
  const ink = boxOf(card, isWhite);
  expect([ink.x0 >= 80, ink.x1 <= 1120, ink.y0 >= 80, ink.y1 <= 80 + 3 * 1.2 * 76]).toEqual([true, true, true, true]);
  expectNear(
    boxOf(card, (red, green) => red < 30 && green > 150),
    { x0: 80, y0: 450, x1: 180, y1: 550 },
    1,
  );
  expect(boxOf(card, (red, green) => red > 150 && green < 100).x1).toBe(0);
  expect(pixelAt(card, 85, 455)[1]).toBe(0x20);
  expectNear(
    boxOf(card, (red, _, blue) => red === 255 && blue === 0),
    { x0: 205, y0: 485, y1: 519 },
    4,
  );
});

test('the report has every row as text, over as many pages as it needs', async () => {
  const rows = Array.from({ length: 70 }, (_, i) => ({ name: `Région ${i + 1}`, value: 10 + ((37 * i) % 91) }));
  const pdf = await openInPdfJs(save('report.pdf', await buffer(recipes.report('Sales', rows))));
  expect([pdf.numPages, (await pdf.getMetadata()).info.Title]).toEqual([3, 'Sales']);
  const largest = Math.max(...rows.map(({ value }) => value));
  for (let number = 1; number <= 3; number++) {
    const [page, own] = [await pdf.getPage(number), rows.slice(30 * (number - 1), 30 * number)];
    const texts = (await page.getTextContent()).items.map(({ str }) => str.trim()).filter(Boolean);
    expect(texts).toEqual(['Sales', ...own.flatMap(({ name, value }) => [name, `${value}`]), `Page ${number} of 3`]);
    const bars = (await page.getOperatorList()).argsArray.map((args) => args?.[2]).filter((box) => box?.[0] === 279);
    expect(bars).toHaveLength(own.length);
    expectNear(
      bars.map((box) => box[2] - 279),
      own.map(({ value }) => (260 * value) / largest),
      0.01,
    );
  }
});

test('the diagram is drawn at twice its size, with its label centred and its warnings told', async () => {
  const { png, warnings } = recipes.diagramToPng(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 240 80">
    <marker id="head" orient="auto" refX="6" refY="3" markerWidth="6" markerHeight="6"><path d="M0 0L6 3L0 6z" fill="red"/></marker>
    <rect x="120" y="20" width="110" height="40" fill="#ccf"/>
    <path d="M10 40H120" stroke="#c00" stroke-width="2" marker-end="url(#head)"/>
    <foreignObject x="120" y="20" width="110" height="40">
      <div xmlns="http://www.w3.org/1999/xhtml" style="text-align: center; font: 16px/40px sans-serif">THE <b>END</b></div>
    </foreignObject>
    <image href="logo.png" width="10" height="10"/>
  </svg>`);
  const diagram = await open('diagram.png', png);
  expect([diagram.width, diagram.height, pixelAt(diagram, 0, 0)]).toEqual([480, 160, [255, 255, 255, 255]]);
  expect(boxOf(diagram, (...rgb) => rgb.join() === '204,204,255')).toEqual({ x0: 240, y0: 40, x1: 460, y1: 120 });
  expectNear(
    boxOf(diagram, (red, green) => red > 230 && green < 128),
    { x0: 216, y0: 68, x1: 240, y1: 92 },
    1,
  );
  const label = boxOf(diagram, (red) => red < 60);
  expectNear([(label.x0 + label.x1) / 2, (label.y0 + label.y1) / 2, label.y1 - label.y0], [350, 80, 23], 3);
  expect(warnings).toEqual([expect.stringContaining('logo.png')]);
});
