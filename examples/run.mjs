// Draws the example pictures into out/: all of them, or those named on the command line.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encodePng } from 'inkstrip/codec';

const folder = fileURLToPath(new URL('../out/', import.meta.url));
const known = readdirSync(new URL('pictures/', import.meta.url)).map((file) => basename(file, '.mjs'));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;

/** An asset is a file of an npm package, or './name' in examples/assets. */
function readAsset(name) {
  return readFileSync(
    name.startsWith('./') ? new URL(`assets/${name}`, import.meta.url) : createRequire(import.meta.url).resolve(name),
  );
}

mkdirSync(folder, { recursive: true });
for (const name of names) {
  if (!known.includes(name)) throw new Error(`No picture is called ${name}. There are: ${known.join(', ')}.`);
  const { title, assets = {}, draw } = await import(`./pictures/${name}.mjs`);
  const loaded = Object.fromEntries(Object.entries(assets).map(([key, asset]) => [key, readAsset(asset)]));
  writeFileSync(`${folder}${name}.png`, encodePng(draw(loaded)));
  console.log(`${folder}${name}.png  ${title}`);
}
