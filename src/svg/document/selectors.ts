// Whether an element matches a selector. css-select tests each compound; the steps between siblings are taken here,
// because it walks all of an element's siblings for each test, which is quadratic in a file of many shapes.
import { type Options, compile } from 'css-select';
import { type Selector, isTraversal } from 'css-what';
import nthCheck from 'nth-check';
import { remembered } from '../../support/remembered';
import { documentMeter } from '../limits';
import { type SvgNode, textOf } from './xml';

export type Matcher = (node: SvgNode) => boolean;

const [ID_WEIGHT, CLASS_WEIGHT] = [1e6, 1e3];
/** In the units of a budget. */
const STEP_WORK = 40;
const MAX_PARTS = 1024;
/** No element of a still picture is in these states. */
const STATES = ['focus', 'focus-visible', 'focus-within', 'target', 'host'];

export const isIdOrClass = (part: Selector): boolean => part.type === 'attribute' && part.ignoreCase === 'quirks';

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
    this.options = {
      xmlMode: true,
      pseudos: { ...Object.fromEntries(STATES.map((state) => [state, () => false])), ...this.rankPseudos() },
      adapter: {
        isTag: (_node): _node is SvgNode => paid(1, true),
        getName: (node) => paid(1, node.tag),
        getAttributeValue: (node, name) => paid(1, node.attributes[name]),
        hasAttrib: (node, name) => paid(1, node.attributes[name] !== undefined),
        getChildren: (node) => paid(1, node.children),
        getParent: (node) => paid(1, node.parent ?? null),
        getSiblings: (node) => paid(1, siblingsOf(node)),
        prevElementSibling: (node) => paid(1, previousOf(node)),
        getText: textOf,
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
      const isAmong = among ? compile(among, this.options) : () => true;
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
  compile(parts: readonly Selector[]): Matcher {
    if (parts.length > MAX_PARTS) throw new RangeError('a selector is too long');
    let cut = parts.length - 1;
    while (cut >= 0 && !isTraversal(parts[cut])) cut--;
    if (!parts.some(({ type }) => type === 'sibling')) return compile([[...parts]], this.options);
    const [isSubject, leads] = [this.compile(parts.slice(cut + 1)), this.compile(parts.slice(0, cut))];
    const follows = this.step(parts[cut].type, leads);
    return (node) => isSubject(node) && follows(node);
  }

  /** Whether an element that `leads` stands in this relation to the given one. */
  private step(relation: string, leads: Matcher): Matcher {
    if (relation === 'sibling') {
      const firstAmong = remembered((siblings: SvgNode[]) => siblings.findIndex((node) => leads(node)) >>> 0);
      return (node) => firstAmong(siblingsOf(node)) < node.index;
    }
    if (relation === 'adjacent') return (node) => node.index > 0 && leads(previousOf(node)!);
    const isBelow: Matcher = ({ parent }) =>
      parent !== undefined && (leads(parent) || (relation === 'descendant' && isBelow(parent)));
    return isBelow;
  }
}
