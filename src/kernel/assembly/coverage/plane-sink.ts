// In: spans. Out: a plane, which is plain rows of one coverage byte a pixel, as masks, glyphs and blurs use.

let plane: usize = 0;
let planeStride: usize = 0;

/** Sets and clears the plane that `Sink.Plane` writes; its first byte is the grid's origin. */
export function beginPlane(address: usize, strideBytes: usize, height: usize): void {
  plane = address;
  planeStride = strideBytes;
  memory.fill(address, 0, strideBytes * height);
}

export function writeSpanToPlane(row: i32, tile: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  const stride = planeStride;
  const first = plane + 4 * (row * stride + tile);
  for (let i = 0; i < count; i++) {
    const columns = hasAlphas ? v128.load(coverage + (i << 4)) : i32x4.splat(coverage);
    const rows = i8x16.swizzle(columns, i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
    const at = first + 4 * i;
    v128.store32_lane(at, rows, 0);
    v128.store32_lane(at + stride, rows, 1);
    v128.store32_lane(at + 2 * stride, rows, 2);
    v128.store32_lane(at + 3 * stride, rows, 3);
  }
}
