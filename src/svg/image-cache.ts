// Pixels that a document has made of its own parts. A Renderer knows an unchanged image by its identity.
import type { Texture } from '../pixmap/texture';
import { LruCache } from '../support/lru';

const MAX_KEPT_BYTES = 96 << 20;
/** What an entry costs beside its pixels. */
const ENTRY_BYTES = 1024;

export class ImageCache {
  private readonly textures = new LruCache<string, Texture>(
    MAX_KEPT_BYTES,
    ({ width, height }) => 4 * width * height + ENTRY_BYTES,
  );
  private readonly numbers = new Map<object, number>();

  /** `inputs` is all, beside its `source`, that the image depends on. */
  obtain(source: object, inputs: unknown[], make: () => Texture): Texture {
    if (!this.numbers.has(source)) this.numbers.set(source, this.numbers.size);
    const key = JSON.stringify([this.numbers.get(source), inputs]);
    return this.textures.get(key) ?? this.textures.add(key, make());
  }
}
