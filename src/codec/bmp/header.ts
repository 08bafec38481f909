// The header of a device-independent bitmap, in all its versions, as BMP and ICO files hold it.
import { hasText, viewOf } from '../bytes';
import { fail, failTruncated } from '../format';

export type Compression = 'none' | 'runs' | 'jpeg' | 'png';

export interface BitmapHeader {
  readonly width: number;
  readonly height: number;
  readonly isIcon: boolean;
  readonly isTopDown: boolean;
  /** Bits in a pixel. */
  readonly depth: number;
  readonly compression: Compression;
  /** For 16 bits or more: the bits of red, green, blue and alpha. */
  readonly masks: readonly number[];
  /** For 8 bits or fewer: words with red in the low byte. */
  readonly palette: Int32Array;
  /** Where the palette ends, counted from the header's start. */
  readonly end: number;
  readonly profile: Uint8Array | undefined;
}

const CORE_BYTES = 12;
const INFO_BYTES = 40;
const WITH_ALPHA_MASK_BYTES = 56;
const V5_BYTES = 124;
const WINDOWS_SIZES = [INFO_BYTES, 52, WITH_ALPHA_MASK_BYTES, 108, V5_BYTES];
const OPAQUE = 0xff << 24;

// The values of the compression field.
const [RGB, RLE8, RLE4, BIT_FIELDS, JPEG, PNG, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 4, 5, 6];

/** OS/2's second header may be cut off after any field. */
function isHeaderSize(size: number): boolean {
  return size === CORE_BYTES || WINDOWS_SIZES.includes(size) || (size >= 16 && size <= 64 && size % 2 === 0);
}

function compressionOf(method: number, depth: number): Compression {
  // OS/2 gave JPEG's number to runs of 24-bit pixels.
  if (method === JPEG) return depth === 24 ? 'runs' : 'jpeg';
  if (method === PNG) return 'png';
  if (method === RGB && [1, 2, 4, 8, 16, 24, 32].includes(depth)) return 'none';
  if ((method === BIT_FIELDS || method === ALPHA_BIT_FIELDS) && (depth === 16 || depth === 32)) return 'none';
  if ((method === RLE8 && depth === 8) || (method === RLE4 && depth === 4)) return 'runs';
  return fail(`compression ${method} with ${depth} bits a pixel is not supported`);
}

/** An index past the palette's end is black, as in browsers. */
function readPalette(bytes: Uint8Array, entryBytes: number): Int32Array {
  const palette = new Int32Array(256).fill(OPAQUE);
  for (let index = 0, at = 0; index < 256 && at + 3 <= bytes.length; index++, at += entryBytes) {
    palette[index] |= bytes[at + 2] | (bytes[at + 1] << 8) | (bytes[at] << 16);
  }
  return palette;
}

/** `bytes` starts at the header. An icon's header counts the rows of its mask too. */
export function readBitmapHeader(bytes: Uint8Array, isIcon: boolean): BitmapHeader {
  const view = viewOf(bytes);
  if (bytes.length < CORE_BYTES) failTruncated();
  const size = view.getUint32(0, true);
  if (!isHeaderSize(size)) fail(`a header cannot have ${size} bytes`);
  if (bytes.length < size) failTruncated();
  const field = (at: number, end = size): number => (at + 4 <= end ? view.getInt32(at, true) : 0);
  const isCore = size === CORE_BYTES;
  const [width, rows] = isCore ? [view.getUint16(4, true), view.getUint16(6, true)] : [field(4), field(8)];
  if (width < 0) fail(`the header claims a width of ${width}`);
  const [depth, method] = [view.getUint16(isCore ? 10 : 14, true), field(16)];

  const maskCount = method === BIT_FIELDS ? 3 : method === ALPHA_BIT_FIELDS ? 4 : 0;
  const masksEnd = Math.max(size, maskCount && INFO_BYTES + 4 * maskCount);
  if (bytes.length < masksEnd) failTruncated();
  const defaultMasks = depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const colorMasks = maskCount > 0 ? [40, 44, 48].map((at) => field(at, masksEnd)) : defaultMasks;
  // The fourth byte of an old header's pixels is often rubbish, so browsers take it as alpha only in an icon.
  const hasAlphaMask = maskCount === 4 || (size >= WITH_ALPHA_MASK_BYTES && WINDOWS_SIZES.includes(size));
  const alphaMask = hasAlphaMask ? field(52, masksEnd) : isIcon && depth === 32 && maskCount === 0 ? OPAQUE : 0;

  const entryBytes = isCore ? 3 : 4;
  const stated = field(32) >>> 0;
  const colorCount = depth > 8 || depth === 0 ? 0 : stated > 0 && stated < 2 ** depth ? stated : 2 ** depth;
  const end = masksEnd + entryBytes * colorCount;
  const profileStart = field(112) >>> 0;
  return {
    width,
    height: Math.floor(Math.abs(rows) / (isIcon ? 2 : 1)),
    isIcon,
    isTopDown: rows < 0,
    depth,
    compression: compressionOf(method, depth),
    masks: [...colorMasks, alphaMask].map((mask) => (depth < 32 ? mask & ((1 << depth) - 1) : mask)),
    palette: readPalette(bytes.subarray(masksEnd, end), entryBytes),
    end,
    profile:
      size === V5_BYTES && hasText(bytes, 56, 'DEBM')
        ? bytes.subarray(profileStart, profileStart + (field(116) >>> 0))
        : undefined,
  };
}
