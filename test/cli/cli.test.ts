import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { decodeImage, detectImageFormat } from 'inkstrip/codec';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { checkedPdf, skipsTools, textOf } from '../export/tools.mjs';

const RED = '<svg width="4" height="4"><rect width="4" height="4" fill="red"/></svg>';
let cwd;
const write = (file, text) => writeFileSync(join(cwd, file), text);
const read = (file) => readFileSync(join(cwd, file));

function run(line, input?) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('dist/node/cli.js'), ...line.split(' ')], {
    cwd,
    input,
  });
  return { status, stdout, stderr: String(stderr) };
}

beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'inkstrip-'));
  mkdirSync(join(cwd, 'in'));
  write('red.svg', RED);
});
afterEach(() => rmSync(cwd, { recursive: true }));

test('converts good files past a bad one, and reads images only inside the folder', () => {
  const output = () => [...decodeImage(read('out/good.png')).data];
  symlinkSync('../red.svg', join(cwd, 'in/link.svg'));
  write('in/good.svg', '<svg width="4" height="4"><image href="../red.svg"/><image href="link.svg"/></svg>');
  write('in/bad.svg', '<svg>');
  expect(run('in/bad.svg in/good.svg -o out -w 1 -b blue')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/bad.svg[^]*red.svg: it is outside[^]*link.svg: it is outside/),
  });
  expect(readdirSync(join(cwd, 'out'))).toEqual(['good.png']);
  expect(output()).toEqual([0, 0, 255, 255]);
  expect(run('in/good.svg -o out -w 1 --resources .').status).toBe(0);
  expect(output()).toEqual([255, 0, 0, 255]);
});

test('keeps each file to the budget that is given', () => {
  expect(run('red.svg -w 2000 --max-memory 1')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('memoryBytes'),
  });
  expect(run('red.svg -w 2000 --max-work 10').stderr).toContain('budget.work');
  expect(run('red.svg -w 2000 --max-memory 32 --max-work 1e9 --timeout 1e6').status).toBe(0);
});

test('writes each format, to a file or a pipe', () => {
  expect([run('red.svg -o a.JPG -q 90').status, run('red.svg -f webp -s 2').status]).toEqual([0, 0]);
  const files = [read('a.JPG'), read('red.webp'), run('- -H 6', RED).stdout];
  expect(files.map((file) => [detectImageFormat(file), decodeImage(file).width])).toEqual([
    ['jpeg', 4],
    ['webp', 8],
    ['png', 6],
  ]);
  for (const file of files) expect(decodeImage(file).data[0]).toBeGreaterThan(245);
});

test('draws text in the font that is given', () => {
  // In this font, U+2588 is a block that fills its cell.
  write('text.svg', '<svg width="4" height="4"><text x="-9" y="20" font-size="40">\u2588</text></svg>');
  write('a.ttf', readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));
  expect(decodeImage(run('text.svg -o - --font a.ttf --no-system-fonts').stdout).isOpaque()).toBe(true);
});

test.each([
  ['red.svg -w nope', /--width must be .* "nope"/],
  ['red.svg -o a.gif', /format must be/],
  ['red.svg red.svg -o a.png', /need a folder/],
  ['red.svg red.svg a.png', /need a folder or a PDF as their output, not a.png/],
  ['red.svg --zoom 2', /no option --zoom; did you mean --scale/],
  ['red.svg --widht 2', /did you mean --width/],
  ['red.svg -height 2', /did you mean --height/],
  ['red.svg --font gone.ttf', /gone.ttf: there is no such file/],
  ['red.svg --font red.svg', /--font red.svg: damaged font/],
  ['red.svg --no-system-fonts --font-family Gone', /no font called Gone/],
])('%s is wrong usage', (line, message) => {
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('never writes over an input', () => {
  expect(run('red.svg -o red.svg -f png').status).toBe(1);
  expect(String(read('red.svg'))).toBe(RED);
});

test('writes through a link, keeps the mode, and knows an input by any name', () => {
  writeFileSync(join(cwd, 'real.png'), 'old', { mode: 0o600 });
  symlinkSync('real.png', join(cwd, 'link.png'));
  expect(run('red.svg -o link.png').status).toBe(0);
  expect([detectImageFormat(read('real.png')), statSync(join(cwd, 'real.png')).mode & 0o777]).toEqual(['png', 0o600]);
  symlinkSync('.', join(cwd, 'here'));
  expect(run('red.svg -f png -o here/red.svg')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is an input'),
  });
  expect(String(read('red.svg'))).toBe(RED);
  expect(run(`red.svg -o ${'n'.repeat(250)}.png`).status).toBe(0);
});

test("a JPEG's translucent background lies over white", () => {
  const { stdout } = run('- -f jpg -b #0003', '<svg width="8" height="8"/>');
  expect(Math.abs(decodeImage(stdout).data[0] - 204)).toBeLessThanOrEqual(1);
});

test.each([
  ['red.svg out.png -h 10', 'out.png', 10],
  ['red.svg -w 6px out.webp', 'out.webp', 6],
  ['red.svg in -s 2x', 'in/red.png', 8],
  ['red.svg --dpi 288', 'red.png', 12],
])('%s is taken as it is meant', (line, file, side) => {
  expect(run(line)).toMatchObject({ status: 0, stderr: '' });
  expect(decodeImage(read(file)).height).toBe(side);
});

test('a size in pixels outranks --dpi, which is noted in the PNG', () => {
  const png = run('red.svg -o - -w 5 --dpi 300').stdout;
  expect([decodeImage(png).width, png.readUint32BE(png.indexOf('pHYs') + 4)]).toEqual([5, 11811]);
});

test('expands globs, and keeps the folders that they go through', () => {
  mkdirSync(join(cwd, 'in/deep'));
  for (const file of ['in/a.svg', 'in/deep/a.svg', '[x].svg']) write(file, RED);
  expect(run('in/**/*.svg [x].svg -o out').status).toBe(0);
  expect(readdirSync(join(cwd, 'out'), { recursive: true }).sort()).toEqual(['[x].png', 'a.png', 'deep', 'deep/a.png']);
});

test('says in plain words what is wrong with each input', () => {
  run('red.svg');
  write('empty.svg', '');
  expect(run('gone.svg in red.png empty.svg *.svgz red.svg -o red.svg/x/').stderr.trim().split('\n')).toEqual([
    'gone.svg: there is no such file',
    'in: it is a folder; for the files in it, give "in/*.svg"',
    'red.png: cannot read SVG: it is a PNG image',
    'empty.svg: cannot read SVG: it is empty',
    '*.svgz: no file matches it',
    'red.svg: cannot write red.svg/x/red.png: a part of its path is not a folder',
  ]);
});

test('says what it wrote on a terminal', () => {
  write('terminal.cjs', 'process.stderr.isTTY = true');
  const { stderr } = spawnSync(process.execPath, ['-r', './terminal.cjs', resolve('dist/node/cli.js'), 'red.svg'], {
    cwd,
  });
  expect(String(stderr)).toContain('red.svg: wrote red.png (4x4, 1 kB)');
});

test.skipIf(skipsTools)(
  'several inputs become the pages of a PDF, with their text, and a bad one is left out',
  async () => {
    const labelled = (word) =>
      `<svg width="210mm" height="297mm"><text x="9" y="40" font-size="20">${word}</text></svg>`;
    write('a.svg', labelled('First <tspan fill="red" stroke="blue">page</tspan>'));
    write('b.svg', '<svg');
    write('c.svg', labelled('Second'));
    expect(run('a.svg b.svg c.svg both.pdf')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^b.svg: /) });
    const path = await checkedPdf('cli', read('both.pdf'));
    expect(await textOf(path)).toBe('First page\n\n\fSecond\n\n\f');
    expect(String(read('both.pdf'))).toContain('/MediaBox[0 0 595.276 841.89]');
    expect(run('a.svg c.svg -f pdf').status).toBe(0);
    expect(await textOf(join(cwd, 'c.pdf'))).toBe('Second\n\n\f');
  },
);
