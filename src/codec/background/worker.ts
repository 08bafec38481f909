// The script of a codec worker.
import { Pixmap } from '../../pixmap/pixmap';
import { BudgetError } from '../../support/budget';
import loadDecoder from '../decode?lazy';
import { encodingSteps } from '../encoding';
import { finish } from '../steps';
import { type Request, type SentPixels, bufferOf } from './messages';

function answer(request: Request): SentPixels | Uint8Array {
  if ('file' in request) return loadDecoder<typeof import('../decode')>().decodeImage(request.file, request.options);
  const { width, height, data } = request.pixels;
  return finish(encodingSteps(new Pixmap(width, height, data, request.pixels), request.encoding));
}

const port = process.getBuiltinModule('node:worker_threads').parentPort!;
port.on('message', (request: Request) => {
  try {
    const result = answer(request);
    port.postMessage({ result }, [bufferOf(result)]);
  } catch (error) {
    port.postMessage({ error, limit: error instanceof BudgetError ? error.limit : undefined });
  }
});
port.postMessage('ready');
