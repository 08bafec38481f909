// In Node, the engine of filter graphs loads when a Picture needs it.
// eslint-disable-next-line no-restricted-imports -- it is a later folder, and is not linked until then
import loadGraph from '../../filters/graph?lazy';
import type { GraphFilter } from '../../paint/filter';

export function readGraphUnaided(stored: unknown): GraphFilter {
  return loadGraph<typeof import('../../filters/graph')>().readGraph(stored);
}
