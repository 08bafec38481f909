// The nodes that a filter graph is written in. Lengths are in the user space of the layer or draw that takes it.
import type { PointLike } from '../geometry/point';
import type { Rect } from '../geometry/rect';
import type { BlendMode } from '../paint/blend-mode';
import type { ColorLike } from '../color/color';
import type { BlurFilter, ColorMatrixFilter, DropShadowFilter } from '../paint/filter';
import type { Picture } from '../retained/picture';

/** What a node reads: what was drawn, its silhouette in black, or another node. One node may be read by many. */
export type FilterInput = 'source' | 'source-alpha' | FilterNode;

/** What every node may say. */
export interface FilterNodeOptions {
  /** The result is transparent outside it. */
  readonly crop?: Rect;
  /** Whether the node works on linear light, and not on sRGB. Default that of the graph. */
  readonly linearLight?: boolean;
}

/** A node that reads an image. */
export interface FilterNodeInput extends FilterNodeOptions {
  /** Default 'source'. */
  readonly input?: FilterInput;
}

/** Moves its input, by whole device pixels. */
export interface OffsetNode extends FilterNodeInput {
  readonly kind: 'offset';
  readonly offsetX?: number;
  readonly offsetY?: number;
}

/** One colour everywhere. */
export interface FloodNode extends FilterNodeOptions {
  readonly kind: 'flood';
  readonly color: ColorLike;
}

/** A recording, drawn at the device's resolution. It may hold images, and any paint. */
export interface PictureNode extends FilterNodeOptions {
  readonly kind: 'picture';
  readonly picture: Picture;
}

/** Puts `input` on `backdrop`. */
export interface BlendNode extends FilterNodeInput {
  readonly kind: 'blend';
  /** Default 'source-over'. */
  readonly blendMode?: BlendMode;
  /** Default 'source'. */
  readonly backdrop?: FilterInput;
}

/** Stacks its inputs, from the bottom up. */
export interface MergeNode extends FilterNodeOptions {
  readonly kind: 'merge';
  readonly inputs: readonly FilterInput[];
}

/** k1 × input × backdrop + k2 × input + k3 × backdrop + k4, on premultiplied channels from 0 to 1. Each is 0 by default. */
export interface ArithmeticNode extends FilterNodeInput {
  readonly kind: 'arithmetic';
  readonly k1?: number;
  readonly k2?: number;
  readonly k3?: number;
  readonly k4?: number;
  /** Default 'source'. */
  readonly backdrop?: FilterInput;
}

/** From a straight channel to its new value, both from 0 to 1: a function, or evenly spaced values joined by lines. */
export type TransferCurve = ((value: number) => number) | ArrayLike<number>;

/** Passes each channel through a curve. One that has none stays as it is. */
export interface TransferNode extends FilterNodeInput {
  readonly kind: 'transfer';
  readonly red?: TransferCurve;
  readonly green?: TransferCurve;
  readonly blue?: TransferCurve;
  readonly alpha?: TransferCurve;
}

/** A weighted sum of neighbouring device pixels. The weights are turned half round, as in SVG. */
export interface ConvolveNode extends FilterNodeInput {
  readonly kind: 'convolve';
  /** Row by row. */
  readonly weights: ArrayLike<number>;
  /** Default the root of their number. */
  readonly columns?: number;
  /** The column and row that lie on the pixel being made. Default the middle. */
  readonly targetX?: number;
  readonly targetY?: number;
  /** Default the sum of the weights, or 1 if that is 0. */
  readonly divisor?: number;
  /** Added to each channel, from 0 to 1. */
  readonly bias?: number;
  /** How the input goes on past the graph's region. Default 'pad'. */
  readonly repeat?: 'pad' | 'repeat' | 'none';
  /** Works on straight colour, and leaves alpha as it is. */
  readonly keepsAlpha?: boolean;
}

/** Fattens or thins: each channel's largest or smallest value within a rectangle. `radiusY` defaults to `radius`. */
export interface MorphologyNode extends FilterNodeInput {
  readonly kind: 'dilate' | 'erode';
  readonly radius: number;
  readonly radiusY?: number;
}

/** A channel of a pixel. */
export type ColorChannel = 'red' | 'green' | 'blue' | 'alpha';

/** Takes each pixel from `scale` × (channel − ½) away, by the channels of `map`. `scaleY` defaults to `scale`. */
export interface DisplaceNode extends FilterNodeInput {
  readonly kind: 'displace';
  /** Default 'source'. */
  readonly map?: FilterInput;
  readonly scale: number;
  readonly scaleY?: number;
  /** Default 'red' and 'green'. */
  readonly channelX?: ColorChannel;
  readonly channelY?: ColorChannel;
}

/** The Perlin noise of SVG. `frequencyY` defaults to `frequency`. */
export interface NoiseNode extends FilterNodeOptions {
  readonly kind: 'turbulence' | 'fractal-noise';
  readonly frequency: number;
  readonly frequencyY?: number;
  /** Default 1. Those past the tenth are below one level, and are left out. */
  readonly octaves?: number;
  readonly seed?: number;
  /** A rectangle whose opposite edges are to match. */
  readonly stitch?: Rect;
}

/** A point above the drawing. */
export interface LightPoint extends PointLike {
  readonly z: number;
}

/** Angles are in radians. A spot fades from its axis by `exponent` (default 1), and ends at `coneAngle` from it. */
export type FilterLight =
  | { readonly kind: 'distant'; readonly azimuth: number; readonly elevation: number }
  | { readonly kind: 'point'; readonly position: LightPoint }
  | {
      readonly kind: 'spot';
      readonly position: LightPoint;
      readonly target: LightPoint;
      readonly exponent?: number;
      readonly coneAngle?: number;
    };

/** Lights its input's alpha as a height map. Diffuse light is opaque, and specular light is meant to be added. */
export interface LightingNode extends FilterNodeInput {
  readonly kind: 'diffuse-light' | 'specular-light';
  readonly light: FilterLight;
  /** Default white. */
  readonly color?: ColorLike;
  /** The height of full alpha, in device pixels. Default 1. */
  readonly surfaceScale?: number;
  /** Multiplies the light. Default 1. */
  readonly gain?: number;
  /** Of specular light, from 1 to 128. Default 1. */
  readonly shininess?: number;
}

/** Repeats a rectangle of its input. */
export interface TileNode extends FilterNodeInput {
  readonly kind: 'tile';
  readonly tile: Rect;
}

/** One step of a filter graph. The filters that layers take by themselves are nodes too. */
export type FilterNode =
  | ((BlurFilter | DropShadowFilter | ColorMatrixFilter) & FilterNodeInput)
  | OffsetNode
  | FloodNode
  | PictureNode
  | BlendNode
  | MergeNode
  | ArithmeticNode
  | TransferNode
  | ConvolveNode
  | MorphologyNode
  | DisplaceNode
  | NoiseNode
  | LightingNode
  | TileNode;
