// Style sheets: which declarations apply to an element. Loaded only for documents that have one.
import { type CssAtRuleAST, type CssDeclarationAST, parse as parseSheet } from '@adobe/css-tools';
import { type Selector, parse as parseSelectors } from 'css-what';
import { OverBudget } from '../limits';
import { type Declaration, declarationsOf } from './declarations';
import { decodeText } from './decode';
import { RuleIndex } from './rule-index';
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
  /** By property. */
  readonly declarations: Map<string, Ranked[]>;
  matches?: Matcher;
}

/** A still picture on a light screen meets these media queries. */
const OUR_MEDIA = /^(?:only )?(?:all|screen|(?:screen and )?\(prefers-color-scheme:\s*light\))$/i;
const OTHER_MEDIA = /^(?:only )?print|\(prefers-(?:color-scheme:\s*dark|reduced-motion(?::\s*reduce)?)\)/i;
/** At-rules that hold styles. The others change nothing by themselves. */
const CONDITIONAL = ['supports', 'layer', 'container', 'scope'];
const PART = /^(?:before|after|marker|first-letter|first-line)$/;
/** Of the values that one selector gives a property, only the last valid one counts, so a few are enough. */
const MAX_FALLBACK_VALUES = 8;
const IMPORT = /@import\s*(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s"');]*))\s*\)?([^;]*);?/gi;

export class StyleSheets {
  /** The descriptors of each `@font-face`. */
  readonly fontFaces: Values[] = [];
  private readonly rules = new Map<string, Rule>();
  private readonly selectors = new Selectors();
  private readonly index: RuleIndex<Rule>;
  private readonly importing = new Set<string>();
  /** By the numbers of the rules that an element matches. */
  private readonly outcomes = new Map<string, readonly Declaration[]>();
  private declarationCount = 0;

  constructor(
    root: SvgNode,
    sources: readonly SheetSource[],
    private readonly load: (href: string) => Uint8Array,
    private readonly warn: Warn,
  ) {
    for (const source of sources) this.addSheet(source);
    this.index = new RuleIndex(root, [...this.rules.values()]);
  }

  private addSheet({ text, href = '', media }: SheetSource): void {
    if (!this.suits(media || 'all') || this.importing.has(href)) return;
    if (text !== undefined) return this.addText(text, '');
    this.importing.add(href);
    try {
      this.addText(decodeText(this.load(href)), href);
    } catch (cause) {
      if (cause instanceof OverBudget) throw cause;
      this.warn(`cannot load style sheet ${href.slice(0, 60)}: ${(cause as Error).message}`);
    }
    this.importing.delete(href);
  }

  /** `base` is the file that the text is from, or empty for the document. */
  private addText(whole: string, base: string): void {
    // CSS passes over the marks of an XML comment. Imports are taken out because their URLs may hold semicolons.
    let text = whole.replace(/<!--|-->/g, ' ');
    if (text.includes('@import')) {
      text = text.replace(/\/\*[^]*?(?:\*\/|$)/g, ' ').replace(IMPORT, (_, double, single, bare, media: string) => {
        this.addSheet({ href: joinUrl(base, double ?? single ?? bare), media: media.trim() });
        return '';
      });
    }
    if (base) text = withUrls(text, (href) => (href.startsWith('#') ? href : joinUrl(base, href)));
    const { rules, parsingErrors = [] } = parseSheet(text, { silent: true }).stylesheet;
    if (parsingErrors.length > 0) this.warn(`damaged style sheet: ${parsingErrors[0].reason}`);
    for (const rule of rules) this.add(rule);
  }

  private suits(media: string): boolean {
    const queries = media.split(',').map((query) => query.trim());
    if (queries.some((query) => OUR_MEDIA.test(query))) return true;
    if (!queries.every((query) => OTHER_MEDIA.test(query)))
      this.warn(`unsupported CSS rule: @media ${media.slice(0, 60)}`);
    return false;
  }

  private add(rule: CssAtRuleAST | CssDeclarationAST): void {
    const inside: object[] = 'declarations' in rule ? rule.declarations : [];
    const listed = inside.filter((each): each is CssDeclarationAST => 'property' in each);
    if (inside.some((each) => 'selectors' in each)) this.warn('nested CSS rules are not supported');
    const kind = String(rule.type);
    if (kind === 'rule' && 'selectors' in rule) {
      const declarations = listed.flatMap(({ property, value }) => declarationsOf(property, value));
      for (const selector of rule.selectors) this.addRule(selector, declarations);
    } else if (kind === 'font-face') {
      this.fontFaces.push(Object.fromEntries(listed.map(({ property, value }) => [property, value])));
    } else if ('media' in rule && 'rules' in rule) {
      if (this.suits(rule.media)) for (const inner of rule.rules) this.add(inner);
    } else if (CONDITIONAL.includes(kind)) {
      this.warn(`unsupported CSS rule: @${kind}`);
    }
  }

  private addRule(text: string, declarations: readonly Declaration[]): void {
    const rule = this.rules.get(text) ?? this.newRule(text);
    if (rule === undefined) return;
    const specificity = specificityOf(rule.parts);
    for (const { name, value, isImportant } of declarations) {
      const key = isImportant ? `!${name}` : name;
      const values = rule.declarations.get(key) ?? rule.declarations.set(key, []).get(key)!;
      const ranked = { name, value, isImportant, specificity, order: this.declarationCount++ };
      if (values.push(ranked) > MAX_FALLBACK_VALUES) values.shift();
    }
  }

  /** Undefined for a selector that is wrong, or is for what a still picture lacks, such as `::selection`. */
  private newRule(text: string): Rule | undefined {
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
    return this.rules.set(text, { number: this.rules.size, text, parts, isForPart, declarations: new Map() }).get(text);
  }

  private applies(rule: Rule, node: SvgNode): boolean {
    this.selectors.steps.spend(1);
    try {
      if (!(rule.matches ??= this.selectors.compile(rule.parts))(node)) return false;
      if (!rule.isForPart) return true;
      if (!node.isHtml || (/before|after/.test(rule.text) && !rule.declarations.has('content'))) return false;
    } catch (cause) {
      if (cause instanceof OverBudget) throw cause;
    }
    this.warn(`unsupported CSS selector: ${rule.text.slice(0, 60)}`);
    rule.matches = () => false;
    return false;
  }

  /** From the weakest to the strongest, importance aside. Must be asked of parents before their children. */
  declarationsFor(node: SvgNode): readonly Declaration[] {
    const rules = this.index.candidatesFor(node).filter((rule) => this.applies(rule, node));
    const key = rules.map(({ number }) => number).join();
    let outcome = this.outcomes.get(key);
    if (outcome === undefined) {
      outcome = rules
        .flatMap(({ declarations }) => [...declarations.values()].flat())
        .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
      this.outcomes.set(key, outcome);
    }
    this.selectors.steps.spend(outcome.length);
    return outcome;
  }
}
