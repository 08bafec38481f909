// FontFace and `fonts`, from CSS Font Loading and version 4 of node-canvas.
import { parseFont } from '../../css/font';
import { isDataUrl, readDataUrl } from '../../support/data-url';
import type { FaceSource } from '../../text/files/stored-face';
import { isFontPath, sharedFonts } from '../fonts';
import loadDownloader from '../load/download?lazy';
import { isFetched, readFile } from '../platform';
import { INTERNAL, checkConstructor, defineInterfaces, domError, requireArguments } from '../webidl';
import loadFontFiles from './font-files?lazy';

/** As in `@font-face`. A weight or a stretch may be a range, such as '100 900'. */
export interface FontFaceDescriptors {
  weight?: string | number;
  style?: string;
  stretch?: string;
  unicodeRange?: string;
  /** It has no effect. */
  display?: string;
}

type Description = Record<'family' | 'weight' | 'style' | 'stretch' | 'unicodeRange', string>;

const fontFiles = (): typeof import('./font-files') => loadFontFiles();
/** Has a face follow its place in `fonts`. */
const SYNCHRONIZE: unique symbol = Symbol('synchronize');
const members = new Set<FontFace>();

/** The `url()`s of a CSS source list, or else the text as one path. */
function locationsOf(source: string): string[] {
  const urls = [...source.matchAll(/url\(\s*(?!\s)(?:"([^"]*)"|'([^']*)'|([^\s"'()]*))\s*\)/gi)];
  return urls.length > 0 ? urls.map((match) => match[1] ?? match[2] ?? match[3]) : [source];
}

function bareFamily({ family }: FontFace): string {
  return family.replace(/^(["'])(.*)\1$/, '$2');
}

/** A font from bytes, a path or a CSS list of `url()`s. Whatever needs no network has loaded once it is in `fonts`. */
export class FontFace {
  declare family: string;
  declare weight: string;
  declare style: string;
  declare stretch: string;
  declare unicodeRange: string;
  #description: Description;
  #locations: string[] = [];
  #faces: readonly FaceSource[] = [];
  #status: FontFaceLoadStatus = 'unloaded';
  #settle!: (error?: unknown) => void;
  readonly #loaded = new Promise<FontFace>((resolve, reject) => {
    this.#settle = (error) => (error ? reject(error) : resolve(this));
  });

  constructor(family: string, source: string | URL | ArrayBuffer | ArrayBufferView, descriptors?: FontFaceDescriptors) {
    requireArguments('FontFace', arguments.length, 2);
    const { weight = 'normal', style = 'normal', stretch = 'normal', unicodeRange = 'U+0-10FFFF' } = descriptors ?? {};
    this.#description = {
      family: `${family}`,
      weight: `${weight}`,
      style: `${style}`,
      stretch: `${stretch}`,
      unicodeRange: `${unicodeRange}`,
    };
    // As in browsers, a failure that nobody asks about is no unhandled rejection.
    this.#loaded.catch(() => undefined);
    try {
      fontFiles().faceOptions(family, this.#description);
      if (isFontPath(source)) this.#locations = locationsOf(String(source));
      else this.#open(source as Uint8Array);
    } catch (error) {
      this.#fail('SyntaxError', error);
    }
  }

  static {
    for (const name of ['family', 'weight', 'style', 'stretch', 'unicodeRange'] as const) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: FontFace): string {
          return this.#description[name];
        },
        set(this: FontFace, value: string): void {
          const description = { ...this.#description, [name]: `${value}` };
          try {
            fontFiles().faceOptions(description.family, description);
          } catch (error) {
            throw domError('SyntaxError', (error as Error).message);
          }
          this.#description = description;
          this[SYNCHRONIZE]();
        },
      });
    }
  }

  /** It is 'loading' during a download, which node-canvas's type for it leaves out. */
  get status(): 'unloaded' | 'loaded' | 'error' {
    return this.#status as 'loaded';
  }

  get loaded(): Promise<FontFace> {
    return this.#loaded;
  }

  #open(source: string | Uint8Array): void {
    // Each face is marked, since another FontFace may have the same file.
    this.#faces = fontFiles()
      .openFont(source)
      .map((face) => ({ ...face, owner: this }));
    this.#status = 'loaded';
    this[SYNCHRONIZE]();
    this.#settle();
  }

  #fail(name: 'SyntaxError' | 'NetworkError', error: unknown): void {
    this.#status = 'error';
    this.#settle(domError(name, `cannot load the font "${this.family}": ${(error as Error).message}`));
  }

  /** Takes the first location that has a font. It waits only for a download. */
  async #read(): Promise<void> {
    let failure: unknown;
    this.#status = 'loading';
    for (const location of this.#locations.splice(0)) {
      try {
        if (isDataUrl(location)) return this.#open(readDataUrl(location));
        if (!isFetched(location)) return this.#open(/^file:/i.test(location) ? readFile(location) : location);
        return this.#open(await loadDownloader<typeof import('../load/download')>().download(location, {}));
      } catch (error) {
        failure = error;
      }
    }
    this.#fail('NetworkError', failure);
  }

  load(): Promise<FontFace> {
    if (this.#status === 'unloaded') void this.#read();
    return this.#loaded;
  }

  /** @internal */
  [SYNCHRONIZE](): void {
    if (this.#faces.length === 0) return;
    sharedFonts().removeWhere(({ owner }) => owner === this);
    if (!members.has(this)) return;
    sharedFonts().register(this.#faces, fontFiles().faceOptions(bareFamily(this), this.#description, this.#faces[0]));
  }
}

/** The type of `fonts`: the part of `document.fonts` that needs no document. */
export class FontFaceSet {
  /** @internal */
  constructor(key: typeof INTERNAL) {
    checkConstructor(key);
  }

  get size(): number {
    return members.size;
  }

  /** Resolves when no face is loading. */
  get ready(): Promise<FontFaceSet> {
    return Promise.allSettled([...members].map((face) => face.loaded)).then(() => this);
  }

  add(face: FontFace): this {
    if (!(face instanceof FontFace)) throw new TypeError('face must be a FontFace');
    members.add(face);
    face[SYNCHRONIZE]();
    void face.load();
    return this;
  }

  has(face: FontFace): boolean {
    return members.has(face);
  }

  delete(face: FontFace): boolean {
    if (!members.delete(face)) return false;
    face[SYNCHRONIZE]();
    // A face that has the same file and descriptors shared the registration.
    for (const other of members) if (other.family === face.family) other[SYNCHRONIZE]();
    return true;
  }

  clear(): void {
    const faces = [...members];
    members.clear();
    for (const face of faces) face[SYNCHRONIZE]();
  }

  /** The faces of the families that a CSS font names, once they have loaded. */
  async load(font: string, _text?: string): Promise<FontFace[]> {
    return Promise.all(facesFor(font).map((face) => face.loaded));
  }

  /** Whether they have. */
  check(font: string, _text?: string): boolean {
    return facesFor(font).every(({ status }) => status === 'loaded');
  }

  forEach(visit: (face: FontFace, key: FontFace, set: FontFaceSet) => void, thisArg?: unknown): void {
    for (const face of members) visit.call(thisArg, face, face, this);
  }

  values(): IterableIterator<FontFace> {
    return members.values();
  }

  [Symbol.iterator](): IterableIterator<FontFace> {
    return members.values();
  }
}

function facesFor(font: string): FontFace[] {
  const families = parseFont(`${font}`)?.families.map((family) => family.toLowerCase());
  if (!families) throw domError('SyntaxError', `"${font}" is not a CSS font`);
  return [...members].filter((face) => families.includes(bareFamily(face).toLowerCase()));
}

defineInterfaces({ FontFace, FontFaceSet });

/** The faces that every context can use, like `document.fonts`. */
export const fonts: FontFaceSet = new FontFaceSet(INTERNAL);
