import type { IncomingMessage } from 'node:http';
import { type ImageReply, type ImageRequest, fetchReply } from './fetch';

/** Undoes a Content-Encoding, as `fetch` does. A server may send one unasked, if that is how it stores the file. */
async function* decompressed(body: IncomingMessage): AsyncIterable<Uint8Array> {
  const coding = body.headers['content-encoding']?.toLowerCase() ?? '';
  if (!['gzip', 'x-gzip', 'deflate', 'br'].includes(coding)) return yield* body;
  const zlib = process.getBuiltinModule('node:zlib');
  const decoder = coding === 'br' ? zlib.createBrotliDecompress() : zlib.createUnzip();
  body.on('error', (error) => decoder.destroy(error));
  yield* body.pipe(decoder);
}

/** `fetch` serves unless there are options, since it has no agents, certificates or lookups, or Jest has hidden it. */
export function sendRequest(url: URL, request: ImageRequest): Promise<ImageReply> {
  const { headers, signal, options } = request;
  if ((options === undefined && typeof fetch === 'function') || url.protocol === 'blob:')
    return fetchReply(url, request, 'manual');
  const { request: send } =
    url.protocol === 'https:' ? process.getBuiltinModule('node:https') : process.getBuiltinModule('node:http');
  return new Promise((resolve, reject) => {
    const outgoing = send(url.href, { ...options, headers, signal: undefined }, (body) => {
      // A reply that is not read, such as a redirect's, fails when its connection is closed.
      body.on('error', reject);
      const { location, 'content-length': length = 0 } = body.headers;
      resolve({ status: body.statusCode!, location, statedBytes: Number(length), body: decompressed(body) });
    });
    signal.addEventListener('abort', () => outgoing.destroy());
    // An agent has a timeout of its own, which is only for idle connections.
    if (options?.timeout)
      outgoing.on('timeout', () => outgoing.destroy(new Error(`it was silent for ${options.timeout} ms`)));
    outgoing.on('error', reject).end();
  });
}
