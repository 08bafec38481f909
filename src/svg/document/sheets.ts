// Style sheets: which declarations apply to an element. Loaded only for documents that have one.
import { type CssAtRuleAST, type CssDeclarationAST, parse as parseSheet } from '@adobe/css-tools';
import { type Options, compile } from 'css-select';
import { type Selector, isTraversal, parse as parseSelectors } from 'css-what';
import { Budget, MAX_SELECTOR_STEPS } from '../limits';
import { type Declaration, declarationsOf } from './declarations';
import { type SvgNode, type Values, type Warn, textOf } from './xml';

interface Rule {
  readonly matches: (node: SvgNode) => boolean;
  readonly declarations: readonly Declaration[];
  readonly specificity: number;
  readonly order: number;
}

const [ID_WEIGHT, CLASS_WEIGHT] = [1e6, 1e3];
/** A still picture on a light screen meets these media queries, and no element is in these states. */
const OUR_MEDIA = /^(?:only )?(?:all|screen|\(prefers-color-scheme:\s*light\))$/i;
const OTHER_MEDIA = /^(?:only )?(?:print|\(prefers-color-scheme:\s*dark\))$/i;
const STATES = ['focus', 'focus-visible', 'focus-within', 'target'];

const isId = (part: Selector): boolean =>
  part.type === 'attribute' && part.name === 'id' && part.ignoreCase === 'quirks';

function weightOf(part: Selector): number {
  if (part.type === 'attribute') return isId(part) ? ID_WEIGHT : CLASS_WEIGHT;
  if (part.type !== 'pseudo') return Number(part.type === 'tag');
  if (!Array.isArray(part.data)) return CLASS_WEIGHT;
  return part.name === 'where' ? 0 : part.data.reduce((most, inner) => Math.max(most, specificityOf(inner)), 0);
}

function specificityOf(parts: Selector[]): number {
  return parts.reduce((sum, part) => sum + weightOf(part), 0);
}

/** An id or class that the selected element must have, so that other elements need not be tried. */
function keyOf(parts: Selector[]): string {
  for (let index = parts.length - 1; index >= 0 && !isTraversal(parts[index]); index--) {
    const part = parts[index];
    if (part.type === 'attribute' && part.ignoreCase === 'quirks') return `${isId(part) ? '#' : '.'}${part.value}`;
  }
  return '';
}

/** Every step through the tree is paid for, which bounds selectors that backtrack. */
function selectOptions(): Options<SvgNode, SvgNode> {
  const budget = new Budget(MAX_SELECTOR_STEPS, `SVG style sheets take more than ${MAX_SELECTOR_STEPS} steps to match`);
  const paid = <Result>(steps: number, result: Result): Result => (budget.spend(steps), result);
  return {
    xmlMode: true,
    pseudos: Object.fromEntries(STATES.map((state) => [state, () => false])),
    adapter: {
      isTag: (_node): _node is SvgNode => paid(1, true),
      getName: (node) => paid(1, node.tag),
      getAttributeValue: (node, name) => paid(1, node.attributes[name]),
      hasAttrib: (node, name) => paid(1, node.attributes[name] !== undefined),
      getChildren: (node) => paid(1, node.children),
      getParent: (node) => paid(1, node.parent ?? null),
      getSiblings: (node) => paid((node.parent?.children.length ?? 0) / 8, node.parent?.children ?? [node]),
      getText: textOf,
      removeSubsets: (nodes) => nodes,
    },
  };
}

export class StyleSheets {
  /** The descriptors of each `@font-face`. */
  readonly fontFaces: Values[] = [];
  private readonly rules = new Map<string, Rule[]>();
  private readonly options = selectOptions();
  private ruleCount = 0;

  constructor(
    styleElements: readonly SvgNode[],
    private readonly warn: Warn,
  ) {
    for (const node of styleElements) {
      if (!this.suits(node.attributes.media || 'all')) continue;
      // CSS passes over the marks of an XML comment.
      const text = textOf(node).replace(/<!--|-->/g, ' ');
      const { rules, parsingErrors = [] } = parseSheet(text, { silent: true }).stylesheet;
      if (parsingErrors.length > 0) warn(`damaged style sheet: ${parsingErrors[0].reason}`);
      for (const rule of rules) this.add(rule);
    }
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
      this.addRule(
        rule.selectors.join(),
        listed.flatMap(({ property, value }) => declarationsOf(property, value)),
      );
    } else if (kind === 'font-face') {
      this.fontFaces.push(Object.fromEntries(listed.map(({ property, value }) => [property, value])));
    } else if ('media' in rule && 'rules' in rule) {
      if (this.suits(rule.media)) for (const inner of rule.rules) this.add(inner);
    } else if (kind !== 'comment' && kind !== 'charset') {
      this.warn(`unsupported CSS rule: @${kind}`);
    }
  }

  private addRule(selectors: string, declarations: Declaration[]): void {
    try {
      for (const parts of parseSelectors(selectors)) {
        const [key, specificity] = [keyOf(parts), specificityOf(parts)];
        const rule = { matches: compile([parts], this.options), declarations, specificity, order: this.ruleCount++ };
        if (!this.rules.get(key)?.push(rule)) this.rules.set(key, [rule]);
      }
    } catch {
      this.warn(`unsupported CSS selector: ${selectors}`);
    }
  }

  /** From the weakest to the strongest, importance aside. */
  declarationsFor(node: SvgNode): Declaration[] {
    const { id = '', class: classes = '' } = node.attributes;
    return [...new Set(['', `#${id}`, ...classes.split(/\s+/).map((name) => `.${name}`)])]
      .flatMap((key) => this.rules.get(key)?.filter((rule) => rule.matches(node)) ?? [])
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .flatMap(({ declarations }) => declarations);
  }
}
