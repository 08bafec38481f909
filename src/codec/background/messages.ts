// What passes between a thread and its codec workers. The bytes in each message are transferred.
import type { Pixmap } from '../../pixmap/pixmap';
import type { Budget } from '../../support/budget';
import type { DecodeOptions } from '../decode';
import type { Encoding } from '../encoding';

/** A Pixmap, as it arrives. */
export type SentPixels = Pick<Pixmap, 'width' | 'height' | 'data' | 'colorSpace'>;

export type Request =
  | { readonly encoding: Encoding; readonly pixels: SentPixels }
  | { readonly options: DecodeOptions; readonly file: Uint8Array };

/** A worker first sends 'ready'. An error loses its class on the way, so a BudgetError's `limit` goes beside it. */
export type Reply =
  { readonly result: SentPixels | Uint8Array } | { readonly error: Error; readonly limit?: keyof Budget };

export function bufferOf(carried: SentPixels | Uint8Array): ArrayBuffer {
  return ('data' in carried ? carried.data : carried).buffer as ArrayBuffer;
}
