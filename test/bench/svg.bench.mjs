// SVG beside resvg, parsing included: icon sets at 256 pixels, and documents full of text or of filters.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Resvg } from '@resvg/resvg-js';
import { renderSvg } from 'inkstrip/svg';
import { FontLibrary } from 'inkstrip/text';
import { printTable, race } from './measure.mjs';

const options = { fitTo: { mode: 'width', value: 256 }, font: { loadSystemFonts: false }, logLevel: 'off' };
const engines = [(file) => renderSvg(file, { width: 256 }).data, (file) => new Resvg(file, options).render().pixels];

/** Whether under 1% of the channels differ by more than 48 of 255. */
function matches(a, b) {
  let wrong = 0;
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > 48) wrong++;
  return a.length === b.length && wrong < a.length / 100;
}

const rows = [];
for (const name of ['@twemoji/svg', 'flag-icons/flags/4x3']) {
  const folder = new URL(`../../node_modules/${name}/`, import.meta.url);
  const files = readdirSync(folder)
    .filter((file) => file.endsWith('.svg'))
    .map((file) => readFileSync(new URL(file, folder)));
  const matching = files.filter((file) => matches(...engines.map((render) => render(file)))).length;
  const [ours, theirs] = await race(
    engines.map((render) => () => files.forEach((file) => render(file))),
    { minRounds: 4 },
  );
  rows.push([name, `${matching}/${files.length}`, ours / files.length, theirs / files.length, theirs / ours]);
}
printTable('SVG at 256 px', ['Set', 'Matching', 'inkstrip ms', 'resvg ms', 'Speed ratio'], rows);

// In a process of their own, so that ECharts is not on the heap of the one that is timed.
const { FILTER_DOCUMENTS, TEXT_DOCUMENTS } = JSON.parse(
  execFileSync(process.execPath, [fileURLToPath(new URL('svg-documents.mjs', import.meta.url))], {
    maxBuffer: 1 << 24,
  }),
);
const fontFiles = ['Sans', 'Sans-Bold', 'SansMono'].map((name) =>
  fileURLToPath(new URL(`../../node_modules/dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`, import.meta.url)),
);
const fonts = new FontLibrary({ systemFonts: false });
for (const file of fontFiles) fonts.addFile(file);

function ours(source) {
  // A change to the library makes it forget the lines that it has shaped, as if each round's text were new.
  fonts.setGeneric('serif', 'DejaVu Sans');
  return renderSvg(source, { fonts }).data;
}

for (const [title, documents, files] of [
  ['SVG full of text', TEXT_DOCUMENTS, fontFiles],
  ['SVG full of filters', FILTER_DOCUMENTS, []],
]) {
  const theirs = (source) =>
    new Resvg(source, { font: { loadSystemFonts: false, fontFiles: files }, logLevel: 'off' }).render().pixels;
  const results = [];
  for (const [name, text] of Object.entries(documents)) {
    const source = Buffer.from(text);
    const times = await race([() => ours(source), () => theirs(source)], { seconds: 1 });
    results.push([name, matches(ours(source), theirs(source)) ? 'yes' : 'no', ...times, times[1] / times[0]]);
  }
  printTable(title, ['Document', 'Matching', 'inkstrip ms', 'resvg ms', 'Speed ratio'], results);
}
