// What a pool and its workers say to each other.
import type { ColorSpace } from '../color/space';
import type { Budget } from '../support/budget';

/** One band of a render. */
export interface BandRequest {
  /** The picture, when it is not the one that the worker had last. */
  readonly picture: Uint8Array | null;
  readonly transform: readonly [number, number, number, number, number, number];
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly colorSpace: ColorSpace;
  readonly budget: Budget;
  /** Bytes to draw on. Unless they are shared, the reply carries the pixels. */
  readonly pixels: Uint8Array | null;
  /** Whether `pixels` hold an earlier image. */
  readonly isReused: boolean;
}

export type BandReply =
  { readonly pixels: Uint8Array | null } | { readonly error: string; readonly limit?: keyof Budget };

/** A worker as the pool sees it, on any platform. */
export interface Thread {
  send(request: BandRequest, transferred: ArrayBuffer[]): void;
  /** Whether it keeps the process alive. */
  setBusy(isBusy: boolean): void;
  stop(): void;
}

export interface ThreadEvents {
  onReply(reply: BandReply): void;
  onDeath(reason: string): void;
}

/** A Worker of node:worker_threads, or a Web Worker. */
export interface WorkerLike {
  postMessage(message: unknown, transferred: ArrayBuffer[]): void;
  terminate(): unknown;
}
