import type { ColorSpace } from '../color/space';
import type { Box } from '../support/box';
import { instanceOf } from '../support/checks';
import { LruCache } from '../support/lru';
import type { Rows } from '../support/rows';
import { shareOrigin } from './origin';
import { type Photo, PhotoLevel } from './photo';
import { Pixmap } from './pixmap';
import { reduce } from './reduce';

/** What one cached reduction costs beyond its pixels. */
const ENTRY_BYTES = 256;

/** @internal The pixels of a canvas, until it is next drawn on. Those outside `ink` are transparent, and may not be stored. */
export interface LivePixels {
  readonly width: number;
  readonly height: number;
  readonly colorSpace: ColorSpace;
  readonly ink: Box;
  readonly owner: object;
  /** Stored pixels that include `ink`. */
  rows(): Rows;
  whole(): Pixmap;
}

/**
 * An immutable snapshot of a pixmap. Drawing a Pixmap copies what the draw needs each time, because its bytes can
 * change; a Texture is copied once and keeps its reductions, so use one for an image that is drawn often.
 */
export class Texture {
  readonly width: number;
  readonly height: number;
  readonly colorSpace: ColorSpace;
  /** @internal Whether `pixels` still belongs to a caller, and is good for the current call only. */
  readonly isBorrowed: boolean;
  private readonly source: Pixmap | Photo | LivePixels;
  /** All of the pixels, once they have been asked for. */
  private whole: Pixmap | undefined;
  private photoLevels: { readonly level: PhotoLevel; texture?: Texture }[] | undefined;
  /** The texture in the other colour space, or the means to get it from its file. */
  private twin: Texture | (() => Texture) | undefined;
  private reductions: LruCache<string, Pixmap> | undefined;

  private constructor(source: Pixmap | Photo | LivePixels, isBorrowed: boolean, makeTwin?: () => Texture) {
    this.twin = makeTwin;
    this.colorSpace = source.colorSpace;
    this.width = source.width;
    this.height = source.height;
    this.isBorrowed = isBorrowed;
    this.source = source;
    this.whole = source instanceof Pixmap ? source : undefined;
  }

  /** @internal The file behind the pixels, if they are decoded only as draws need them. */
  get photo(): Photo | undefined {
    return 'decode' in this.source ? this.source : undefined;
  }

  /** @internal The canvas behind the pixels, if they are still its own. */
  get live(): LivePixels | undefined {
    return 'ink' in this.source ? this.source : undefined;
  }

  /** @internal Reading this decodes a photo at full size. */
  get pixels(): Pixmap {
    return (this.whole ??= this.live?.whole() ?? this.photoLevels?.[1]?.level.keep() ?? this.photo!.decode(1));
  }

  /** Copies a pixmap. A Texture is returned as it is. */
  static from(image: Pixmap | Texture): Texture {
    if (image instanceof Texture) return image.isBorrowed ? Texture.from(image.pixels) : image;
    return new Texture(shareOrigin(image, instanceOf('image', image, Pixmap, 'Pixmap or Texture').clone()), false);
  }

  /** @internal Takes over pixels that nothing else will change. `makeTwin` gives them in the other colour space. */
  static adopt(source: Pixmap | Photo, makeTwin?: () => Texture): Texture {
    return new Texture(source, false, makeTwin);
  }

  /** @internal */
  inColorSpace(colorSpace: ColorSpace): Texture {
    if (colorSpace === this.colorSpace) return this;
    if (this.twin instanceof Texture) return this.twin;
    return (this.twin = this.twin?.() ?? Texture.adopt(this.pixels.toColorSpace(colorSpace)));
  }

  /** @internal It is borrowed, but draws may share what they upload and reduce of it. */
  static live(pixels: LivePixels): Texture {
    return new Texture(pixels, true);
  }

  /** @internal A photo at 1 over `reduction` of its size, to be drawn at once. */
  photoLevel(reduction: number): Texture {
    if (reduction === 1 && this.whole) return this;
    const entry = ((this.photoLevels ??= [])[reduction] ??= { level: new PhotoLevel(this.photo!, reduction) });
    const pixels = entry.level.use();
    if (entry.texture?.pixels !== pixels) entry.texture = new Texture(pixels, entry.level.isBorrowed);
    return entry.texture;
  }

  /** @internal */
  static borrow(image: Pixmap | Texture): Texture {
    return image instanceof Texture
      ? image
      : new Texture(instanceOf('image', image, Pixmap, 'Pixmap or Texture'), true);
  }

  /** A copy of the pixels. */
  toPixmap(): Pixmap {
    return this.pixels.clone();
  }

  /** @internal A part of the texture, box-filtered down to this size. */
  reduced(part: Box, columns: number, rows: number): Pixmap {
    this.reductions ??= new LruCache(
      this.pixels.data.length + 16 * ENTRY_BYTES,
      (level) => level.data.length + ENTRY_BYTES,
    );
    const key = `${part.x0} ${part.y0} ${part.x1} ${part.y1} ${columns} ${rows}`;
    const cells = {
      startX: 0,
      startY: 0,
      stepX: (part.x1 - part.x0) / columns,
      stepY: (part.y1 - part.y0) / rows,
      columns,
      rows,
    };
    return this.reductions.get(key) ?? this.reductions.add(key, reduce(this.pixels, part, cells));
  }
}
