// Serves one folder to this machine only.
import { once } from 'node:events';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.gif': 'image/gif',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.jpg': 'image/jpeg',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

/** Port 0 takes any free port. */
export async function serveFolder(folder, port) {
  // Files are read once, so no request ever names a path on the disk.
  const files = new Map(
    readdirSync(folder, { recursive: true })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [
        encodeURI(`/${path.replaceAll(sep, '/')}`),
        { type: TYPES[extname(path)] ?? 'application/octet-stream', body: readFileSync(join(folder, path)) },
      ]),
  );
  const server = createServer((request, response) => {
    const [path] = request.url.split('?');
    const file = files.get(path === '/' ? '/index.html' : path);
    if (!['GET', 'HEAD'].includes(request.method)) response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!file) response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
    else response.writeHead(200, { 'content-type': file.type, 'cache-control': 'no-cache' }).end(file.body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const bound = server.address();
  return { url: `http://${bound.address}:${bound.port}/`, close: () => server.close().closeAllConnections() };
}
