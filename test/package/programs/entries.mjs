import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
for (const entry of process.argv.slice(2)) {
  const imported = await import(entry);
  assert.ok(Object.keys(imported).length > 0, entry);
  for (const name of Object.keys(imported)) assert.equal(require(entry)[name], imported[name], `${entry}: ${name}`);
}
const { decodeImage, encodePng } = require('inkstrip/codec');
const { Canvas, Pixmap } = await import('inkstrip');
assert.ok(decodeImage(encodePng(new Canvas(1, 1).flush())) instanceof Pixmap);
