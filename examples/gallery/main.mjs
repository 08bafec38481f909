// Builds the gallery into out/gallery and serves it.
// Usage: node examples/gallery/main.mjs [--port number]
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildGallery } from './build.mjs';
import { serveFolder } from './server.mjs';

function fail(message) {
  console.error(message);
  process.exit(1);
}

const { port } = parseArgs({ options: { port: { type: 'string', default: '4173' } } }).values;
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`--port must be a number from 0 to 65535, got ${port}`);

const folder = fileURLToPath(new URL('../../out/gallery', import.meta.url));
await buildGallery(folder);
try {
  const { url } = await serveFolder(folder, Number(port));
  console.log(`The gallery is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  if (error.code !== 'EADDRINUSE') throw error;
  fail(`Port ${port} is in use. To take any free port: npm run gallery -- --port 0`);
}
