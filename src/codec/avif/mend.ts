// This build of libavif insists on properties that libheif before 1.12 and early cavif left out, and that browsers do
// without. A file that it refuses is given them here.
import { joinBytes, lengthOf, textBytes, viewOf } from '../bytes';
import { type Box, FULL_BYTES, bodyOf, boxesOf, primaryItemOf, propertiesByItem } from './boxes';

const [HIGH_DEPTH, TWELVE_BITS, MONOCHROME] = [0x40, 0x20, 0x10];
/** The properties that a reader may not pass over. */
const ESSENTIAL = ['av1C', 'a1op', 'lsel', 'irot', 'imir'];
const MAX_PROPERTIES = 0x7fff;

function bigEndian(byteCount: number, value: number): Uint8Array {
  return Uint8Array.from({ length: byteCount }, (_, i) => value >>> (8 * (byteCount - 1 - i)));
}

function writeBox(type: string, parts: readonly Uint8Array[]): Uint8Array {
  return joinBytes([bigEndian(4, 8 + lengthOf(parts)), textBytes(type), ...parts]);
}

/** The bits of each channel, which the AV1 configuration tells too. */
function depthsOf({ body: [, , flags] }: Box): Box {
  const depths = Array(flags & MONOCHROME ? 1 : 3).fill(flags & TWELVE_BITS ? 12 : flags & HIGH_DEPTH ? 10 : 8);
  return { type: 'pixi', body: Uint8Array.of(0, 0, 0, 0, depths.length, ...depths), isWhole: true };
}

function mendedProperties(meta: readonly Box[]): Uint8Array[] | undefined {
  const items = propertiesByItem(meta);
  const named = (properties: readonly Box[], type: string): Box | undefined =>
    properties.find((box) => box.type === type);
  const size = named(items.get(primaryItemOf(meta)) ?? [], 'ispe');
  // A grid has no configuration of its own, and takes that of its tiles.
  const firstConfiguration = named([...items.values()].flat(), 'av1C');
  if (!size || !firstConfiguration) return undefined;
  const all: Box[] = [];
  const links = [...items].flatMap(([item, own]) => {
    // The crop is made by the caller, if at all.
    const properties = own.filter(({ type }) => type !== 'clap');
    if (!named(own, 'ispe')) properties.unshift(size);
    if (!named(own, 'pixi')) properties.unshift(depthsOf(named(own, 'av1C') ?? firstConfiguration));
    const indices = properties.map((box) => bigEndian(2, all.push(box) | (ESSENTIAL.includes(box.type) ? 0x8000 : 0)));
    return [bigEndian(4, item), bigEndian(1, indices.length), ...indices];
  });
  // Items may share a property, and each now gets a copy.
  if (all.length > MAX_PROPERTIES || lengthOf(all.map(({ body }) => body)) > 64 << 20) return undefined;
  // Version 1 with the first flag has items of four bytes and indices of two.
  const map = writeBox('ipma', [Uint8Array.of(1, 0, 0, 1), bigEndian(4, items.size), ...links]);
  return [
    writeBox(
      'ipco',
      all.map(({ type, body }) => writeBox(type, [body])),
    ),
    map,
  ];
}

/** The old meta box becomes free space and the new one goes last, so that the data keeps its offsets. */
export function mendProperties(bytes: Uint8Array): Uint8Array | undefined {
  const top = boxesOf(bytes).filter((box) => box.isWhole);
  const meta = boxesOf(bodyOf(top, 'meta').subarray(FULL_BYTES));
  const properties = mendedProperties(meta);
  if (!properties) return undefined;
  const boxes = meta.map(({ type, body }) => writeBox(type, type === 'iprp' ? properties : [body]));
  const ends = top.map(({ body }) => body.byteOffset - bytes.byteOffset + body.length);
  const file = joinBytes([bytes.subarray(0, ends.at(-1)), writeBox('meta', [new Uint8Array(FULL_BYTES), ...boxes])]);
  top.forEach(({ type }, index) => {
    const start = index > 0 ? ends[index - 1] : 0;
    if (type === 'meta') file.set(textBytes('free'), start + 4);
    if (viewOf(file).getUint32(start) === 0) viewOf(file).setUint32(start, ends[index] - start);
  });
  return file;
}
