// Icon sets at 256 pixels beside resvg, parsing included.
import { readFileSync, readdirSync } from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import { renderSvg } from 'inkstrip/svg';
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
