// What fillStyle, strokeStyle and filter can be.
import { DEFAULT_FONT } from '../css/font';
import {
  Color,
  type Filter,
  type GradientStop,
  type Interpolation,
  Paint,
  type Repeat,
  type Sampling,
  type Texture,
  Transform,
} from '../index';
import type { FilterReader } from '../paint/parse-filter';
import loadFilterSyntax from '../paint/parse-filter?lazy';
import { MAX_LAYER_FILTERS } from '../paint/filter';
import { parseLength } from '../css/length';
import { transformFromInit } from './dom-matrix';
import { type INTERNAL, checkConstructor, domError, defineInterfaces, requireArguments, toDouble } from './webidl';

const filterSyntax = (): typeof import('../paint/parse-filter') => loadFilterSyntax();

export type Style = Color | CanvasGradient | CanvasPattern;

const NOTHING = Paint.color(Color.TRANSPARENT);

/** The colours that a page would supply, as in Chromium's light theme. With no element, the current one is black. */
const PAGE_COLORS = new Map(
  Object.entries({
    black:
      'currentcolor canvastext buttontext buttonborder fieldtext marktext activeborder captiontext inactiveborder infotext menutext threeddarkshadow threedhighlight threedlightshadow threedshadow windowframe windowtext',
    white:
      'canvas field highlighttext selecteditemtext activecaption appworkspace background inactivecaption infobackground menu scrollbar window',
    '#efefef': 'buttonface buttonhighlight buttonshadow threedface',
    gray: 'graytext inactivecaptiontext',
    '#00e': 'linktext',
    '#551a8b': 'visitedtext',
    red: 'activetext',
    '#0041c6cc': 'highlight',
    '#1967d2': 'selecteditem',
    yellow: 'mark',
  }).flatMap(([color, names]) => names.split(' ').map((name) => [name, color] as const)),
);

export function parseColor(css: string): Color | null {
  return (
    Color.parse(css) ?? Color.parse(css.replace(/[a-z]+/gi, (word) => PAGE_COLORS.get(word.toLowerCase()) ?? word))
  );
}

const FILTER_READER: FilterReader = { length: (css) => parseLength(css, DEFAULT_FONT.size), color: parseColor };

/** Null if the text is not a valid list. */
export function parseFilter(css: string): Filter[] | null {
  if (css.trim().toLowerCase() === 'none') return [];
  const calls = filterSyntax().splitOutsideBrackets(css);
  // A shadow adds a step of its own.
  if (calls.length >= MAX_LAYER_FILTERS) return null;
  // There is no document for a reference to point into, and one that leads nowhere is passed over.
  const filters = calls
    .filter((call) => !/^url\(/i.test(call))
    .map((call) => filterSyntax().parseFilterFunction(call, FILTER_READER));
  return calls.length > 0 && filters.every((filter) => filter !== null) ? filters : null;
}

type GradientMaker = (stops: GradientStop[], interpolation: Interpolation) => Paint;

/** A gradient for `fillStyle` or `strokeStyle`, as in the HTML standard. */
export class CanvasGradient {
  readonly #stops: GradientStop[] = [];
  readonly #make: GradientMaker | null;
  #interpolation: Interpolation = 'straight';
  #paint: Paint | null = null;

  /** @internal With no `make`, the gradient is degenerate and paints nothing. */
  constructor(key: typeof INTERNAL, make: GradientMaker | null) {
    checkConstructor(key);
    this.#make = make;
  }

  addColorStop(offset: number, color: string): void {
    requireArguments('addColorStop', arguments.length, 2);
    offset = toDouble('offset', offset);
    const parsed = parseColor(`${color}`);
    if (offset < 0 || offset > 1) throw domError('IndexSizeError', `offset must be from 0 to 1, got ${offset}`);
    if (parsed === null) throw domError('SyntaxError', `"${color}" is not a colour`);
    this.#stops.push({ offset, color: parsed });
    if (!parsed.isLegacy) this.#interpolation = 'oklab';
    this.#paint = null;
  }

  /** @internal */
  toPaint(): Paint {
    return (this.#paint ??=
      this.#make && this.#stops.length > 0 ? this.#make(this.#stops, this.#interpolation) : NOTHING);
  }
}

export const REPETITIONS: ReadonlyMap<string, readonly [Repeat, Repeat]> = new Map([
  ['', ['repeat', 'repeat']],
  ['repeat', ['repeat', 'repeat']],
  ['repeat-x', ['repeat', 'none']],
  ['repeat-y', ['none', 'repeat']],
  ['no-repeat', ['none', 'none']],
]);

/** An image for `fillStyle` or `strokeStyle`, as in the HTML standard. */
export class CanvasPattern {
  readonly #texture: Texture;
  readonly #repeats: readonly [Repeat, Repeat];
  #transform = Transform.IDENTITY;

  /** @internal */
  constructor(key: typeof INTERNAL, texture: Texture, repeats: readonly [Repeat, Repeat]) {
    checkConstructor(key);
    this.#texture = texture;
    this.#repeats = repeats;
  }

  setTransform(transform?: DOMMatrix2DInit): void {
    this.#transform = transformFromInit(transform) ?? this.#transform;
  }

  /** @internal */
  toPaint(sampling: Sampling): Paint {
    return Paint.image(this.#texture, {
      repeatX: this.#repeats[0],
      repeatY: this.#repeats[1],
      transform: this.#transform,
      sampling,
    });
  }
}

defineInterfaces({ CanvasGradient, CanvasPattern });
