// Draws the example pictures as PNG files: those named on the command line, or all of them, the animated chart and the report.
// Usage: node examples/run.mjs [--width pixels] [--out folder] [name...]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { encodePng } from 'inkstrip/codec';
import { FORMATS, encodeChart, title } from './animated-chart.mjs';
import { loadExample, pictureNames } from './gallery/catalog.mjs';
import { examplePixels } from './gallery/page/example-output.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    width: { type: 'string' },
    out: { type: 'string', default: fileURLToPath(new URL('../out/', import.meta.url)) },
  },
});
if (values.width !== undefined && !/^[1-9]\d*$/.test(values.width)) {
  throw new RangeError(`--width must be a whole number of pixels, got ${values.width}`);
}

mkdirSync(values.out, { recursive: true });
for (const name of positionals.length > 0 ? positionals : pictureNames) {
  const [example, assets] = await loadExample(name);
  const file = join(values.out, `${name}.png`);
  writeFileSync(file, encodePng(examplePixels(example, assets, values.width && Number(values.width))));
  console.log(`${file}  ${example.title}`);
}
if (positionals.length === 0 && values.width === undefined) {
  for (const format of FORMATS) {
    const file = join(values.out, `animated-chart.${format}`);
    writeFileSync(file, encodeChart(format));
    console.log(`${file}  ${title}`);
  }
  const file = join(values.out, 'report.pdf');
  writeFileSync(file, (await import('./report.mjs')).reportPdf());
  console.log(`${file}  A report with charts, a table, links and an outline`);
}
