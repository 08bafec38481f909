// HarfBuzz calls back through its table, which takes only WebAssembly functions. These pass each call on to JavaScript.
// There is one for each signature, named for the arguments between HarfBuzz's first two and `callback`, its user data.

declare function forward(callback: i32, whole: i32, a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): i32;

export function nothing(_funcs: i32, _data: i32, callback: i32): void {
  forward(callback, 0, 0, 0, 0, 0, 0, 0);
}

export function int(_funcs: i32, _data: i32, whole: i32, callback: i32): void {
  forward(callback, whole, 0, 0, 0, 0, 0, 0);
}

export function int2(_funcs: i32, _data: i32, whole: i32, a: i32, callback: i32): void {
  forward(callback, whole, a, 0, 0, 0, 0, 0);
}

export function int2ToInt(_font: i32, _data: i32, whole: i32, a: i32, callback: i32): i32 {
  return forward(callback, whole, a, 0, 0, 0, 0, 0);
}

export function float4(_funcs: i32, _data: i32, a: f32, b: f32, c: f32, d: f32, callback: i32): void {
  forward(callback, 0, a, b, c, d, 0, 0);
}

export function float6(_funcs: i32, _data: i32, a: f32, b: f32, c: f32, d: f32, e: f32, f: f32, callback: i32): void {
  forward(callback, 0, a, b, c, d, e, f);
}

export function intFloat2(_funcs: i32, _data: i32, whole: i32, a: f32, b: f32, callback: i32): void {
  forward(callback, whole, a, b, 0, 0, 0, 0);
}

export function intFloat4(_funcs: i32, _data: i32, whole: i32, a: f32, b: f32, c: f32, d: f32, callback: i32): void {
  forward(callback, whole, a, b, c, d, 0, 0);
}

export function intFloat6(
  _funcs: i32,
  _data: i32,
  whole: i32,
  a: f32,
  b: f32,
  c: f32,
  d: f32,
  e: f32,
  f: f32,
  callback: i32,
): void {
  forward(callback, whole, a, b, c, d, e, f);
}
