// node-canvas's `pixelFormat`. The conversions load when a canvas first has an unusual one.
import type { PackedFormat } from './packing';
import loadPacking from './packing?lazy';

export type PixelFormat = 'RGBA32' | 'RGB24' | PackedFormat;

/** The options of `getContext`, with node-canvas's `pixelFormat`. The last two have no effect. */
export interface ContextAttributes extends CanvasRenderingContext2DSettings {
  pixelFormat?: 'RGBA32' | 'RGB24' | 'A8' | 'A1' | 'RGB16_565' | 'RGB30';
  colorType?: 'unorm8' | 'float16';
  toneMapping?: { mode?: 'standard' | 'extended' };
}

const FORMATS: readonly PixelFormat[] = ['RGB24', 'A8', 'A1', 'RGB16_565', 'RGB30'];

export const packing = (): typeof import('./packing') => loadPacking();

/** As in node-canvas, `alpha: false` outranks the format, and an unknown one is passed over. */
export function pixelFormatOf(settings: ContextAttributes | undefined): PixelFormat {
  if (settings?.alpha !== undefined && !settings.alpha) return 'RGB24';
  return FORMATS.find((format) => format === settings?.pixelFormat) ?? 'RGBA32';
}

export function isOpaqueFormat(format: PixelFormat): boolean {
  return format === 'RGB24' || format === 'RGB16_565' || format === 'RGB30';
}

export function isPacked(format: PixelFormat): format is PackedFormat {
  return format !== 'RGBA32' && format !== 'RGB24';
}
