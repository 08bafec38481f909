export * from './geometry/index';
export * from './stroke/index';
export * from './pixmap/index';
export * from './paint/index';
export { type GlyphRun, type Typeface, type TypefaceDescription, glyphRunToPath } from './raster/glyph-run';
export { type CoverageOptions, Mask } from './raster/mask';
export { type PipelineDescription, describePipeline } from './pipeline/brush';
export * from './canvas/index';
export * from './retained/index';
