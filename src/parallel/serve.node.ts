// A worker thread's end of the conversation.
import { parentPort } from 'node:worker_threads';
import type { BandReply, BandRequest } from './messages';

export function serve(answer: (request: BandRequest) => [BandReply, ArrayBuffer[]]): void {
  const port = parentPort;
  if (port === null) throw new Error('inkstrip/parallel/worker runs only in a worker thread');
  port.on('message', (request: BandRequest) => port.postMessage(...answer(request)));
}
