// All that the core knows of filter graphs. Their engine is `inkstrip/filters`, which only those who use it load.
import type { Transform } from '../geometry/transform';
import type { Color } from '../color/color';
import type { GraphFilter, PlacedGraph } from '../paint/filter';
import type { PlacedPixmap } from '../coverage/surface';
import type { Box } from '../support/box';
import type { Rasterizer } from './far-layer';

/** The draws that a graph filters. `toPixels` takes device space to the pixels that the graph works on. */
export interface GraphSource {
  readonly rasterizer: Rasterizer;
  inkUnder(toPixels: Transform): Box;
  draw(box: Box, toPixels: Transform): PlacedPixmap;
}

export type PictureCounter = (picture: object, box: Box, transform: Transform) => void;

/** What every graph does. Boxes are device pixels, and `transform` takes the graph's lengths there. */
export interface GraphEngine {
  /** @internal Plain values, from which the graph can be made again. */
  readonly stored: unknown;
  /** @internal The pixels that are read to make `output`. */
  inputBox(output: Box, transform: Transform): Box;
  /** @internal The pixels that can have ink, or change, if only those of `input` do. */
  outputBox(input: Box, transform: Transform): Box;
  /** @internal A copy with each of its own colours and pictures changed. */
  recolored(color: (color: Color) => Color, picture: (picture: object) => object): GraphFilter;
  /**
   * @internal The work of making `output`, if `ink` is all that is drawn. `countPicture` is told of each picture that
   * would be drawn.
   */
  work(output: Box, ink: Box, transform: Transform, countPicture: PictureCounter): number;
  /** @internal Null stands for a transparent image. */
  run(output: Box, transform: Transform, source: GraphSource): PlacedPixmap | null;
}

export const engineOf = ({ graph }: PlacedGraph): GraphEngine => graph as GraphFilter & GraphEngine;

type GraphReader = (stored: unknown) => GraphFilter;
let reader: GraphReader | undefined;

export function setGraphReader(read: GraphReader): void {
  reader = read;
}

export const graphReader = (): GraphReader | undefined => reader;
