export { type Edge, EdgeTable, type EdgeTableOptions } from './edge-table';
export { type Oval, type PixelRun, deduplicateOvalList, ovalListToRaster } from './ovals';
export { type Scanline, ScanlineRasterizer } from './scanlines';
export {
  type RasterOptions,
  type Span,
  type Strip,
  type Tile,
  type WideTile,
  stripsOf,
  tilesOf,
  wideTilesOf,
} from './strips';
export { type TileBuilder, buildTiles } from './tile-builder';
