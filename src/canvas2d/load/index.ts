// From any source to a picture, without stalling the event loop.
import loadBackground from '../../codec/background/index?lazy';
import { runInSlices } from '../../codec/background/slices';
import { joinSteps, plainBytes } from '../../codec/bytes';
import type { DecodeLimits, OpenedFile } from '../../codec/decode';
import loadCodec from '../../codec/decode?lazy';
import { detectAnyImageFormat } from '../../codec/detect';
import { type Steps, finish } from '../../codec/steps';
import type { Texture, VectorImage } from '../../index';
import { refuse } from '../../support/checks';
import { isDataUrl, readDataUrl } from '../../support/data-url';
import loadSvg from '../../svg/index?lazy';
import loadDownloader from './download?lazy';
import { sharedFonts } from '../fonts';
import type { LoadImageOptions } from '../image';
import type { LoadedVector } from '../image-source';
import { checkByteCount, readStream, withDeadline } from './limits';
import { isFetched, readFile, readFileLater } from '../platform';

export type Loaded = Texture | VectorImage;

const codec = (): typeof import('../../codec/decode') => loadCodec();

const [SPACE, LESS_THAN, FIRST_NON_ASCII] = [0x20, 0x3c, 0x80];
const MAX_STREAM_BYTES = 2 ** 30;
/** A caller may reuse its bytes, so up to this many are copied at the call. To copy more would be a long pause. */
const MAX_COPIED_BYTES = 16 << 20;

/** Whether a file starts as XML does, in any encoding, or as gzip. */
function isSvg(bytes: Uint8Array): boolean {
  if (detectAnyImageFormat(bytes)) return false;
  const first = bytes.find((byte) => byte > SPACE && byte < FIRST_NON_ASCII);
  return first === LESS_THAN || (bytes[0] === 0x1f && bytes[1] === 0x8b);
}

function dataOf(location: string): Uint8Array | undefined {
  return isDataUrl(location) ? readDataUrl(location) : undefined;
}

function bytesOf(source: unknown): Uint8Array {
  return plainBytes(source as Uint8Array) ?? refuse("an image's source", 'a path, a URL or bytes', source);
}

/** An SVG stays vector, and a JPEG compressed, until it is drawn. A file that lacks some pixels shows the rest. */
function open(bytes: Uint8Array, limits: DecodeLimits): LoadedVector | OpenedFile {
  if (isSvg(bytes))
    return {
      ...loadSvg<typeof import('../../svg/index')>().parseSvg(bytes, { fonts: sharedFonts(), budget: limits.budget }),
      budget: limits.budget,
    };
  return new (codec().OpenedFile)(bytes, { partial: true, ...limits });
}

/** For a source that needs no network: bytes, or the text of a path or a URL. */
export function loadNow(source: unknown): Loaded {
  const bytes = typeof source === 'string' ? (dataOf(source) ?? readFile(source)) : bytesOf(source);
  const opened = open(bytes, {});
  if (!(opened instanceof codec().OpenedFile)) return opened;
  if (opened.format === 'jpeg') return codec().deferJpeg(typeof source === 'string' ? bytes : bytes.slice());
  return opened.toTexture(finish(opened.steps()));
}

/** The first time, each step loads some code. */
function* openLater(bytes: Uint8Array, isOwn: boolean, limits: DecodeLimits): Steps<Loaded | OpenedFile> {
  codec();
  yield;
  const opened = open(bytes, limits);
  if (!(opened instanceof codec().OpenedFile) || opened.format !== 'jpeg') return opened;
  return codec().deferJpeg(isOwn ? bytes : yield* joinSteps([bytes]), limits);
}

async function decodeLater(bytes: Uint8Array, isOwn: boolean, limits: DecodeLimits): Promise<Loaded> {
  const opened = await runInSlices(openLater(bytes, isOwn, limits));
  if (!(opened instanceof codec().OpenedFile)) return opened;
  const { decodeInBackground } = loadBackground<typeof import('../../codec/background/index')>();
  const pixmap = await decodeInBackground(opened);
  return opened.toTexture(pixmap, isOwn || !opened.color.isWide ? bytes : await runInSlices(joinSteps([bytes])));
}

function readLocation(location: string, options: LoadImageOptions): Promise<Uint8Array> | Uint8Array {
  if (isFetched(location)) return loadDownloader<typeof import('./download')>().download(location, options);
  return (
    dataOf(location) ?? readFileLater(location, (byteCount) => checkByteCount(byteCount, options.maxBytes ?? Infinity))
  );
}

/** The same for any source, on the terms of `loadImage`. */
export async function loadLater(source: unknown, options: LoadImageOptions): Promise<Loaded> {
  const { maxBytes = Infinity, maxPixels, budget, signal } = options;
  signal?.throwIfAborted();
  const bytes = typeof source === 'string' ? await readLocation(source, options) : bytesOf(source);
  checkByteCount(bytes.length, maxBytes);
  const isCopied = typeof source !== 'string' && bytes.length <= MAX_COPIED_BYTES;
  const decode = (): Promise<Loaded> =>
    decodeLater(isCopied ? bytes.slice() : bytes, isCopied || typeof source === 'string', { maxPixels, budget });
  return signal ? withDeadline(Infinity, signal, decode) : decode();
}

/** jsdom's Blob can be read only through its FileReader. */
function readBlob(blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === 'function') return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

/** The bytes of a Blob or a stream. A stream that fails a limit is destroyed. */
export function readWhole(
  source: Blob | AsyncIterable<Uint8Array>,
  options: LoadImageOptions,
): Promise<Uint8Array | ArrayBuffer> {
  const { maxBytes, timeoutMs = Infinity, signal } = options;
  return withDeadline<Uint8Array | ArrayBuffer>(timeoutMs, signal, async (inner) => {
    if (!(Symbol.asyncIterator in source)) {
      checkByteCount(source.size, maxBytes ?? Infinity);
      return readBlob(source);
    }
    inner.addEventListener('abort', () => (source as { destroy?(): void }).destroy?.());
    return readStream(source, maxBytes ?? MAX_STREAM_BYTES, inner);
  });
}
