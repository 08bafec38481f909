import { decodeImage, detectImageFormat } from '../codec/index';
import { Texture, type VectorImage } from '../index';
import { decodeBase64 } from '../support/base64';
import loadSvg from '../svg/index?lazy';
import { sharedFonts } from './fonts';
import { PIXELS } from './image-source';
import { isFetched, readFile } from './platform';
import { domError } from './webidl';

/** A path, a file, data or http(s) URL, or the bytes of a file. */
export type ImageLocation = string | URL | Uint8Array | ArrayBuffer;

function readDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const text = url
    .slice(comma + 1)
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return /;base64$/i.test(url.slice(0, comma))
    ? decodeBase64(text)
    : Uint8Array.from(text, (letter) => letter.charCodeAt(0));
}

/** Whatever is no raster format is read as SVG, which stays vector until it is drawn. */
function decodePicture(bytes: Uint8Array): Texture | VectorImage {
  if (detectImageFormat(bytes)) return Texture.from(decodeImage(bytes));
  return loadSvg<typeof import('../svg/index')>().parseSvg(bytes, { fonts: sharedFonts() });
}

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A decoded picture. As in node-canvas, whatever needs no network has loaded by the time `src` is set. */
export class Image {
  onload: (() => void) | null = null;
  onerror: ((error: Error) => void) | null = null;
  #source: ImageLocation = '';
  #picture: Texture | VectorImage | null = null;
  #error: Error | null = null;
  #pending: Promise<void> | null = null;

  get width(): number {
    return this.naturalWidth;
  }
  get height(): number {
    return this.naturalHeight;
  }
  get naturalWidth(): number {
    return Math.round(this.#picture?.width ?? 0);
  }
  get naturalHeight(): number {
    return Math.round(this.#picture?.height ?? 0);
  }
  get complete(): boolean {
    return this.#pending === null;
  }
  get src(): ImageLocation {
    return this.#source;
  }

  set src(source: ImageLocation) {
    this.#source = source;
    this.#picture = this.#error = this.#pending = null;
    if (source === '') return;
    if (typeof source !== 'string' && !(source instanceof URL)) {
      this.#settle(() => (ArrayBuffer.isView(source) ? source : new Uint8Array(source)));
      return;
    }
    const url = String(source);
    if (!isFetched(url)) {
      this.#settle(() => (url.startsWith('data:') ? readDataUrl(url) : readFile(url)));
      return;
    }
    const pending: Promise<void> = Promise.allSettled([download(url)]).then(([result]) => {
      if (this.#pending !== pending) return;
      this.#pending = null;
      this.#settle(() => {
        if (result.status === 'rejected') throw result.reason;
        return result.value;
      });
    });
    this.#pending = pending;
  }

  #settle(read: () => Uint8Array): void {
    try {
      this.#picture = decodePicture(read());
    } catch (error) {
      this.#error = error as Error;
    }
    if (this.#error) this.onerror?.(this.#error);
    else this.onload?.();
  }

  /** Resolves when the picture can be drawn, and rejects with the reason if it cannot. */
  async decode(): Promise<void> {
    await this.#pending;
    if (this.#picture === null) throw this.#error ?? new Error('the image has no source');
  }

  /** @internal */
  [PIXELS](): Texture | VectorImage | null {
    if (this.#error) throw domError('InvalidStateError', `the image is broken: ${this.#error.message}`);
    return this.#picture;
  }
}

/** Loads and decodes an image from a path, a URL or bytes. */
export async function loadImage(source: ImageLocation): Promise<Image> {
  const image = new Image();
  image.src = source;
  await image.decode();
  return image;
}
