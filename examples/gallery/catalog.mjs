// Finds the example pictures and their assets, for `npm start` and for the gallery's build.
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = new URL('../pictures/', import.meta.url);

export const pictureNames = readdirSync(folder)
  .filter((file) => file.endsWith('.mjs'))
  .map((file) => basename(file, '.mjs'))
  .sort();

export function pictureUrl(name) {
  if (!pictureNames.includes(name)) {
    throw new Error(`No picture is called ${name}. There are: ${pictureNames.join(', ')}.`);
  }
  return new URL(`${name}.mjs`, folder);
}

/** An asset is a file of an npm package, or './name' in examples/assets. */
export function assetFile(name) {
  return name.startsWith('./')
    ? fileURLToPath(new URL(`../assets/${name}`, import.meta.url))
    : createRequire(import.meta.url).resolve(name);
}

export function readAsset(name) {
  return readFileSync(assetFile(name));
}

/** An example's module, and the bytes of its assets by key. */
export async function loadExample(name) {
  const example = await import(pictureUrl(name));
  const assets = Object.entries(example.assets ?? {}).map(([key, asset]) => [key, readAsset(asset)]);
  return [example, Object.fromEntries(assets)];
}
