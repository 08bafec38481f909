// gl-matrix types only its root entry, and importing that would bundle every module.
declare module 'gl-matrix/esm/mat2d.js' {
  import { mat2d } from 'gl-matrix';
  export const set: typeof mat2d.set;
  export const multiply: typeof mat2d.multiply;
  export const invert: typeof mat2d.invert;
}

declare module 'gl-matrix/esm/mat4.js' {
  export function multiply(out: number[], a: number[], b: number[]): number[];
  export function invert(out: number[], a: number[]): number[] | null;
  export function rotate(out: number[], a: number[], radians: number, axis: number[]): number[] | null;
}

declare module 'gl-matrix/esm/vec3.js' {
  export function set(out: number[], x: number, y: number, z: number): number[];
  export function subtract(out: number[], a: number[], b: number[]): number[];
  export function normalize(out: number[], a: number[]): number[];
  export function dot(a: number[], b: number[]): number;
}
