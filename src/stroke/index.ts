export { strokeAndFillToPath, strokeInflationRadius, strokeToPath } from './stroke';
export type { LineCap, LineJoin, StrokeOptions, StrokeStyle } from './style';
