import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { Agent, createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { Image, createCanvas, loadImage } from 'inkstrip/canvas2d';
import { decodeImage, encodeJpeg, encodePng } from 'inkstrip/codec';
import { variedPixmap } from '../codec/samples';
import { pixelAt } from '../support/pictures';

const picture = variedPixmap(64, 64, true);
const png = Buffer.from(encodePng(picture));

let [origin, otherOrigin] = [];
const seen = [];
let openCount = 0;

const COMPRESSORS = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync, identity: (bytes) => bytes };

function answer(request, response) {
  const [, route, argument] = request.url.split('/');
  seen.push(request.headers);
  openCount++;
  response.on('close', () => openCount--);
  const redirect = (location, status = 302) => response.writeHead(status, { location }).end();
  if (route === 'image') response.end(png);
  else if (route === 'hops')
    redirect(argument > 1 ? `${argument - 1}` : '../image', [301, 302, 303, 307, 308][argument % 5]);
  else if (route === 'coded') response.writeHead(200, { 'content-encoding': argument }).end(COMPRESSORS[argument](png));
  else if (route === 'swelling')
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(2e6)));
  else if (route === 'broken-gzip')
    response
      .writeHead(200, { 'content-encoding': 'gzip' })
      .write(gzipSync(png).subarray(0, 99), () => response.destroy());
  else if (route === 'away') redirect(`${otherOrigin}/image`);
  else if (route === 'to-file') redirect('file:///image.png');
  else if (route === 'stall') response.write(png.subarray(0, 40));
  else if (route === 'claim') response.writeHead(200, { 'content-length': 1.1e9 }).write(png);
  else if (route === 'broken')
    response.writeHead(200, { 'content-length': png.length }).write(png.subarray(0, 99), () => response.destroy());
  else if (route === 'endless') {
    const send = () => response.destroyed || response.write(Buffer.alloc(1 << 16), send);
    send();
  } else if (route !== 'silent') response.writeHead(404).end();
}

const servers = [createServer(answer), createServer(answer)];
beforeAll(async () => {
  await Promise.all(servers.map((server) => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))));
  [origin, otherOrigin] = servers.map((server) => `http://127.0.0.1:${server.address().port}`);
});
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

const expectAllClosed = () => vi.waitFor(() => expect(openCount).toBe(0), { timeout: 20_000 });

// Options are passed to node:http, and without any `fetch` is used.
describe.each([
  ['fetch', {}],
  ['node:http', { requestOptions: {} }],
])('by %s', (_, base) => {
  const load = (path, options) => loadImage(origin + path, { ...base, ...options });

  test('follows redirects up to a limit, and only to the web', async () => {
    expect((await load('/hops/20')).width).toBe(64);
    await expect(load('/hops/21')).rejects.toThrow(
      `cannot load ${origin}/hops/21: it redirects more than maxRedirects (20)`,
    );
    expect((await load('/hops/2', { maxRedirects: 2 })).width).toBe(64);
    await expect(load('/hops/1', { maxRedirects: 0 })).rejects.toThrow('maxRedirects (0)');
    await expect(load('/to-file')).rejects.toThrow('redirects to a file: URL');
  });

  test('undoes a Content-Encoding, and limits what comes out of it', async () => {
    for (const coding of Object.keys(COMPRESSORS)) expect((await load(`/coded/${coding}`)).width).toBe(64);
    await expect(load('/swelling', { maxBytes: 1e6 })).rejects.toThrow('maxBytes (1000000)');
    await expect(load('/broken-gzip')).rejects.toThrow(`cannot load ${origin}/broken-gzip`);
  });

  test('stops at a size, naming the URL', async () => {
    await expect(load('/claim')).rejects.toThrow(
      `${origin}/claim: it has 1100000000 bytes, more than maxBytes (268435456)`,
    );
    await expect(load('/endless', { maxBytes: 1e6 })).rejects.toThrow(/endless: .*maxBytes \(1000000\)/);
    expect((await load('/image', { maxBytes: png.length })).width).toBe(64);
    await expectAllClosed();
  });

  test.each(['/stall', '/silent'])('stops %s at a time or a signal', async (path) => {
    await expect(load(path, { timeoutMs: 40 })).rejects.toThrow(`${origin}${path}: it took longer than timeoutMs (40)`);
    await expect(load(path, { signal: AbortSignal.timeout(40) })).rejects.toMatchObject({ name: 'TimeoutError' });
    await expect(load('/image', { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
    await expectAllClosed();
  });

  test('sends a user and password to their own origin only, and keeps the password out of errors', async () => {
    const withUser = origin.replace('//', '//ann:p%40ss@');
    await loadImage(`${withUser}/away`, base);
    expect(seen.slice(-2).map((headers) => headers.authorization)).toEqual([`Basic ${btoa('ann:p@ss')}`, undefined]);
    await expect(loadImage(`${withUser}/none`, base)).rejects.toThrow(
      `cannot load ${origin.replace('//', '//ann@')}/none: the server answered 404`,
    );
  });

  test('names the URL of a connection that breaks', () =>
    expect(load('/broken')).rejects.toThrow(`cannot load ${origin}/broken: `));
});

test('a URL has 30 seconds by default', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const refusal = expect(loadImage(`${origin}/silent`, { requestOptions: {} })).rejects.toThrow('timeoutMs (30000)');
  vi.advanceTimersByTime(30_000);
  vi.useRealTimers();
  await refusal;
});

test("takes @napi-rs/canvas's options", async () => {
  const agent = new Agent();
  const connect = vi.spyOn(agent, 'createConnection');
  const headers = { 'X-Token': 'a', Cookie: 'b=c' };
  const image = await loadImage(new URL(`${origin}/away`), {
    alt: 'Stripes',
    requestOptions: { headers, agent, auth: 'x:y' },
  });
  expect([image.alt, connect.mock.calls.length]).toEqual(['Stripes', 2]);
  expect(seen.slice(-2).map((sent) => [sent['x-token'], sent.cookie, sent.authorization])).toEqual([
    ['a', 'b=c', `Basic ${btoa('x:y')}`],
    ['a', undefined, undefined],
  ]);
  await expect(loadImage(`${origin}/stall`, { requestOptions: { signal: AbortSignal.timeout(20) } })).rejects.toThrow(
    /timeout/,
  );
  await expect(loadImage(`${origin}/silent`, { requestOptions: { timeout: 20 } })).rejects.toThrow('silent for 20 ms');
});

test("a new source ends an image's download", async () => {
  const image = new Image();
  image.src = `${origin}/stall`;
  await vi.waitFor(() => expect(openCount).toBe(1), { timeout: 20_000 });
  image.src = `${origin}/image`;
  await image.decode();
  expect([image.width, image.complete]).toEqual([64, true]);
  await expectAllClosed();
});

test('loads every kind of source, with a scheme in any case', async () => {
  const path = join(mkdtempSync(join(tmpdir(), 'inkstrip-')), 'a b.png');
  writeFileSync(path, png);
  const urls = [
    ` DATA:image/png;BASE64,${png.toString('base64')}`,
    pathToFileURL(path).href.replace('file', 'FILE'),
    URL.createObjectURL(new Blob([png])),
    `${origin.toUpperCase()}/image`,
  ];
  const sources = [...urls, path, pathToFileURL(path), png, png.toJSON(), new Blob([png]), Readable.from([png])];
  expect((await Promise.all(sources.map(loadImage))).map((image) => image.width)).toEqual(sources.map(() => 64));
  for (const src of urls) await Object.assign(new Image(), { src }).decode();
  await expect(loadImage(path, { maxBytes: 99 })).rejects.toThrow('maxBytes (99)');
  await expect(loadImage(png, { maxPixels: 99 })).rejects.toThrow('maxPixels (99)');
  await expect(loadImage(png, { timeoutMs: -1 })).rejects.toThrow('timeoutMs must be');
});

test('a stream that stalls or is too long is destroyed', async () => {
  const [stalled, long] = [new Readable({ read() {} }), Readable.from([png, png])];
  await expect(loadImage(stalled, { timeoutMs: 10 })).rejects.toThrow('timeoutMs (10)');
  await expect(loadImage(long, { maxBytes: png.length })).rejects.toThrow('maxBytes');
  expect([stalled.destroyed, long.destroyed]).toEqual([true, true]);
});

function pixelsOf(image) {
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

test.each([
  ['PNG', png, 400],
  ['JPEG', Buffer.from(encodeJpeg(picture)), 10],
])('a %s that lacks its end shows what there is, from bytes that are then reused', async (_, file, missingBytes) => {
  const cut = Buffer.from(file.subarray(0, -missingBytes));
  expect(() => decodeImage(cut)).toThrow('truncated');
  const [loading, image] = [loadImage(cut), Object.assign(new Image(), { src: cut })];
  cut.fill(0);
  for (const shown of [await loading, image])
    expect(pixelAt(pixelsOf(shown), 9, 30)).toEqual(pixelAt(decodeImage(file), 9, 30));
});

test('a photo of some megabytes loads though its bytes are reused, or its file deleted, straight after the call', async () => {
  const photo = variedPixmap(1000, 800, true);
  const file = encodePng(photo, { level: 0 });
  expect(file.length).toBeGreaterThan(2 << 20);
  const folder = mkdtempSync(join(tmpdir(), 'inkstrip-'));
  writeFileSync(join(folder, 'upload'), file);
  const expected = pixelAt(decodeImage(file), 900, 700);
  const loading = [loadImage(file), loadImage(join(folder, 'upload'))];
  file.fill(0);
  rmSync(folder, { recursive: true });
  for (const image of await Promise.all(loading)) expect(pixelAt(pixelsOf(image), 900, 700)).toEqual(expected);
});

test("toBuffer takes node-canvas's resolution, palette and chromaSubsampling", () => {
  const canvas = createCanvas(16, 16);
  const withResolution = canvas.toBuffer('image/png', { resolution: 300 });
  expect(withResolution.readUInt32BE(withResolution.indexOf('pHYs') + 4)).toBe(11811);
  for (const palette of [true, 16, new Uint8ClampedArray(8)])
    expect(canvas.toBuffer('image/png', { palette })[25]).toBe(3);
  expect(canvas.toBuffer('image/png', { resolution: 'high', palette: {} })).toEqual(canvas.toBuffer());
  const lumaSampling = (file) => file[file.indexOf(Buffer.of(255, 0xc0)) + 11];
  expect(
    [true, false].map((chromaSubsampling) => lumaSampling(canvas.toBuffer('image/jpeg', { chromaSubsampling }))),
  ).toEqual([0x22, 0x11]);
});
