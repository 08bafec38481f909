// A target has `generate(random)`, which gives a case as a string, and `run(input)`, which throws or rejects at a fault.
import { checkStillDraws } from './checks.mjs';
import { Random } from './random.mjs';
import * as areas from './targets/areas.mjs';
import { budgets } from './targets/budgets.mjs';
import * as bytes from './targets/bytes.mjs';
import { canvas } from './targets/canvas.mjs';
import { canvas2d } from './targets/canvas2d.mjs';
import * as exporting from './targets/export.mjs';
import { fontconfig } from './targets/fontconfig.mjs';
import { filterGraph } from './targets/graphs.mjs';
import * as images from './targets/images.mjs';
import { jpeg } from './targets/jpeg.mjs';
import * as peers from './targets/peers.mjs';
import { profiles } from './targets/profiles.mjs';
import * as sheets from './targets/sheets.mjs';
import * as strings from './targets/strings.mjs';
import * as svg from './targets/svg.mjs';
import * as text from './targets/text.mjs';
import { toolkit } from './targets/toolkit.mjs';
import * as wrappers from './targets/wrappers.mjs';
import * as writers from './targets/writers.mjs';

export const TARGETS = {
  ...strings,
  ...bytes,
  ...images,
  ...wrappers,
  ...writers,
  ...svg,
  ...sheets,
  ...exporting,
  ...text,
  ...areas,
  ...peers,
  budgets,
  fontconfig,
  filterGraph,
  canvas,
  canvas2d,
  toolkit,
  jpeg,
  profiles,
};

export function inputOf(target, seed) {
  return TARGETS[target].generate(new Random(seed));
}

/** The error that shows a fault, or null. */
export async function faultOf(target, input) {
  try {
    await TARGETS[target].run(input);
    checkStillDraws();
    return null;
  } catch (error) {
    return error;
  }
}

/** A name that faults with one cause tend to share. */
export function kindOf(error) {
  return `${error.name}: ${error.message}`.replace(/-?\b\d[\d.e+-]*|-?Infinity|NaN$/g, '#').slice(0, 120);
}

const SHRINK_MILLISECONDS = 10_000;

/** Drops runs of lines for as long as the same kind of fault remains. */
export async function shrink(target, input, kind) {
  const deadline = Date.now() + SHRINK_MILLISECONDS;
  let lines = input.split('\n');
  for (let before = Infinity; lines.length < before;) {
    before = lines.length;
    for (let count = Math.min(lines.length - 1, 60); count > 0; count--) {
      for (let at = 0; at + count <= lines.length && Date.now() < deadline; at++) {
        const fewer = lines.toSpliced(at, count);
        const error = await faultOf(target, fewer.join('\n'));
        if (error && kindOf(error) === kind) [lines, at] = [fewer, at - 1];
      }
    }
  }
  return lines.join('\n');
}
