import { renderSvg } from 'inkstrip/svg';
import { BUDGET, LIMITS, allowing, checkPixels } from './checks.mjs';
import { fonts } from './fonts.mjs';

/** Malformed XML, a document with no size, and the documented limits. */
export const SVG_REFUSALS =
  /^(Error: cannot read SVG|RangeError: (SVG |the SVG's (width|height) is zero|an SVG (filter|text)|entities expand|an HTML ))/;

/** Draws an SVG, and gives its pixels unless it is rightly refused. */
export function render(source, options = {}) {
  const pixmap = allowing([LIMITS, SVG_REFUSALS], () =>
    renderSvg(source, { width: 48, height: 48, fonts, budget: BUDGET, ...options }),
  );
  if (pixmap) checkPixels(pixmap);
  return pixmap;
}
