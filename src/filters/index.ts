import { setGraphReader } from '../canvas/graph';
import { readGraph } from './graph';

export { FilterGraph, type FilterGraphOptions } from './graph';
export type * from './nodes';

// Importing this entry is what lets a Picture that holds a graph be read, outside Node.
setGraphReader(readGraph);
