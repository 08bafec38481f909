// Starts a server, and talks to it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Far past any wait in a queue, so that only a request that hangs meets it. */
const PATIENCE_MS = 150_000;

export async function startServer() {
  // It has none of our flags, so it cannot force a collection.
  const child = fork(new URL('server.mjs', import.meta.url), { execArgv: [] });
  const onExit = (code, signal) => {
    throw new Error(`the server ended early, with ${signal ?? code}`);
  };
  child.on('exit', onExit);
  const [port] = await once(child, 'message');
  const agent = new Agent({ keepAlive: true });
  return {
    async send({ path, body }) {
      const signal = AbortSignal.timeout(PATIENCE_MS);
      const sent = request({ host: '127.0.0.1', port, path, method: 'POST', agent, signal }).end(body);
      const [response] = await once(sent, 'response');
      return { status: response.statusCode, bytes: await buffer(response) };
    },
    async memory() {
      child.send('measure');
      return (await once(child, 'message'))[0];
    },
    stop() {
      agent.destroy();
      child.off('exit', onExit).kill();
    },
  };
}
