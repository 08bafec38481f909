// Taken at once and from the module, so that a test's fake timers do not stop the work.
const { setImmediate } = process.getBuiltinModule('node:timers');

export function afterTurn(callback: () => void): void {
  setImmediate(callback);
}
