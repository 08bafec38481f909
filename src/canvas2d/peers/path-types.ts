// The names that go with Path2D's operations in @napi-rs/canvas.

/** How `Path2D.op` combines two paths. */
export enum PathOp {
  Difference = 0,
  Intersect = 1,
  Union = 2,
  Xor = 3,
  ReverseDifference = 4,
}

/** What a path's operations take as its inside. `fill` and `clip` go by their own argument. */
export enum FillType {
  Winding = 0,
  EvenOdd = 1,
  InverseWinding = 2,
  InverseEvenOdd = 3,
}

/** The corners of `Path2D.stroke`. */
export enum StrokeJoin {
  Miter = 0,
  Round = 1,
  Bevel = 2,
}

/** The ends of `Path2D.stroke`. */
export enum StrokeCap {
  Butt = 0,
  Round = 1,
  Square = 2,
}

/** The options of `Path2D.stroke`. By default the width is 1 and the miter limit 4. */
export interface StrokeOptions {
  width?: number;
  miterLimit?: number;
  cap?: StrokeCap;
  join?: StrokeJoin;
}
