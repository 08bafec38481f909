// Runs the kernel's flattener on a path stream.
import { type Kernel, borrowKernel } from '../kernel/kernel';
import type { Stream } from './stream';
import type { Transform } from './transform';

/** A stream that is the first `size` of some numbers, as in a Path. */
export interface HeldStream {
  readonly numbers: Stream;
  readonly size: number;
}

/** Below this, a loop beats the call into the runtime that `set` makes. */
const MIN_BULK_NUMBERS = 64;

/** Gives the kernel a path and its transform, and starts a new list of edges or of collected polylines. */
export function loadPath(kernel: Kernel, { numbers, size }: HeldStream, transform: Transform, collect: boolean): void {
  const { a, b, c, d, e, f } = transform;
  const first = kernel.exports.reserveInput(8 * size) >> 3;
  const { doubles } = kernel;
  if (size === numbers.length && size >= MIN_BULK_NUMBERS) doubles.set(numbers, first);
  else for (let i = 0; i < size; i++) doubles[first + i] = numbers[i];
  kernel.exports.setTransform(a, b, c, d, e, f);
  kernel.exports.beginEdges(collect);
}

/** Where collected geometry has to be right: everywhere, or only within a few pixels of the device origin. */
export type Focus = 'everywhere' | 'origin';

/** Returns, as a stream of lines, what `produce` makes of a path. */
export function collectPolylines(
  stream: Stream,
  transform: Transform,
  focus: Focus,
  produce: (kernel: Kernel) => void,
): number[] {
  const kernel = borrowKernel();
  kernel.exports.setOrigin(0, 0);
  if (focus === 'origin') kernel.exports.setWindow(-1, -1, 1, 1);
  else kernel.exports.setEndlessWindow();
  loadPath(kernel, { numbers: stream, size: stream.length }, transform, true);
  produce(kernel);
  const end = kernel.exports.collectedEnd() >> 3;
  const doubles = kernel.doubles;
  const out: number[] = [];
  for (let at = kernel.exports.collectedStart() >> 3; at < end; at++) out.push(doubles[at]);
  return out;
}

/** The transformed path as lines that stay within `tolerance` of it. */
export function flattenStream(
  stream: Stream,
  transform: Transform,
  tolerance: number,
  focus: Focus = 'everywhere',
): number[] {
  return collectPolylines(stream, transform, focus, (kernel) => kernel.exports.flattenPath(tolerance));
}
