// Whether an element matches a selector. css-select tests each compound; the steps between siblings, and the selectors
// inside others, are taken here, because it walks all of an element's siblings or descendants anew for each test.
import { type Options, compile } from 'css-select';
import { type PseudoSelector, type Selector, isTraversal, parse } from 'css-what';
import nthCheck from 'nth-check';
import { remembered } from '../../support/remembered';
import { documentMeter } from '../limits';
import { type SvgNode, textOf } from './xml';

export type Matcher = (node: SvgNode) => boolean;

const [ID_WEIGHT, CLASS_WEIGHT] = [1e6, 1e3];
/** In the units of a budget. */
const STEP_WORK = 40;
const [MAX_PARTS, MAX_NESTING] = [1024, 64];
/** What an answer that is kept costs, and how many characters of a value are searched in a step. */
const [ANSWER_BYTES, STEP_CHARACTERS] = [48, 16];
/** No element of a still picture is in these states. */
const STATES = ['focus', 'focus-visible', 'focus-within', 'target', 'host'];

export const isIdOrClass = (part: Selector): boolean => part.type === 'attribute' && part.ignoreCase === 'quirks';

const holdsSelectors = (part: Selector): part is PseudoSelector & { data: Selector[][] } =>
  part.type === 'pseudo' && Array.isArray(part.data) && /^(?:is|matches|where|not|has)$/.test(part.name);

function weightOf(part: Selector): number {
  if (part.type === 'attribute') return isIdOrClass(part) && part.name === 'id' ? ID_WEIGHT : CLASS_WEIGHT;
  if (part.type !== 'pseudo') return Number(part.type === 'tag');
  if (!Array.isArray(part.data)) return CLASS_WEIGHT;
  return part.name === 'where' ? 0 : part.data.reduce((most, inner) => Math.max(most, specificityOf(inner)), 0);
}

export function specificityOf(parts: readonly Selector[]): number {
  return parts.reduce((sum, part) => sum + weightOf(part), 0);
}

const siblingsOf = (node: SvgNode): SvgNode[] => node.parent?.children ?? [node];
const previousOf = ({ parent, index }: SvgNode): SvgNode | null => (index > 0 ? parent!.children[index - 1] : null);

/** Gives how many siblings of an element's own kind come before it, and how many after. */
function rankFinder(kindOf: (node: SvgNode) => unknown): (node: SvgNode) => [before: number, after: number] {
  const ranksAmong = remembered((siblings: SvgNode[]) => {
    const counts = new Map<unknown, number>();
    const kinds = siblings.map(kindOf);
    return { counts, kinds, ranks: kinds.map((kind) => counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind)! - 1) };
  });
  return (node) => {
    const { counts, kinds, ranks } = ranksAmong(siblingsOf(node));
    return [ranks[node.index], counts.get(kinds[node.index])! - 1 - ranks[node.index]];
  };
}

/** Compiles the selectors of one document. Every step through its tree is paid for, which bounds backtracking. */
export class Selectors {
  private readonly meter = documentMeter();
  private readonly options: Options<SvgNode, SvgNode>;

  constructor() {
    const paid = <Result>(steps: number, result: Result): Result => (this.spend(steps), result);
    const searched = <Text extends string | undefined>(text: Text): Text =>
      paid(1 + (text?.length ?? 0) / STEP_CHARACTERS, text);
    this.options = {
      xmlMode: true,
      pseudos: { ...Object.fromEntries(STATES.map((state) => [state, () => false])), ...this.rankPseudos() },
      adapter: {
        isTag: (_node): _node is SvgNode => paid(1, true),
        getName: (node) => paid(1, node.tag),
        getAttributeValue: (node, name) => searched(node.attributes[name]),
        hasAttrib: (node, name) => paid(1, node.attributes[name] !== undefined),
        getChildren: (node) => paid(1, node.children),
        getParent: (node) => paid(1, node.parent ?? null),
        getSiblings: (node) => paid(1, siblingsOf(node)),
        prevElementSibling: (node) => paid(1, previousOf(node)),
        getText: (node) => searched(textOf(node)),
        removeSubsets: (nodes) => nodes,
      },
    };
  }

  spend(steps: number): void {
    this.meter.spend(STEP_WORK * steps);
  }

  private rankPseudos(): Options<SvgNode, SvgNode>['pseudos'] {
    const ofType = rankFinder(({ tag }) => tag);
    const formulaOf = remembered((text: string) => {
      const [, formula, among] = /^(.*?)(?:\sof\s(.*))?$/s.exec(text)!;
      const isAmong = among ? this.anyOf(parse(among), (parts) => this.compile(parts)) : () => true;
      return { holds: nthCheck(formula), isAmong, rank: among ? rankFinder((node) => isAmong(node)) : undefined };
    }, new Map());
    const nth = (side: 0 | 1, isByType: boolean) => (node: SvgNode, text?: string | null) => {
      const { holds, isAmong, rank = isByType ? ofType : undefined } = formulaOf(text ?? '');
      const place = rank ? rank(node)[side] : side === 0 ? node.index : siblingsOf(node).length - 1 - node.index;
      return isAmong(node) && holds(place);
    };
    return {
      'nth-child': nth(0, false),
      'nth-last-child': nth(1, false),
      'nth-of-type': nth(0, true),
      'nth-last-of-type': nth(1, true),
      'first-of-type': (node) => ofType(node)[0] === 0,
      'last-of-type': (node) => ofType(node)[1] === 0,
      'only-of-type': (node) => ofType(node).every((count) => count === 0),
    };
  }

  /** Throws if the selector is not understood. */
  compile(parts: readonly Selector[], depth: number = 0): Matcher {
    if (parts.length > MAX_PARTS || depth > MAX_NESTING) throw new RangeError('a selector is too long');
    this.spend(parts.length);
    if (!parts.some((part) => part.type === 'sibling' || holdsSelectors(part)))
      return compile([[...parts]], this.options);
    const cut = parts.findLastIndex(isTraversal);
    if (cut < 0) return this.compound(parts, depth);
    const [isSubject, leads] = [this.compile(parts.slice(cut + 1), depth), this.compile(parts.slice(0, cut), depth)];
    const follows = this.stepBack(parts[cut].type, leads);
    return (node) => isSubject(node) && follows(node);
  }

  private anyOf(list: readonly Selector[][], compileOne: (parts: Selector[]) => Matcher): Matcher {
    const matchers = list.map(compileOne);
    return (node) => matchers.some((matches) => (this.spend(1), matches(node)));
  }

  private compound(parts: readonly Selector[], depth: number): Matcher {
    const inner = parts.filter(holdsSelectors).map(({ name, data }): Matcher => {
      const holds = this.anyOf(data, (each) => this[name === 'has' ? 'relative' : 'compile'](each, depth + 1));
      return name === 'not' ? (node) => !holds(node) : holds;
    });
    const all = [
      this.compile(
        parts.filter((part) => !holdsSelectors(part)),
        depth,
      ),
      ...inner,
    ];
    return (node) => all.every((matches) => matches(node));
  }

  /** Whether a selector inside `:has()` finds anything from an element. */
  private relative(parts: readonly Selector[], depth: number): Matcher {
    if (parts.length > MAX_PARTS) throw new RangeError('a selector is too long');
    const [relation, rest] = isTraversal(parts[0]) ? [parts[0].type, parts.slice(1)] : ['descendant', parts];
    const cut = rest.findIndex(isTraversal);
    if (cut < 0) return this.stepOn(relation, this.compile(rest, depth));
    const [isNext, goesOn] = [this.compile(rest.slice(0, cut), depth), this.relative(rest.slice(cut), depth)];
    return this.stepOn(relation, (node) => isNext(node) && goesOn(node));
  }

  private kept<Key extends object, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
    const answer = remembered((key: Key) => (this.meter.hold(ANSWER_BYTES), ask(key)));
    return (key) => (this.spend(1), answer(key));
  }

  /** Whether an element that `leads` stands in this relation to the given one. */
  private stepBack(relation: string, leads: Matcher): Matcher {
    if (relation === 'sibling') {
      const firstAmong = this.kept(
        (siblings: SvgNode[]) => siblings.findIndex((node) => (this.spend(1), leads(node))) >>> 0,
      );
      return (node) => firstAmong(siblingsOf(node)) < node.index;
    }
    if (relation === 'adjacent') return (node) => node.index > 0 && leads(previousOf(node)!);
    const isOrIsBelow = this.kept((node: SvgNode) => leads(node) || (relation === 'descendant' && isBelow(node)));
    const isBelow: Matcher = ({ parent }) => parent !== undefined && isOrIsBelow(parent);
    return isBelow;
  }

  /** Whether the given element stands in this relation to one that `follows`. */
  private stepOn(relation: string, follows: Matcher): Matcher {
    const isFound: Matcher = (node) => (this.spend(1), follows(node));
    if (relation === 'sibling') {
      const lastAmong = this.kept((siblings: SvgNode[]) => siblings.findLastIndex(isFound));
      return (node) => lastAmong(siblingsOf(node)) > node.index;
    }
    if (relation === 'adjacent')
      return (node) => node.index + 1 < siblingsOf(node).length && isFound(siblingsOf(node)[node.index + 1]);
    const holds = this.kept(({ children }: SvgNode) =>
      children.some((child) => isFound(child) || (relation === 'descendant' && isAbove(child))),
    );
    const isAbove: Matcher = (node) => node.children.length > 0 && holds(node);
    return isAbove;
  }
}
