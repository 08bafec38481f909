/** The modes of W3C Compositing Level 1 that mix colours, which CSS and SVG name alike. */
export const MIX_MODES = [
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const;

export const BLEND_MODES = [
  'clear',
  'copy',
  'destination',
  'source-over',
  'destination-over',
  'source-in',
  'destination-in',
  'source-out',
  'destination-out',
  'source-atop',
  'destination-atop',
  'xor',
  'plus',
  'modulate',
  ...MIX_MODES,
] as const;

/** A Porter-Duff operator, plus, modulate, or a blend mode of W3C Compositing Level 1. */
export type BlendMode = (typeof BLEND_MODES)[number];

const UNBOUNDED: ReadonlySet<BlendMode> = new Set([
  'copy',
  'source-in',
  'destination-in',
  'source-out',
  'destination-atop',
  'modulate',
]);

/** Whether a mode changes the destination even where the source is transparent. 'clear' only erases its shape. */
export function isUnbounded(mode: BlendMode): boolean {
  return mode !== 'source-over' && UNBOUNDED.has(mode);
}
