export { strokeToPath } from './stroke';
export type { LineCap, LineJoin, StrokeOptions, StrokeStyle } from './style';
