// Reverses WOFF2's transforms of the glyf, loca and hmtx tables. Hinting instructions are dropped: we never hint.
import { viewOf } from '../../codec/bytes';
import { Reader } from './reader';
import { MAX_FONT_BYTES } from './sfnt';

/** The step to the next point, by the triplet encoding of section 5.2 of WOFF2. */
function readStep(code: number, data: Reader): [number, number] {
  const [signX, signY] = [code & 1 ? 1 : -1, code & 2 ? 1 : -1];
  if (code < 10) return [0, signX * (((code & 14) << 7) + data.u8())];
  if (code < 20) return [signX * ((((code - 10) & 14) << 7) + data.u8()), 0];
  if (code < 84) {
    const [high, low] = [code - 20, data.u8()];
    return [signX * (1 + (high & 48) + (low >> 4)), signY * (1 + ((high & 12) << 2) + (low & 15))];
  }
  if (code < 120) {
    const [highX, highY] = [Math.floor((code - 84) / 12), ((code - 84) % 12) >> 2];
    return [signX * (1 + (highX << 8) + data.u8()), signY * (1 + (highY << 8) + data.u8())];
  }
  if (code >= 124) return [signX * data.u16(), signY * data.u16()];
  const both = (data.u16() << 8) | data.u8();
  return [signX * (both >> 12), signY * (both & 4095)];
}

/** `lefts` has the least x of each glyph. */
export function rebuildGlyphs(table: Uint8Array): { glyf: Uint8Array; loca: Uint8Array; lefts: Int16Array } {
  const header = new Reader(table);
  const glyphCount = viewOf(header.take(8)).getUint16(4);
  const sizes = Array.from({ length: 7 }, () => header.u32());
  const [contours, points, flags, steps, composites, boxes] = sizes.map((size) => new Reader(header.take(size)));
  const hasBox = boxes.take(4 * ((glyphCount + 31) >> 5));
  const room = 12 * glyphCount + 2 * sizes[1] + 5 * sizes[2] + sizes[4];
  if (room > MAX_FONT_BYTES) throw new Error('its glyphs are too large');
  const [glyf, loca, lefts] = [new Uint8Array(room), new Uint8Array(4 * glyphCount + 4), new Int16Array(glyphCount)];
  const [view, offsets] = [viewOf(glyf), viewOf(loca)];
  let at = 0;
  const write = (value: number): void => view.setUint16((at += 2) - 2, value);

  function copyComposite(): void {
    let allFlags = 0;
    for (let part = 0x20; part & 0x20; allFlags |= part) {
      part = composites.u16();
      write(part & ~0x100);
      const words = (part & 1 ? 3 : 2) + (part & 8 ? 1 : part & 0x40 ? 2 : part & 0x80 ? 4 : 0);
      for (let word = 0; word < words; word++) write(composites.u16());
    }
    if (allFlags & 0x100) steps.short();
  }

  function copySimple(contourCount: number, boxAt: number): void {
    let count = 0;
    for (let contour = 0; contour < contourCount; contour++) write((count += points.short()) - 1);
    write(0);
    let [x, y, x0, y0, x1, y1] = [0, 0, Infinity, Infinity, -Infinity, -Infinity];
    flags.take(count).forEach((flag, point) => {
      const [stepX, stepY] = readStep(flag & 127, steps);
      glyf[at + point] = flag < 128 ? 1 : 0;
      view.setInt16(at + count + 2 * point, stepX);
      view.setInt16(at + 3 * count + 2 * point, stepY);
      x0 = Math.min(x0, (x += stepX));
      y0 = Math.min(y0, (y += stepY));
      x1 = Math.max(x1, x);
      y1 = Math.max(y1, y);
    });
    at += 5 * count;
    steps.short();
    [x0, y0, x1, y1].forEach((edge, index) => view.setInt16(boxAt + 2 * index, edge));
  }

  for (let glyph = 0; glyph < glyphCount; glyph++) {
    const contourCount = contours.u16();
    if (contourCount !== 0) {
      write(contourCount);
      const boxAt = (at += 8) - 8;
      if (contourCount === 0xffff) copyComposite();
      else copySimple(contourCount, boxAt);
      if (hasBox[glyph >> 3] & (128 >> (glyph & 7))) glyf.set(boxes.take(8), boxAt);
      lefts[glyph] = view.getInt16(boxAt);
    }
    offsets.setUint32(4 * glyph + 4, at);
  }
  return { glyf: glyf.subarray(0, at), loca, lefts };
}

export function rebuildMetrics(table: Uint8Array, advanceCount: number, lefts: Int16Array): Uint8Array {
  const reader = new Reader(table);
  const omitted = reader.u8();
  const hmtx = new Uint8Array(2 * advanceCount + 2 * lefts.length);
  const view = viewOf(hmtx);
  for (let glyph = 0; glyph < advanceCount; glyph++) view.setUint16(4 * glyph, reader.u16());
  lefts.forEach((left, glyph) => {
    const hasAdvance = glyph < advanceCount;
    const at = hasAdvance ? 4 * glyph + 2 : 2 * advanceCount + 2 * glyph;
    view.setInt16(at, omitted & (hasAdvance ? 1 : 2) ? left : reader.u16());
  });
  return hmtx;
}
