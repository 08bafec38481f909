import { createRequire } from 'node:module';
import { describe } from 'vitest';
import { compareWith } from '../compare';

// Run by run.sh. node-canvas has no Path2D and no filter property, and its 'copy' stops at the shape. It also rounds
// translucent colours differently, which color-dodge's division magnifies; test/engine checks that against the formula.
const LEFT_OUT = ['fills: SVG path data', 'filtered layers', 'operators: copy', 'operators: color-dodge'];

describe.runIf(process.env.NODE_CANVAS)('node-canvas', () => {
  compareWith('node-canvas', () => createRequire(import.meta.url)('canvas'), LEFT_OUT);
});
