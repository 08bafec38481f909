// Photos that stay in their files until they are drawn. Most are drawn once, and new memory costs more than decoding, so
// a photo's first draws borrow one buffer that all photos share. One that is drawn on and on gets pixels of its own.
import { uninitializedBytes } from '../support/pixel-bytes';
import { shareOrigin } from './origin';
import type { Pixmap } from './pixmap';

/** Gives bytes that are to be overwritten, every one. */
export type Allocator = (byteCount: number) => Uint8Array;

/** A photo that is quicker to decode at 1/2, 1/4 or 1/8 of its size. It is opaque, but for where its file ends early. */
export interface Photo extends Pick<Pixmap, 'width' | 'height' | 'colorSpace'> {
  /** Whether the cells of a reduction are counted from the right and from the bottom, so that any part cell is first. */
  readonly isMirroredX: boolean;
  readonly isMirroredY: boolean;
  decode(reduction: number, allocate?: Allocator): Pixmap;
}

/** A file that ends early lacks its last pixel, which lies in some corner. */
export function isWholePhoto({ width, data }: Pixmap): boolean {
  return [3, 4 * width - 1, data.length - 4 * width + 3, data.length - 1].every((at) => data[at] === 255);
}

/** Smaller pixels come from memory that is in use anyway, and a larger buffer is not worth keeping. */
const MIN_SHARED_BYTES = 256 << 10;
const MAX_SHARED_BYTES = 64 << 20;
/** A large image is drawn in pieces, each of which counts as a use. No piece is smaller than this. */
const BYTES_PER_USE = 256 << 10;

let shared: Uint8Array = new Uint8Array(0);
/** Changes whenever the shared buffer is given out. */
let loanNumber = 0;

function borrowShared(byteCount: number): Uint8Array {
  if (byteCount < MIN_SHARED_BYTES || byteCount > MAX_SHARED_BYTES) return uninitializedBytes(byteCount);
  if (shared.length < byteCount) shared = uninitializedBytes(byteCount);
  loanNumber++;
  return shared.subarray(0, byteCount);
}

/** A photo at one size. Its pixels always come from the file, so that no draw depends on those before it. */
export class PhotoLevel {
  private pixels: Pixmap;
  /** Undefined once the pixels are its own. */
  private loan: number | undefined;
  private usesLeft: number;

  constructor(
    private readonly photo: Photo,
    private readonly reduction: number,
  ) {
    const before = loanNumber;
    this.pixels = photo.decode(reduction, borrowShared);
    this.loan = loanNumber === before ? undefined : loanNumber;
    this.usesLeft = this.pixels.data.length / BYTES_PER_USE;
  }

  /** If so, the pixels are good only until another photo is decoded. */
  get isBorrowed(): boolean {
    return this.loan !== undefined;
  }

  /** The pixels for one draw. */
  use(): Pixmap {
    return this.loan === loanNumber && this.usesLeft-- > 0 ? this.pixels : this.keep();
  }

  /** Pixels that will never change. */
  keep(): Pixmap {
    if (this.loan === undefined) return this.pixels;
    const isIntact = this.loan === loanNumber;
    this.pixels = isIntact ? shareOrigin(this.pixels, this.pixels.clone()) : this.photo.decode(this.reduction);
    this.loan = undefined;
    return this.pixels;
  }
}
