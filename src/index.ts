export * from './geometry/index';
export * from './stroke/index';
export * from './pixmap/index';
export * from './paint/index';
export { type GlyphRun, type Typeface, type TypefaceDescription, glyphRunToPath } from './coverage/glyph-run';
export { type CoverageOptions, Mask } from './coverage/mask';
export { type PipelineDescription, describePipeline } from './pipeline/brush';
export * from './canvas/index';
export * from './retained/index';
