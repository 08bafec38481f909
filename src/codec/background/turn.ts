/** Calls back after the event loop has had a turn. Browsers delay repeated timers by 4 ms, but not messages. */
export function afterTurn(callback: () => void): void {
  if (typeof MessageChannel !== 'function') return void setTimeout(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}
