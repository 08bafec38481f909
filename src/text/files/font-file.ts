// Opens fonts that come as bytes. The same bytes give the same faces, for as long as any library has one of them.
import { plainBytes } from '../../codec/bytes';
import { BudgetError, currentMeter } from '../../support/budget';
import { refuse } from '../../support/checks';
import { LruCache } from '../../support/lru';
import { sameBytes } from '../../support/same-bytes';
import { hasWeakReferences } from '../../support/weak';
import { tagAt } from './sfnt';
import { type FaceSource, type FontFile, facesIn, memoryFile } from './stored-face';
import { UNPACKED_BYTE_WORK, UNPACKED_COPIES, unpackWoff, unpackWoff2 } from './woff';

/** The start of a font has the checksums or the packed sizes of its tables, so it tells nearly all files apart. */
const HASHED_BYTES = 1024;
const RECENT_BYTES = 16 << 20;
const REFERENCE_BYTES = 4096;

interface Opened {
  /** As it was given, which for WOFF is still packed. */
  readonly bytes: Uint8Array;
  readonly faces: readonly FaceSource[];
}

interface Reference {
  deref(): Opened | undefined;
}

/** Without weak references, the most recent files are kept. */
const recent = new LruCache<string, { reference: Reference; readonly cost: number }>(RECENT_BYTES, ({ cost }) => cost);
/** Keeps what `recent` refers to for as long as the file is in use. */
const owners = new WeakMap<FontFile, Opened>();

function keyOf(bytes: Uint8Array): string {
  let hash = 0;
  for (let at = 0; at < Math.min(bytes.length, HASHED_BYTES); at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
  return `${bytes.length} ${hash}`;
}

/** Also takes the buffers of another realm, as Jest has them. */
export function fontBytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  return plainBytes(input) ?? refuse('bytes', 'a Uint8Array or an ArrayBuffer', input);
}

/** Whether a face came from these bytes. */
export function isFrom({ stored }: FaceSource, bytes: Uint8Array): boolean {
  const opened = owners.get(stored.file);
  return opened !== undefined && sameBytes(opened.bytes, bytes);
}

function open(bytes: Uint8Array): Opened {
  const signature = tagAt(bytes, 0);
  try {
    const file = memoryFile(
      signature === 'wOFF' ? unpackWoff(bytes) : signature === 'wOF2' ? unpackWoff2(bytes) : bytes,
    );
    const opened = { bytes, faces: facesIn(file) };
    owners.set(file, opened);
    return opened;
  } catch (cause) {
    if (cause instanceof BudgetError) throw cause;
    const format = signature === 'wOFF' ? 'WOFF ' : signature === 'wOF2' ? 'WOFF2 ' : '';
    const reason =
      cause instanceof RangeError ? 'a table is cut short or has the wrong size' : (cause as Error).message;
    throw new Error(`damaged ${format}font: ${reason}`, { cause });
  }
}

/** A file costs a budget the same whether it was known or not. */
function paidFor(faces: readonly FaceSource[]): readonly FaceSource[] {
  const { size } = faces[0].stored.file;
  currentMeter?.hold(UNPACKED_COPIES * size);
  currentMeter?.spend(UNPACKED_BYTE_WORK * size);
  return faces;
}

/** The faces of a font file. It is copied, unless it is known already or `isOurs` says that nobody else holds it. */
export function openFontFile(bytes: Uint8Array, isOurs: boolean): readonly FaceSource[] {
  // A WeakRef keeps its target to the end of the task, so a loop over documents would keep the fonts of them all.
  const isWeak = hasWeakReferences && currentMeter === null;
  const key = `${isWeak} ${keyOf(bytes)}`;
  const entry = recent.get(key);
  const known = entry?.reference.deref();
  if (known && sameBytes(known.bytes, bytes)) return paidFor(known.faces);
  const opened = open(isOurs ? bytes : bytes.slice());
  const reference = isWeak ? new WeakRef(opened) : { deref: () => opened };
  const cost = REFERENCE_BYTES + (isWeak ? 0 : opened.faces[0].stored.file.size);
  if (!entry) recent.add(key, { reference, cost });
  else if (cost <= entry.cost) entry.reference = reference;
  return paidFor(opened.faces);
}
