// A Web Worker's end of the conversation.
import { setGraphReader } from '../canvas/graph';
import { readGraph } from '../filters/graph';
import type { BandReply, BandRequest } from './messages';

export function serve(answer: (request: BandRequest) => [BandReply, ArrayBuffer[]]): void {
  // A worker cannot know what its pictures will hold, and here nothing loads on need.
  setGraphReader(readGraph);
  const scope = globalThis as unknown as Worker;
  scope.addEventListener('message', (event) => scope.postMessage(...answer(event.data)));
}
