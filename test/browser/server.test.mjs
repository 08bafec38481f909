import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../examples/gallery/server.mjs';

test('the server listens on loopback, and serves nothing outside its folder', async () => {
  const root = mkdtempSync(join(tmpdir(), 'gallery-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'site'));
  writeFileSync(join(root, 'site/index.html'), 'inside');
  writeFileSync(join(root, 'outside.txt'), 'outside');
  const { url, close } = await serveFolder(join(root, 'site'), 0);
  onTestFinished(close);
  // Unlike fetch, this sends the path as it is written.
  const statusOf = (path) =>
    new Promise((resolve) => get(url, { path }, (reply) => resolve(reply.resume().statusCode)));

  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect(await (await fetch(`${url}?query`)).text()).toBe('inside');
  for (const path of ['/../outside.txt', '/%2e%2e/outside.txt', '/%', '/missing']) {
    expect(await statusOf(path), path).toBe(404);
  }
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});
