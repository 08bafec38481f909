// A Redis server of the example's own, on a free loopback port, that keeps nothing on disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

const HOST = '127.0.0.1';

async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

export async function startRedis() {
  const port = await freePort();
  const server = spawn('redis-server', ['--bind', HOST, '--port', String(port), '--save', ''], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.once('exit', () => server.kill());
  await new Promise((resolve, reject) => {
    let log = '';
    server.on('error', (cause) => reject(new Error('cannot start redis-server; is it installed?', { cause })));
    server.on('exit', () => reject(new Error(`redis-server stopped:\n${log}`)));
    server.stdout.on('data', (text) => (log += text).includes('Ready to accept connections') && resolve());
  });
  return { address: { host: HOST, port }, stop: () => server.kill() };
}
