export type { LayerOptions } from './arguments';
export { Canvas, type DrawPixmapOptions } from './canvas';
export { Mesh, type MeshOptions } from './mesh';
export type { ColorGlyph, ColorTypeface, ShapedLine, TextMeasurement } from './text';
