import type { Box } from '../support/box';
import { instanceOf } from '../support/checks';
import { LruCache } from '../support/lru';
import { shareOrigin } from './origin';
import { Pixmap } from './pixmap';
import { reduce } from './reduce';

/** What one cached reduction costs beyond its pixels. */
const ENTRY_BYTES = 256;

/**
 * An immutable snapshot of a pixmap. Drawing a Pixmap copies what the draw needs each time, because its bytes can
 * change; a Texture is copied once and keeps its reductions, so use one for an image that is drawn often.
 */
export class Texture {
  readonly width: number;
  readonly height: number;
  /** @internal */
  readonly pixels: Pixmap;
  /** @internal Whether `pixels` still belongs to a caller, and is good for the current call only. */
  readonly isBorrowed: boolean;
  private reductions: LruCache<string, Pixmap> | undefined;

  private constructor(pixels: Pixmap, isBorrowed: boolean) {
    this.width = pixels.width;
    this.height = pixels.height;
    this.pixels = pixels;
    this.isBorrowed = isBorrowed;
  }

  /** Copies a pixmap. A Texture is returned as it is. */
  static from(image: Pixmap | Texture): Texture {
    if (image instanceof Texture) return image.isBorrowed ? Texture.from(image.pixels) : image;
    return new Texture(shareOrigin(image, instanceOf('image', image, Pixmap, 'Pixmap or Texture').clone()), false);
  }

  /** @internal Takes over pixels that nothing else will change. */
  static adopt(pixels: Pixmap): Texture {
    return new Texture(pixels, false);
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
