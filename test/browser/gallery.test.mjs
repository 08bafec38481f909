import { execFile } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { promisify } from 'node:util';
import { Pixmap } from 'inkstrip';
import { decodeAnimation, decodeImage } from 'inkstrip/codec';
import { encodePdf } from 'inkstrip/pdf';
import { encodeSvg } from 'inkstrip/svg-export';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, skipsBrowser } from '../support/chromium.mjs';
import { expectAlike, pixelAt } from '../support/pictures';
import { DESKTOP, PHONE, dropFile, openPage, outputOf, pixelsOf, screenOf, visit } from './page.mjs';
import { loadExample } from '../../examples/gallery/catalog.mjs';
import { examplePicture } from '../../examples/gallery/page/example-output.mjs';
import { serveFolder } from '../../examples/gallery/server.mjs';

const FOLDER = 'out/browser-test';
const NAMES = readdirSync('examples/pictures').map((file) => file.replace('.mjs', ''));
const [OVAL_INK, PAPER] = [
  [0x24, 0x60, 0x8f, 255],
  [0xfb, 0xfa, 0xf7, 255],
];

const node = (...words) => promisify(execFile)(process.execPath, words);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">${body}</svg>`;

describe.skipIf(skipsBrowser)('the gallery', () => {
  const problems = [];
  const pages = {};
  let browser, server;

  beforeAll(async () => {
    // The build runs outside vitest, whose imports of inkstrip lead to src.
    const build = `import('./examples/gallery/build.mjs').then(({ buildGallery }) => buildGallery('${FOLDER}/site'))`;
    [browser] = await Promise.all([launchChromium(), node('--eval', build)]);
    server = await serveFolder(`${FOLDER}/site`, 0);
    pages.desktop = await openPage(browser, server.url, DESKTOP, problems);
    pages.phone = await openPage(browser, server.url, { ...PHONE, colorScheme: 'dark' }, problems);
  });
  afterEach(() => expect(problems.splice(0), 'console errors').toEqual([]));
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  test('lists every example with its source, and draws none until it is near', async () => {
    const sources = await pages.desktop.locator('[data-example] pre').allTextContents();
    expect(sources).toEqual(NAMES.map((name) => readFileSync(`examples/pictures/${name}.mjs`, 'utf8')));
    await visit(pages.desktop, 'animation');
    expect(await pages.desktop.locator('[data-example] canvas[style]').count()).toBe(0);
  });

  test.for([
    ['pdf', encodePdf],
    ['svg', encodeSvg],
  ])('an example downloads as the %s that Node writes', async ([format, encode]) => {
    const [example, assets] = await loadExample('specimen');
    const article = await visit(pages.desktop, 'example-specimen');
    const button = article.getByRole('button', { name: `Download ${format}` });
    const [download] = await Promise.all([pages.desktop.waitForEvent('download'), button.click()]);
    const expected = Buffer.from(encode(examplePicture(example, assets), { title: example.title }));
    expect(download.suggestedFilename()).toBe(`specimen.${format}`);
    expect(readFileSync(await download.path()).equals(expected)).toBe(true);
  });

  test.for([
    ['desktop', 1],
    ['phone', 3],
  ])('on a %s, at density %i, every example has the bytes that Node draws', async ([device, density]) => {
    const page = pages[device];
    const box = await page.locator('[data-example] .stage').first().boundingBox();
    const width = Math.floor(box.width * density);
    const drawnByNode = node('examples/run.mjs', '--width', `${width}`, '--out', `${FOLDER}/${device}`);
    const shown = {};
    for (const name of NAMES) shown[name] = await pixelsOf((await visit(page, `example-${name}`)).locator('canvas'));
    await drawnByNode;
    for (const name of NAMES) {
      const expected = decodeImage(readFileSync(`${FOLDER}/${device}/${name}.png`));
      expect(new Set(expected.data).size, `${name} is not blank`).toBeGreaterThan(50);
      expectAlike(`gallery ${device} ${name}`, shown[name], expected, { max: 0 });
    }
  });

  test('on a phone, a picture reaches the screen without resampling', async () => {
    const canvas = (await visit(pages.phone, 'example-specimen')).locator('canvas');
    const [drawn, box, screen] = [await pixelsOf(canvas), await canvas.boundingBox(), await screenOf(pages.phone)];
    // The margin leaves out the rounded corners. An emulated screen puts boxes on whole CSS pixels.
    const [margin, left, top] = [30, 3 * Math.round(box.x), 3 * Math.round(box.y)];
    const inner = [drawn.width - 2 * margin, drawn.height - 2 * margin];
    const expected = new Pixmap(drawn.width, drawn.height, drawn.data).subset(margin, margin, ...inner);
    expectAlike('gallery screen', screen.subset(left + margin, top + margin, ...inner), expected, { max: 0 });
  });

  test('the animated chart is offered in three formats, and is still under reduced motion', async () => {
    const image = pages.desktop.locator('#chart img');
    await image.scrollIntoViewIfNeeded();
    await eventually(() => image.evaluate(({ currentSrc, naturalWidth }) => `${naturalWidth} ${currentSrc}`)).toMatch(
      /^640 .*still\.png$/,
    );
    const paths = await pages.desktop.locator('#chart a').allTextContents();
    expect(paths).toContain(await image.getAttribute('src'));
    expect(paths.map((path) => decodeAnimation(readFileSync(`${FOLDER}/site/${path}`)).frameCount)).toEqual([
      45, 45, 45,
    ]);
  });

  test('on a phone, nothing scrolls sideways', async () => {
    for (const id of ['animation', 'compare', 'ovals', 'tiles', 'svg']) await visit(pages.phone, id);
    await pages.phone.locator('summary').tap();
    expect(await pages.phone.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test('the animation waits for Play under reduced motion, then moves and reports its times', async () => {
    const section = await visit(pages.desktop, 'animation');
    const picture = () =>
      section
        .locator('canvas')
        .first()
        .evaluate((canvas) => canvas.toDataURL());
    const still = await picture();
    await section.getByRole('button', { name: 'Play' }).press('Enter');
    await eventually(async () => Number(await outputOf(section, 'rate'))).toBeGreaterThan(0);
    await section.getByRole('button', { name: 'Pause' }).press('Space');
    expect(await outputOf(section, 'draw')).toMatch(/^\d+\.\d ms$/);
    const paused = await picture();
    expect(paused === still).toBe(false);
    await pages.desktop.waitForTimeout(100);
    expect((await picture()) === paused).toBe(true);
  });

  test('the animation starts by itself otherwise', async () => {
    const page = await openPage(browser, server.url, { ...DESKTOP, reducedMotion: 'no-preference' }, problems);
    await eventually(async () => Number(await outputOf(page, 'rate'))).toBeGreaterThan(0);
    await page.close();
  });

  test("the third pane is the difference between our picture and the browser's", async () => {
    const section = await visit(pages.desktop, 'compare');
    const scenes = await section.locator('option').allTextContents();
    expect(scenes.length).toBeGreaterThan(1);
    for (const scene of scenes) {
      await section.getByRole('combobox').selectOption(scene);
      const [ours, theirs, shown] = await Promise.all((await section.locator('canvas').all()).map(pixelsOf));
      const apart = ours.data.map((value, i) => Math.abs(value - theirs.data[i]));
      const data = apart.map((value, i) => (i % 4 === 3 ? 255 : Math.min(4 * value, 255)));
      expectAlike(`gallery difference ${scene}`, shown, { ...ours, data }, { max: 0 });
      const largest = apart.reduce((a, b) => Math.max(a, b));
      expect(await outputOf(section, 'largest')).toBe(`${largest}`);
      // Two rasterizers never agree on every edge, but they draw the same scene.
      expect(largest).toBeGreaterThan(0);
      expectAlike(`gallery scene ${scene}`, ours, theirs, { farShare: 0.02 });
    }
  });

  test('the keyboard moves an oval by one pixel, which is ten on the screen', async () => {
    const { keyboard } = pages.desktop;
    const section = await visit(pages.desktop, 'ovals');
    await section.getByRole('button', { name: 'Oval 2' }).focus();
    await keyboard.press('Tab');
    const position = async () => (await outputOf(section, 'position')).match(/[\d.]+/g).map(Number);
    const [number, x, y] = await position();
    expect(number).toBe(3);
    // This oval is a circle of radius 5, clear of the others.
    const colorsAcross = async () => {
      const pixels = await pixelsOf(section.locator('canvas'));
      return [-4, 6].map((offset) => pixelAt(pixels, 10 * (x + offset) + 5, 10 * y + 5));
    };
    expect(await colorsAcross()).toEqual([OVAL_INK, PAPER]);
    for (let i = 0; i < 3; i++) await keyboard.press('ArrowRight');
    expect(await colorsAcross()).toEqual([PAPER, OVAL_INK]);
    const area = Number(await outputOf(section, 'area'));
    await section.getByLabel('First radius').fill('2');
    expect(area - Number(await outputOf(section, 'area'))).toBeCloseTo(Math.PI * (5 - 2) * 5, 0);
    await section.getByRole('button', { name: 'Oval 3' }).press('Shift+ArrowDown');
    expect(await position()).toEqual([3, x + 3, y + 0.1]);
  });

  test('a finger drags an oval without scrolling the page', async () => {
    const section = await visit(pages.phone, 'ovals');
    const handle = section.getByRole('button', { name: 'Oval 4' });
    const before = await handle.boundingBox();
    const [x, y] = [before.x + before.width / 2, before.y + before.height / 2];
    const session = await pages.phone.context().newCDPSession(pages.phone);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    for (const step of [1, 2, 3]) await touch('touchMove', { x: x - 20 * step, y: y - 30 * step });
    await touch('touchEnd');
    await eventually(async () => {
      const after = await handle.boundingBox();
      return [after.x - before.x, after.y - before.y].map(Math.round);
    }).toEqual([-60, -90]);
  });

  test('the overlay counts the tiles and strips of a square, and can be switched off', async () => {
    const section = await visit(pages.desktop, 'tiles');
    await section.getByRole('combobox').selectOption('Square');
    // The square spans rows 13.4 to 66.6 and columns 44.2 to 97.4: 14 rows of tile, fill, tile.
    const counts = await Promise.all(['tiles', 'edges', 'fills'].map((name) => outputOf(section, name)));
    expect(counts.map(Number)).toEqual([28, 28, 14]);
    const middle = async () => pixelAt(await pixelsOf(section.locator('canvas')), 425, 250);
    expect((await middle())[2]).toBeGreaterThan(150);
    await section.getByRole('checkbox', { name: 'Fills' }).press('Space');
    expect(await middle()).toEqual([0x2a, 0x31, 0x47, 255]);
    // The top fill holds rows 12 to 15, of which the square misses the first. A row is 6 pixels high.
    expect(pixelAt(await pixelsOf(section.locator('canvas')), 425, 12 * 6 + 3)).toEqual(PAPER);
  });

  test('a dropped SVG is drawn, and a malformed one shows its error and leaves the picture', async () => {
    const section = await visit(pages.desktop, 'svg');
    const halves = async () => {
      const pixels = await pixelsOf(section.locator('canvas'));
      return [-1, 0].map((offset) => pixelAt(pixels, pixels.width / 2 + offset, 9));
    };
    const expected = [
      [0, 128, 128, 255],
      [0, 0, 0, 0],
    ];
    await dropFile(section.locator('.stage'), 'half.svg', svg('<rect width="5" height="10" fill="teal"/>'));
    await eventually(() => outputOf(section, 'status')).toMatch(/^half\.svg: 480 × 480/);
    expect(await halves()).toEqual(expected);

    await dropFile(section.locator('.stage'), 'broken.svg', svg('\n<g></rect>'));
    await eventually(() => section.getByRole('alert').textContent()).toMatch(/broken\.svg.*line 2/);
    expect(await halves()).toEqual(expected);
  });

  test('the file picker opens from the keyboard, and warnings are listed', async () => {
    const section = await visit(pages.desktop, 'svg');
    const chooser = pages.desktop.waitForEvent('filechooser');
    await section.getByLabel('Choose a file').press('Enter');
    const buffer = Buffer.from(svg('<style>@import "missing.css";</style>'));
    await (await chooser).setFiles({ name: 'styled.svg', mimeType: 'image/svg+xml', buffer });
    await eventually(() => section.getByRole('listitem').allTextContents()).toEqual([
      expect.stringContaining('missing.css'),
    ]);
    expect(await section.locator('.error').textContent()).toBe('');
  });
});
