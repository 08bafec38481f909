export type { RenderOptions } from './job';
export type { WorkerLike } from './messages';
export { RenderPool, type RenderPoolOptions } from './pool';
export { type StreamPngOptions, streamPng } from './stream';
