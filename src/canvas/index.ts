export type { LayerOptions, WithGraphs } from './arguments';
export { Canvas, type DrawPixmapOptions } from './canvas';
export type { DrawImageOptions } from './image-draws';
export type { LinkTarget, Tag } from './marks';
export { Mesh, type MeshOptions } from './mesh';
export type { ColorGlyph, ColorTypeface, ShapedLine, TextMeasurement } from './text';
