// How `--cases` is spread over the targets. It goes by this table and not by the clock, so that a run can be repeated.

/** Roughly the milliseconds that a case takes, for the slower targets. */
const COSTS = Object.fromEntries(
  Object.entries({
    1: 'color font matrix pictureBytes png jpeg inflate pngWrite profileWrite styleSheet fontFace tagAttributes',
    2: 'picture2Bytes paletteWrite gifWrite jpegWrite selectors fileNotes gifEncoder exportFonts dataUrl',
    4: 'svgBytes exportBytes exportText fontFile svgGlyphs canvas webpWrite animationWrite filterGraph path2d',
    8: 'filter profiles exportGeometry pictureWrite vectorCanvas paragraph canvas2d svgHtml svgHtmlText',
    32: 'avif avifWrite svg svgText svgOutlines budgets toolkit',
  }).flatMap(([cost, targets]) => targets.split(' ').map((target) => [target, Number(cost)])),
);

export const costOf = (target) => COSTS[target] ?? 0.25;

/** Each target's number of cases. One that is eight times as slow gets a quarter as many, and so twice the time. */
export function shareOut(caseCount, targets) {
  let sum = 0;
  const sums = targets.map((target) => (sum += costOf(target) ** (-2 / 3)));
  const ends = sums.map((each) => Math.round((caseCount * each) / sum));
  return ends.map((end, index) => end - (ends[index - 1] ?? 0));
}
