export { Picture, type PicturePaintOptions, type PictureView } from './picture';
export { type Frame, Renderer, type RendererDebugInfo, type RendererLayerOptions, type VectorImage } from './renderer';
