// Fetches an image's bytes, within limits on size, time and redirects.
import { readDataUrl } from '../../support/data-url';
import { type ReadLimits, readStream, withDeadline } from './limits';
import { encodeBase64 } from '../../support/base64';
import type { ImageRequest, RequestOptions } from './fetch';
import { sendRequest } from './request';

const DEFAULT_MAX_BYTES = 256 << 20;
const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
/** These headers and options are meant for one origin, and the others for one request. */
const SECRET_HEADERS = /^(authorization|cookie|host|proxy-authorization)$/i;
const ONE_ORIGIN = ['auth', 'host', 'hostname', 'port', 'protocol', 'socketPath', 'servername'];
const ONE_REQUEST = ['path'];

function without(options: RequestOptions, names: readonly string[]): RequestOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}

/** The headers as an object. Node also takes them as a list of names and values by turns. */
function headersOf({ headers = {} }: RequestOptions): Record<string, string> {
  if (typeof Headers === 'function' && headers instanceof Headers) return Object.fromEntries(headers);
  if (!Array.isArray(headers)) return { ...headers } as Record<string, string>;
  return Object.fromEntries(headers.flatMap((name, i) => (i % 2 ? [] : [[name, headers[i + 1]]])));
}

/** Moves a user and password from a URL to a header, as `fetch` refuses them. */
function moveCredentials(url: URL, headers: Record<string, string>): void {
  if (!url.username && !url.password) return;
  const credentials = readDataUrl(`data:,${url.username}:${url.password}`);
  if (!Object.keys(headers).some((name) => /^authorization$/i.test(name)))
    headers.authorization = `Basic ${encodeBase64(credentials)}`;
  url.username = url.password = '';
}

/** The file, or where it has moved. */
async function ask(url: URL, request: ImageRequest, maxBytes: number): Promise<Uint8Array | string> {
  const { status, location, statedBytes, body } = await sendRequest(url, request);
  if (REDIRECTS.includes(status) && location) return location;
  if (status < 200 || status >= 300) throw new Error(`the server answered ${status}`);
  if (statedBytes > maxBytes) throw new RangeError(`it has ${statedBytes} bytes, more than maxBytes (${maxBytes})`);
  return readStream(body, maxBytes, request.signal);
}

async function follow(first: string, limits: DownloadLimits, signal: AbortSignal): Promise<Uint8Array> {
  const { maxBytes = DEFAULT_MAX_BYTES, maxRedirects = DEFAULT_MAX_REDIRECTS } = limits;
  let url = new URL(first, globalThis.document?.baseURI ?? globalThis.location?.href);
  let options = limits.requestOptions;
  let headers = headersOf(options ?? {});
  for (let redirectCount = 0; ; redirectCount++) {
    moveCredentials(url, headers);
    // Each request has a signal of its own, so that a redirect's body is dropped at once.
    const answer = await withDeadline(Infinity, signal, (own) =>
      ask(url, { headers, signal: own, options, mayRedirect: maxRedirects > 0 }, maxBytes),
    );
    if (typeof answer !== 'string') return answer;
    if (redirectCount >= maxRedirects)
      throw new RangeError(`it redirects more than maxRedirects (${maxRedirects}) times`);
    const next = new URL(answer, url);
    if (!/^https?:$/.test(next.protocol)) throw new Error(`it redirects to a ${next.protocol} URL`);
    const isSameOrigin = next.origin === url.origin;
    if (!isSameOrigin)
      headers = Object.fromEntries(Object.entries(headers).filter(([name]) => !SECRET_HEADERS.test(name)));
    options &&= without(options, isSameOrigin ? ONE_REQUEST : [...ONE_REQUEST, ...ONE_ORIGIN]);
    url = next;
  }
}

export interface DownloadLimits extends ReadLimits {
  readonly maxRedirects?: number;
  readonly requestOptions?: RequestOptions;
}

/** An error names the URL, without its password. An abort gives the signal's own reason. */
export async function download(url: string, limits: DownloadLimits): Promise<Uint8Array> {
  const { signal, timeoutMs = DEFAULT_TIMEOUT_MS } = limits;
  try {
    return await withDeadline(timeoutMs, signal, (inner) => follow(url, limits, inner));
  } catch (cause) {
    signal?.throwIfAborted();
    const { message, cause: deeper } = cause as Error & { cause?: Error & { code?: string } };
    // Node's fetch says only "fetch failed", and keeps the reason inside.
    const detail = deeper?.message || deeper?.code;
    const Type = cause instanceof RangeError ? RangeError : Error;
    throw new Type(
      `cannot load ${url.replace(/(\/\/[^/:]*):[^/]*@/, '$1@')}: ${message}${detail ? ` (${detail})` : ''}`,
      { cause },
    );
  }
}
