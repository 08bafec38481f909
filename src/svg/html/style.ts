// An HTML element's style: the inherited properties, which it shares with SVG text, and those of its own box.
import { splitOutsideBrackets } from '../../paint/parse-filter';
import { FONT_SIZES, MAX_FONT_SIZE } from '../../css/font';
import { declare, substituted } from '../document/cascade';
import { INHERITED, NEUTRAL } from '../document/properties';
import { colorOf, inherit } from '../document/style';
import { UNIT_MEASURES, fontSizeOf, lengthOf } from '../document/values';
import type { SvgNode, Values, Warn } from '../document/xml';
import { documentMeter, payToParse } from '../limits';
import { defaultDeclarations } from './defaults';
import { boxLonghands } from './shorthands';

export interface HtmlStyle {
  readonly inherited: Values;
  /** Longhands only. */
  readonly own: Values;
}

const TAKES_LENGTH = /^(?:(?:min-|max-)?(?:width|height)|(?:margin|padding)-.*|top|right|bottom|left|flex-basis)$/;
const SIZE_KEYWORD = /^(?:auto|none|(?:min|max|fit)-content)$/;
/** These decorate a box, and are not drawn. */
const UNDRAWN =
  /^(?:background-image|border-image(?:-source)?|box-shadow|outline(?:-style)?|(?:backdrop-)?filter|clip-path|mask|mix-blend-mode|animation(?:-name)?|-webkit-text-stroke(?:-width)?)$/;
/** Browsers set `monospace` smaller, where nothing gives a size. */
const MONOSPACE_SIZE = '13';
const DECLARATION_WORK = 2000;

/** Unlike SVG, HTML takes no bare number but zero as a length. */
const isBareNumber = (value: string): boolean => Boolean(Number(value));

function isLength(value: string): boolean {
  return SIZE_KEYWORD.test(value) || (!isBareNumber(value) && !Number.isNaN(lengthOf(value, UNIT_MEASURES, 'x', NaN)));
}

/** `white-space`, after the longhands that browsers write into pasted text. */
function whiteSpaceOf(whole: string = 'normal', own: Values): string {
  const [mode, collapse] = [own['text-wrap-mode'] ?? own['text-wrap'], own['white-space-collapse']];
  const wraps = mode ? mode !== 'nowrap' : whole !== 'nowrap' && whole !== 'pre';
  if (collapse === 'preserve-breaks' || (!collapse && whole === 'pre-line')) return 'pre-line';
  const keepsSpaces = collapse ? collapse !== 'collapse' : whole !== 'normal' && whole !== 'nowrap';
  return keepsSpaces ? (wraps ? 'pre-wrap' : 'pre') : wraps ? 'normal' : 'nowrap';
}

/** The colour in a `background`, which may hold more. */
function backgroundColorOf(value: string, warn: Warn): string | undefined {
  if (/(?:url|gradient)\(/.test(value)) warn('unsupported property: background-image');
  return splitOutsideBrackets(value).find((word) => colorOf(word, {}));
}

function declareOwn(own: Values, name: string, value: string, parent: Values, warn: Warn): void {
  if (UNDRAWN.test(name) && !NEUTRAL.test(value)) warn(`unsupported property: ${name}`);
  else if (value === 'inherit') own[name] = parent[name];
  else if (value === 'initial' || value === 'unset' || value === 'revert') own[name] = undefined;
  else if (name === 'background-color') own[name] = backgroundColorOf(value, warn) ?? own[name];
  else if (!TAKES_LENGTH.test(name) || isLength(value)) own[name] = value;
}

export function styleOf(node: SvgNode, outer: HtmlStyle, warn: Warn): HtmlStyle {
  const own: Values = {};
  const isRtl = (node.attributes.dir ?? outer.inherited.direction) === 'rtl';
  for (const declaration of [...defaultDeclarations(node, outer.inherited), ...node.declarations]) {
    documentMeter().spend(DECLARATION_WORK);
    payToParse(declaration.value);
    for (const [name, value] of boxLonghands(declaration.name, substituted(node, declaration.value), isRtl)) {
      if (name === 'font-size' && (isBareNumber(value) || value.startsWith('-'))) continue;
      if (name === 'font-size' && value !== 'larger' && value !== 'smaller' && FONT_SIZES.has(value))
        declare(node, name, String(FONT_SIZES.get(value)), warn);
      else if (INHERITED.has(name) || name === 'font') declare(node, name, value, warn);
      else declareOwn(own, name, value.toLowerCase(), outer.own, warn);
    }
  }
  if (node.declared['font-family'] === 'monospace' && outer.inherited['font-size'] === undefined)
    node.declared['font-size'] ??= MONOSPACE_SIZE;
  let inherited = inherit(outer.inherited, node);
  if (own['text-wrap-mode'] ?? own['text-wrap'] ?? own['white-space-collapse'])
    inherited = { ...inherited, 'white-space': whiteSpaceOf(inherited['white-space'], own) };
  if (fontSizeOf({ style: inherited }) > MAX_FONT_SIZE)
    inherited = { ...inherited, 'font-size': String(MAX_FONT_SIZE) };
  return { inherited, own };
}
