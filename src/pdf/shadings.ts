// Gradients and meshes as shading objects. A shading has no alpha, so that is a second one, in grey.
import type { Box } from '../support/box';
import { pointAt, radiusAt } from '../vector/gradients';
import { decimal, decimals, decimalsOf } from '../vector/numbers';
import type { GradientSource, MeshSource, Rgba, Stop } from '../vector/scene';
import { ByteBuffer } from './buffer';
import type { PdfFile } from './file';
import { ref } from './syntax';

export type Channels = 'color' | 'alpha';

export const COLOR_DECIMALS = 3;
const OFFSET_DECIMALS = 6;
/** Narrower pieces of a ramp would have equal bounds once rounded, which some viewers refuse. */
const MIN_PIECE = 2e-6;
/** A ramp that ends in a step gets this much more on that side, for the colour that goes on past it. */
const END_MARGIN = 1 / 128;
const MAX_MESH_COORDINATE = 0xffff;

function componentsOf([red, green, blue, alpha]: Rgba, channels: Channels): number[] {
  return channels === 'color' ? [red, green, blue] : [alpha, alpha, alpha];
}

function stitched(parts: readonly string[], bounds: readonly number[], encode: readonly string[]): string {
  const domain = decimals([bounds[0], bounds[bounds.length - 1]], OFFSET_DECIMALS);
  const inner = decimals(bounds.slice(1, -1), OFFSET_DECIMALS);
  return `<</FunctionType 3/Domain[${domain}]/Functions[${parts.join(' ')}]/Bounds[${inner}]/Encode[${encode.join(' ')}]>>`;
}

function rampFunction(stops: readonly Stop[], channels: Channels): string {
  const [parts, bounds]: [string[], number[]] = [[], [stops[0].offset]];
  for (let at = 1; at < stops.length; at++) {
    if (stops[at].offset - bounds[bounds.length - 1] < MIN_PIECE) continue;
    const [from, to] = [stops[at - 1], stops[at]].map(({ color }) =>
      decimals(componentsOf(color, channels), COLOR_DECIMALS),
    );
    parts.push(`<</FunctionType 2/Domain[0 1]/C0[${from}]/C1[${to}]/N 1>>`);
    bounds.push(stops[at].offset);
  }
  return parts.length === 1
    ? parts[0]
    : stitched(
        parts,
        bounds,
        parts.map(() => '0 1'),
      );
}

/** The offsets that a gradient's shading spans, and the function from them to its colours. */
function functionOf(file: PdfFile, gradient: GradientSource, channels: Channels): [number, number, string] {
  const { stops, spread, radii } = gradient;
  const [lowest, highest] =
    !radii || radii[0] === radii[1]
      ? [-Infinity, Infinity]
      : radii[1] > radii[0]
        ? [radii[0] / (radii[0] - radii[1]), Infinity]
        : [-Infinity, radii[0] / (radii[0] - radii[1])];
  if (spread === 'pad') {
    const [first, last] = [stops[0], stops[stops.length - 1]];
    const low = stops[1].offset < MIN_PIECE ? Math.max(-END_MARGIN, lowest) : 0;
    const high = stops[stops.length - 2].offset > 1 - MIN_PIECE ? Math.min(1 + END_MARGIN, highest) : 1;
    return [
      low,
      high,
      ref(file.share(rampFunction([{ ...first, offset: low }, ...stops, { ...last, offset: high }], channels))),
    ];
  }
  const [low, high] = [
    Math.max(gradient.range[0], lowest),
    Math.min(Math.max(gradient.range[1], gradient.range[0] + END_MARGIN), highest),
  ];
  const periods = Array.from(
    { length: Math.max(Math.ceil(high) - Math.floor(low), 1) },
    (_, at) => Math.floor(low) + at,
  );
  const ramp = ref(file.share(rampFunction(stops, channels)));
  const encode = periods.map((period) => (spread === 'reflect' && period % 2 !== 0 ? '1 0' : '0 1'));
  return [
    low,
    high,
    stitched(
      periods.map(() => ramp),
      [...periods, periods[periods.length - 1] + 1],
      encode,
    ),
  ];
}

/** The last gradient of each file, since one is often used for many shapes in a row. */
const recent = new WeakMap<PdfFile, { gradient: GradientSource } & Partial<Record<Channels, number>>>();

/** It is in the gradient's own space. */
export function gradientShading(file: PdfFile, gradient: GradientSource, channels: Channels): number {
  if (recent.get(file)?.gradient !== gradient) recent.set(file, { gradient });
  return (recent.get(file)![channels] ??= addGradient(file, gradient, channels));
}

function addGradient(file: PdfFile, gradient: GradientSource, channels: Channels): number {
  const { radii, transform } = gradient;
  const [low, high, colors] = functionOf(file, gradient, channels);
  const coordinates = [low, high].flatMap((offset) => {
    const { x, y } = pointAt(gradient, offset);
    return radii ? [x, y, radiusAt(radii, offset)] : [x, y];
  });
  const places = decimals(coordinates, decimalsOf(1 / transform.maxScale, 5));
  const domain = decimals([low, high], OFFSET_DECIMALS);
  return file.share(
    `<</ShadingType ${radii ? 3 : 2}/ColorSpace/DeviceRGB/Coords[${places}]/Domain[${domain}]/Extend[true true]/Function ${colors}>>`,
  );
}

/** It is on the page. */
export function meshShading(file: PdfFile, { vertices }: MeshSource, channels: Channels): number {
  const box: Box = vertices.reduce(
    ({ x0, y0, x1, y1 }, { x, y }) => ({
      x0: Math.min(x0, Math.floor(x)),
      y0: Math.min(y0, Math.floor(y)),
      x1: Math.max(x1, Math.floor(x) + 1),
      y1: Math.max(y1, Math.floor(y) + 1),
    }),
    { x0: Infinity, y0: Infinity, x1: -Infinity, y1: -Infinity },
  );
  const data = new ByteBuffer();
  for (const { x, y, color } of vertices) {
    // A flag of zero: every triangle has three vertices of its own.
    data.byte(0);
    data.uint16(Math.round(((x - box.x0) / (box.x1 - box.x0)) * MAX_MESH_COORDINATE));
    data.uint16(Math.round(((y - box.y0) / (box.y1 - box.y0)) * MAX_MESH_COORDINATE));
    for (const component of componentsOf(color, channels)) data.byte(Math.round(255 * component));
  }
  const decode = `${[box.x0, box.x1, box.y0, box.y1].map((side) => decimal(side, 0)).join(' ')} 0 1 0 1 0 1`;
  return file.shareStream(
    `/ShadingType 4/ColorSpace/DeviceRGB/BitsPerCoordinate 16/BitsPerComponent 8/BitsPerFlag 8/Decode[${decode}]`,
    data.bytes,
  );
}
