// Bundles hold the engine of filter graphs only if the program imports it.
import type { GraphFilter } from '../../paint/filter';

export function readGraphUnaided(_stored: unknown): GraphFilter {
  throw new Error("it holds a filter graph: add `import 'inkstrip/filters'` to the program that reads it");
}
