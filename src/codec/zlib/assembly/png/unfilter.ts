// PNG's filters, backwards. A pixel depends on the one before it, so a row cannot fill a vector. Four rows can: each
// takes a lane, and runs one pixel behind the row above it.
import { storeTransposed, zeros, zipHigh32, zipHigh64, zipLow32, zipLow64 } from '../../../../kernel/assembly/simd';
import { PngFilter } from '../../layout';
import { average, paeth } from './predictors';

/** The swizzle that spreads four pixels over four lanes. @inline */
function spreading(pixelBytes: usize): v128 {
  return pixelBytes == 4
    ? i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
    : i8x16(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1);
}

/** With the neighbours that a lane's filter ignores made zero, Paeth's rule also gives None, Sub and Up. @inline */
function predict(left: v128, above: v128, corner: v128, usesLeft: v128, usesAbove: v128, usesMean: v128): v128 {
  const nearest = paeth(
    v128.and(left, usesLeft),
    v128.and(above, usesAbove),
    v128.and(corner, v128.and(usesLeft, usesAbove)),
  );
  return v128.or(nearest, v128.and(average(left, above), usesMean));
}

/** What is above each lane: a pixel of the row before the four, then the lanes' own last pixels. @inline */
function aboveOf(pixel: usize, last: v128): v128 {
  return v128.shuffle<u32>(v128.load32_splat(pixel), last, 3, 4, 5, 6);
}

/** @inline */
function isFilter(filters: v128, filter: PngFilter): v128 {
  return i32x4.eq(filters, i32x4.splat(filter));
}

/**
 * Four rows of 8-bit RGB or RGBA, each after its filter's byte, become four bytes a pixel at `to`. The row above lies
 * one stride before. A stride must leave 32 bytes between rows.
 */
export function unfilterFourRows(to: usize, strideBytes: usize, from: usize, width: usize, pixelBytes: usize): void {
  const rowBytes = 1 + width * pixelBytes;
  const filters = i32x4(
    load<u8>(from),
    load<u8>(from + rowBytes),
    load<u8>(from + 2 * rowBytes),
    load<u8>(from + 3 * rowBytes),
  );
  const usesLeft = v128.or(isFilter(filters, PngFilter.Sub), isFilter(filters, PngFilter.Paeth));
  const usesAbove = v128.or(isFilter(filters, PngFilter.Up), isFilter(filters, PngFilter.Paeth));
  const usesMean = isFilter(filters, PngFilter.Average);
  const usesAny = v128.not(isFilter(filters, PngFilter.None));
  const spread = spreading(pixelBytes);
  const skew = rowBytes - pixelBytes;
  const end = to + 4 * (width + 3);
  let last = zeros();
  let corner = zeros();
  let isAtStart = true;
  from++;
  do {
    const row0 = i8x16.swizzle(v128.load(from), spread);
    let row1 = i8x16.swizzle(v128.load(from + skew), spread);
    let row2 = i8x16.swizzle(v128.load(from + 2 * skew), spread);
    let row3 = i8x16.swizzle(v128.load(from + 3 * skew), spread);
    if (isAtStart) {
      row1 = v128.and(row1, i32x4(0, -1, -1, -1));
      row2 = v128.and(row2, i32x4(0, 0, -1, -1));
      row3 = v128.and(row3, i32x4(0, 0, 0, -1));
      isAtStart = false;
    }
    const above = to - strideBytes;
    // Where nothing is added to one flat colour, that colour goes on.
    const added = v128.or(v128.or(row0, row1), v128.or(row2, row3));
    const flat = v128.load32_splat(above);
    const unlike = v128.or(v128.or(v128.xor(v128.load(above), flat), v128.xor(corner, flat)), v128.xor(last, flat));
    if (!v128.any_true(v128.or(v128.or(added, unlike), v128.andnot(flat, usesAny)))) {
      v128.store(to, flat);
      v128.store(to + strideBytes - 4, flat);
      v128.store(to + 2 * (strideBytes - 4), flat);
      v128.store(to + 3 * (strideBytes - 4), flat);
    } else {
      const early01 = zipLow32(row0, row1);
      const early23 = zipLow32(row2, row3);
      const late01 = zipHigh32(row0, row1);
      const late23 = zipHigh32(row2, row3);
      const above0 = aboveOf(above, last);
      const step0 = i8x16.add(zipLow64(early01, early23), predict(last, above0, corner, usesLeft, usesAbove, usesMean));
      const above1 = aboveOf(above + 4, step0);
      const step1 = i8x16.add(
        zipHigh64(early01, early23),
        predict(step0, above1, above0, usesLeft, usesAbove, usesMean),
      );
      const above2 = aboveOf(above + 8, step1);
      const step2 = i8x16.add(zipLow64(late01, late23), predict(step1, above2, above1, usesLeft, usesAbove, usesMean));
      corner = aboveOf(above + 12, step2);
      last = i8x16.add(zipHigh64(late01, late23), predict(step2, corner, above2, usesLeft, usesAbove, usesMean));
      storeTransposed(to, strideBytes - 4, step0, step1, step2, last);
    }
    from += 4 * pixelBytes;
    to += 16;
  } while (to < end);
}

/** The same for one row whose filter is None or Up, which needs no pixel before it. */
export function unfilterSimpleRow(to: usize, strideBytes: usize, from: usize, width: usize, pixelBytes: usize): void {
  const usesAbove = i8x16.splat(load<u8>(from++) == PngFilter.Up ? -1 : 0);
  const spread = spreading(pixelBytes);
  const end = to + 4 * width;
  do {
    v128.store(to, i8x16.add(i8x16.swizzle(v128.load(from), spread), v128.and(v128.load(to - strideBytes), usesAbove)));
    from += 4 * pixelBytes;
    to += 16;
  } while (to < end);
}

/** One row of any other kind, whose pixels keep their size. */
export function unfilterRow(to: usize, strideBytes: usize, from: usize, byteCount: usize, pixelBytes: usize): void {
  const filter: i32 = load<u8>(from);
  if (filter == PngFilter.None || filter == PngFilter.Up) {
    unfilterSimpleRow(to, strideBytes, from, (byteCount + 3) / 4, 4);
    return;
  }
  let left = zeros();
  let corner = zeros();
  for (let offset: usize = 0; offset < byteCount; offset += pixelBytes) {
    const above = v128.load64_zero(to - strideBytes + offset);
    if (filter == PngFilter.Paeth) left = paeth(left, above, corner);
    else if (filter == PngFilter.Average) left = average(left, above);
    left = i8x16.add(left, v128.load64_zero(from + offset, 1));
    v128.store64_lane(to + offset, left, 0);
    corner = above;
  }
}
