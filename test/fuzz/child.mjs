// Runs the cases that run.mjs asks for, one at a time, in a process that it can end.
import { faultOf, inputOf, kindOf, shrink } from './cases.mjs';

process.on('message', ({ target, seed, shrinks }) => {
  const input = inputOf(target, seed);
  const before = process.cpuUsage();
  const error = faultOf(target, input);
  const { user, system } = process.cpuUsage(before);
  process.send({
    cpuSeconds: (user + system) / 1e6,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    kind: error && kindOf(error),
    isUnharmed: !error || faultOf('color', 'red') === null,
    stack: error?.stack,
    smallest: error && shrinks ? shrink(target, input, kindOf(error)) : undefined,
  });
});
process.send('ready');
