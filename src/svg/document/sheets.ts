// Style sheets: which declarations apply to an element. Loaded only for documents that have one.
import { type Selector, parse as parseSelectors } from 'css-what';
import { checkDepth, documentMeter, endsDocument } from '../limits';
import { type Declaration, parseStyleAttribute } from './declarations';
import { decodeText } from './decode';
import { RuleIndex, classesOf } from './rule-index';
import { type RuleText, rulesOf, selectorsOf } from './rules';
import { type Matcher, Selectors, specificityOf } from './selectors';
import { joinUrl, withUrls } from './urls';
import type { SvgNode, Values, Warn } from './xml';

/** A sheet's own text, or where it is. */
export interface SheetSource {
  readonly text?: string;
  readonly href?: string;
  readonly media?: string;
}

interface Ranked extends Declaration {
  readonly specificity: number;
  readonly order: number;
}

/** All that the sheets say under one selector. */
interface Rule {
  readonly number: number;
  readonly text: string;
  readonly parts: readonly Selector[];
  /** Whether it styles a part of the element, as `::before` does. */
  readonly isForPart: boolean;
  /** The insides of its blocks, each with its place in the sheets. */
  readonly blocks: [text: string, order: number][];
  /** What those declare, once an element has matched. */
  declarations?: Ranked[];
  matches?: Matcher;
}

/** A still picture on a light screen meets these media queries. */
const OUR_MEDIA = /^(?:only )?(?:all|screen|(?:screen and )?\(prefers-color-scheme:\s*light\))$/i;
const OTHER_MEDIA = /^(?:only )?print|\(prefers-(?:color-scheme:\s*dark|reduced-motion(?::\s*reduce)?)\)/i;
/** At-rules that hold styles. The others change nothing by themselves. */
const CONDITIONAL = ['container', 'scope', 'layer'];
const PART = /^(?:before|after|marker|first-letter|first-line)$/;
/** Of the values that one selector gives a property, only the last valid one counts, so a few are enough. */
const MAX_FALLBACK_VALUES = 8;
const IMPORT = /^(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s"')]*))\s*\)?([^]*)/i;
const NESTED = /^(?:[^{"'(]|"[^"]*"|'[^']*'|\([^)]*\))*\{/;
/** The classes of a selector that has no brackets or escapes. */
const CLASS = /\.[-\w\u0080-\uffff]+/g;

export class StyleSheets {
  /** The descriptors of each `@font-face`. */
  readonly fontFaces: Values[] = [];
  private readonly rules = new Map<string, Rule>();
  private readonly selectors = new Selectors();
  private readonly index: RuleIndex<Rule>;
  private readonly importing = new Set<string>();
  /** By the numbers of the rules that an element matches. */
  private readonly outcomes = new Map<string, readonly Declaration[]>();
  private readonly classes = new Set<string>();
  private blockCount = 0;

  constructor(
    nodes: readonly SvgNode[],
    sources: readonly SheetSource[],
    private readonly load: (href: string) => Uint8Array,
    private readonly warn: Warn,
  ) {
    for (const node of nodes) for (const name of classesOf(node)) this.classes.add(name);
    for (const source of sources) this.addSheet(source);
    this.index = new RuleIndex(nodes[0], [...this.rules.values()]);
  }

  private addSheet({ text, href = '', media }: SheetSource): void {
    if (!this.suits(media || 'all') || this.importing.has(href)) return;
    if (text !== undefined) return this.addText(text, '');
    this.importing.add(href);
    try {
      this.addText(decodeText(this.load(href)), href);
    } catch (cause) {
      if (endsDocument(cause)) throw cause;
      this.warn(`cannot load style sheet ${href.slice(0, 60)}: ${(cause as Error).message}`);
    }
    this.importing.delete(href);
  }

  /** `base` is the file that the text is from, or empty for the document. */
  private addText(text: string, base: string, depth: number = 0): void {
    checkDepth(depth);
    this.selectors.spend(text.length / 4);
    const restated = (block: string): string =>
      base ? withUrls(block, (href) => (href.startsWith('#') ? href : joinUrl(base, href))) : block;
    for (const rule of rulesOf(text)) {
      if (rule.prelude[0] === '@') this.addAtRule(rule, base, depth, restated);
      else if (rule.block !== undefined) this.addRule(rule.prelude, restated(rule.block));
    }
  }

  private addAtRule(
    { prelude, block }: RuleText,
    base: string,
    depth: number,
    restated: (block: string) => string,
  ): void {
    const [, written, rest] = /^@([\w-]*)\s*([^]*)/.exec(prelude)!;
    const kind = written.toLowerCase();
    if (kind === 'import') {
      const [, double, single, bare, media] = IMPORT.exec(rest)!;
      this.addSheet({ href: joinUrl(base, double ?? single ?? bare), media: media.trim() });
    } else if (block === undefined) {
      return;
    } else if (kind === 'font-face') {
      this.fontFaces.push(
        Object.fromEntries(parseStyleAttribute(restated(block)).map(({ name, value }) => [name, value])),
      );
    } else if (kind === 'media') {
      if (this.suits(rest || 'all')) this.addText(block, base, depth + 1);
    } else if (kind === 'supports') {
      // Files ask about features that browsers have by now. What is not drawn warns where it is used.
      if (!/^not\b/i.test(rest)) this.addText(block, base, depth + 1);
    } else if (CONDITIONAL.includes(kind)) {
      this.warn(`unsupported CSS rule: @${kind}`);
    }
  }

  private suits(media: string): boolean {
    const queries = media.split(',').map((query) => query.trim());
    if (queries.some((query) => OUR_MEDIA.test(query))) return true;
    if (!queries.every((query) => OTHER_MEDIA.test(query)))
      this.warn(`unsupported CSS rule: @media ${media.slice(0, 60)}`);
    return false;
  }

  private addRule(selectors: string, block: string): void {
    const order = this.blockCount++;
    if (block.includes('{') && NESTED.test(block)) this.warn('nested CSS rules are not supported');
    for (const text of selectorsOf(selectors))
      (this.rules.get(text) ?? this.newRule(text))?.blocks.push([block, order]);
  }

  private declarationsOf(rule: Rule): Ranked[] {
    if (rule.declarations) return rule.declarations;
    const specificity = specificityOf(rule.parts);
    const counts = new Map<string, number>();
    const kept: Ranked[] = [];
    for (const [block, order] of rule.blocks) {
      this.selectors.spend(block.length);
      for (const { name, value, isImportant } of parseStyleAttribute(block))
        kept.push({ name, value, isImportant, specificity, order });
    }
    const isLate = ({ name, isImportant }: Ranked): boolean => {
      const key = isImportant ? `!${name}` : name;
      return counts.set(key, (counts.get(key) ?? 0) + 1).get(key)! <= MAX_FALLBACK_VALUES;
    };
    return (rule.declarations = kept.length > MAX_FALLBACK_VALUES ? kept.reverse().filter(isLate).reverse() : kept);
  }

  /** Undefined for a selector that is wrong, needs a class that no element has, or is for what a still picture lacks. */
  private newRule(text: string): Rule | undefined {
    if (!/[([\\]/.test(text) && text.match(CLASS)?.some((name) => !this.classes.has(name))) return undefined;
    let parts: Selector[];
    try {
      [parts = []] = parseSelectors(text);
    } catch {
      return undefined;
    }
    const last = parts.at(-1);
    const isForPart = last?.type === 'pseudo-element';
    if (!last || (isForPart && !PART.test(last.name))) return undefined;
    if (isForPart) parts[parts.length - 1] = { type: 'universal', namespace: null } as Selector;
    return this.rules.set(text, { number: this.rules.size, text, parts, isForPart, blocks: [] }).get(text);
  }

  private applies(rule: Rule, node: SvgNode): boolean {
    this.selectors.spend(1);
    try {
      if (!(rule.matches ??= this.selectors.compile(rule.parts))(node)) return false;
      if (!rule.isForPart) return true;
      const hasContent = this.declarationsOf(rule).some(({ name }) => name === 'content');
      if (!node.isHtml || (/before|after/.test(rule.text) && !hasContent)) return false;
    } catch (cause) {
      if (endsDocument(cause)) throw cause;
    }
    this.warn(`unsupported CSS selector: ${rule.text.slice(0, 60)}`);
    rule.matches = () => false;
    return false;
  }

  /** From the weakest to the strongest, importance aside. Must be asked of parents before their children. */
  declarationsFor(node: SvgNode): readonly Declaration[] {
    const rules = this.index
      .candidatesFor(node, (steps) => this.selectors.spend(steps))
      .filter((rule) => this.applies(rule, node));
    if (rules.length === 0) return node.declarations;
    const key = rules.map(({ number }) => number).join();
    let outcome = this.outcomes.get(key);
    if (outcome === undefined) {
      outcome = rules
        .flatMap((rule) => this.declarationsOf(rule))
        .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
      documentMeter().hold(8 * (key.length + outcome.length));
      this.outcomes.set(key, outcome);
    }
    return outcome;
  }
}
