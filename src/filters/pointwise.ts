// The operations that make each pixel from the same pixel of their inputs, and the change to and from linear light.
import { Color } from '../color/color';
import { fromLight, toLight } from '../color/syntax/spaces';
import { type PlacedPixmap, placedBox } from '../coverage/surface';
import type { Box } from '../support/box';
import { type Image, type Operation, type Place, REACHABLE, unionOf } from './operation';
import { CHANNELS, LEVELS, type SettingsOf } from './settings';
import { Workspace } from './workspace';

const TOP = LEVELS - 1;
/** Products of a factor and two levels stay within an f32. */
const LARGEST_FACTOR = 1e30;

/** The tables of all four channels, one after another. `curve` takes a level, and gives a value from 0 to 1. */
function tablesOf(curve: (channel: number, level: number) => number): Uint8Array {
  const tables = new Uint8Array(4 * LEVELS);
  for (let at = 0; at < tables.length; at++) tables[at] = TOP * curve(at >> 8, at & TOP) + 0.5;
  return tables;
}

const [TO_LINEAR, TO_SRGB] = [toLight, fromLight].map((curve) =>
  tablesOf((channel, level) => (channel === 3 ? level / TOP : curve(level / TOP))),
);

function throughTables(image: Image, box: Box, tables: Uint8Array): PlacedPixmap {
  return Workspace.image(box, 0, (space, band) => {
    const plane = space.load(image, band);
    space.loops.transfer(plane.start, plane.end, space.store(tables));
    return plane;
  });
}

export function converted(image: PlacedPixmap, toLinear: boolean): PlacedPixmap {
  return throughTables(image, placedBox(image), toLinear ? TO_LINEAR : TO_SRGB);
}

export function colorIn({ isLinear }: Place, color: Color): Color {
  const linear = (level: number): number => TO_LINEAR[Math.round(level)];
  return isLinear ? new Color(linear(color.red), linear(color.green), linear(color.blue), color.alpha) : color;
}

export function silhouetteOf(image: PlacedPixmap, box: Box): PlacedPixmap {
  return Workspace.image(box, 0, (space, band) => {
    const plane = space.load(image, band);
    space.loops.keepAlpha(plane.start, plane.end);
    return plane;
  });
}

export function transfer(curves: SettingsOf<'transfer'>): Operation {
  return {
    cost: 2,
    reach: ([input]) => (curves.alpha[0] > 0 ? REACHABLE : input),
    run: (box, read) =>
      throughTables(
        read(0, box),
        box,
        tablesOf((channel, level) => curves[CHANNELS[channel]][level]),
      ),
  };
}

export function arithmetic({ k1, k2, k3, k4 }: SettingsOf<'arithmetic'>): Operation {
  const factors = [k1 / TOP, k2, k3, k4 * TOP].map((k) => Math.max(Math.min(k, LARGEST_FACTOR), -LARGEST_FACTOR));
  return {
    cost: 2,
    reach: (inputs) => (k4 > 0 ? REACHABLE : unionOf(inputs)),
    run(box, read): Image {
      const [first, second] = [read(0, box), read(1, box)];
      return Workspace.image(box, 0, (space, band) => {
        const plane = space.load(first, band);
        space.loops.arithmetic(plane.start, plane.end, space.load(second, band).start, ...factors);
        return plane;
      });
    },
  };
}
