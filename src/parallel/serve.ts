// A Web Worker's end of the conversation.
import type { BandReply, BandRequest } from './messages';

export function serve(answer: (request: BandRequest) => [BandReply, ArrayBuffer[]]): void {
  const scope = globalThis as unknown as Worker;
  scope.addEventListener('message', (event) => scope.postMessage(...answer(event.data)));
}
