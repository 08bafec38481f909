// The images that pass between filters. Fresh memory costs several times what a filter does with it, so their bytes go
// round again. An image is lent to a scope, and comes back when that scope is swept, unless it is named as still in use.
import { Pixmap, checkSize } from '../pixmap/pixmap';
import { type Box, boxArea } from '../support/box';
import { currentMeter } from '../support/budget';
import { hasWeakReferences } from '../support/weak';
import { type PlacedPixmap, Surface } from './surface';

/** Smaller buffers come from memory that is in use anyway. */
const MIN_BYTES = 64 << 10;
/** The spare buffers take no more than this, or this share of what a budget has left. So do those that are lent. */
const [MAX_BYTES, BUDGET_SHARE] = [384 << 20, 1 / 3];
const MAX_COUNT = 32;
/** A buffer serves an image that fills this share of it. A new one has room to spare, for an image that grows. */
const [MIN_FILL, HEADROOM] = [1 / 3, 9 / 8];

/** A full collection frees them. */
let spares: WeakRef<ArrayBufferLike[]> | undefined;
/** The innermost scope's buffers. */
let lent: Set<ArrayBufferLike> | null = null;

function hasRoom(buffers: Iterable<ArrayBufferLike>, added: ArrayBufferLike): boolean {
  let [bytes, count] = [added.byteLength, 1];
  for (const { byteLength } of buffers) [bytes, count] = [bytes + byteLength, count + 1];
  return count <= MAX_COUNT && bytes <= Math.min(MAX_BYTES, BUDGET_SHARE * (currentMeter?.bytesLeft ?? Infinity));
}

function takeBytes(length: number, isCleared: boolean): Uint8Array {
  if (length < MIN_BYTES) return new Uint8Array(length);
  const free = spares?.deref() ?? [];
  const index = free.findIndex(({ byteLength }) => byteLength >= length && MIN_FILL * byteLength <= length);
  if (index >= 0) {
    const bytes = new Uint8Array(free.splice(index, 1)[0], 0, length);
    return isCleared ? bytes.fill(0) : bytes;
  }
  currentMeter?.note(length);
  return new Uint8Array(new ArrayBuffer(length > MAX_BYTES ? length : Math.ceil(HEADROOM * length)), 0, length);
}

function giveBack(buffer: ArrayBufferLike): void {
  if (buffer.byteLength < MIN_BYTES || !hasWeakReferences) return;
  let free = spares?.deref();
  if (free === undefined) spares = new WeakRef((free = []));
  free.unshift(buffer);
  while (free.length > 0 && !hasRoom(free.slice(1), free[0])) free.pop();
}

/** Pixels for a box, which the caller owns. Unless they are cleared, it must write every one. */
export function takeImage({ x0, y0, x1, y1 }: Box, isCleared: boolean): PlacedPixmap {
  const [width, height] = [x1 - x0, y1 - y0];
  checkSize(width, height);
  return { pixmap: new Pixmap(width, height, takeBytes(4 * width * height, isCleared)), x: x0, y: y0 };
}

/** Hands an image of `takeImage` to the innermost scope. If that is full, it is left to the garbage collector. */
export function lend<Image extends PlacedPixmap | null>(image: Image): Image {
  const buffer = image?.pixmap.data.buffer;
  if (buffer && buffer.byteLength >= MIN_BYTES && lent && hasRoom(lent, buffer)) lent.add(buffer);
  return image;
}

/** Takes back an image that the innermost scope was lent, and that nothing else refers to. */
export function drop(image: PlacedPixmap | null): void {
  if (image && lent?.delete(image.pixmap.data.buffer)) giveBack(image.pixmap.data.buffer);
}

/** Takes back what the innermost scope was lent, but for these. */
export function sweep(inUse: () => Iterable<PlacedPixmap | null | undefined>): void {
  if (!lent?.size) return;
  const kept = new Set(Array.from(inUse(), (image) => image?.pixmap.data.buffer));
  for (const buffer of lent) if (!kept.has(buffer) && lent.delete(buffer)) giveBack(buffer);
}

/** Runs `work` in a scope of its own, which is swept at the end. */
export function inScope(work: () => void): void {
  const outer = lent;
  lent = new Set();
  try {
    work();
    sweep(() => []);
  } finally {
    lent = outer;
  }
}

/** The surface of a filtered layer, whose pixels count against the budget. */
export class LayerSurface extends Surface {
  private heldBytes = 0;

  constructor(box: Box) {
    super(box, null, true);
  }

  protected override blankFor(box: Box): PlacedPixmap {
    this.meter?.hold(4 * boxArea(box));
    this.meter?.note(0, -this.heldBytes);
    this.heldBytes = 4 * boxArea(box);
    return takeImage(box, true);
  }

  /** Gives up the pixels to the innermost scope. */
  release(): PlacedPixmap | null {
    this.meter?.note(0, -this.heldBytes);
    return lend(this.pixels);
  }
}
