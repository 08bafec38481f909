// Finds the few rules that could match an element, by a name that it must have and one that an ancestor must have.
import { type Selector, isTraversal } from 'css-what';
import { isIdOrClass } from './selectors';
import type { SvgNode } from './xml';

const ANY = '*';

/** The tag, id, class or attribute value that a part of a selector demands. */
function nameOf(part: Selector): string | undefined {
  if (part.type === 'tag') return part.name;
  if (part.type !== 'attribute' || part.ignoreCase === true) return undefined;
  if (isIdOrClass(part) && part.name === 'class') return `.${part.value}`;
  return part.action === 'equals' ? `[${part.name}=${part.value}` : undefined;
}

/** Each with its dot. */
export function classesOf({ attributes: { class: list } }: SvgNode): string[] {
  if (!list) return [];
  return (/\s/.test(list) ? [...new Set(list.split(/\s+/))] : [list]).map((name) => `.${name}`);
}

function namesOf(node: SvgNode, attributeNames: ReadonlySet<string>): string[] {
  const names = [ANY, node.tag, ...classesOf(node)];
  for (const name of node.attributeNames) if (attributeNames.has(name)) names.push(`[${name}=${node.attributes[name]}`);
  return names;
}

export class RuleIndex<Rule extends { readonly parts: readonly Selector[] }> {
  private readonly names = new Map<SvgNode, string[]>();
  /** For each name, how many elements have it, and how many lie inside those. */
  private readonly counts = new Map<string, { own: number; inside: number }>();
  /** By the ancestor's name, and then the element's. */
  private readonly scopes = new Map<string, Map<string, Rule[]>>();
  private readonly scopesInside = new Map<SvgNode | undefined, Map<string, Rule[]>[]>();

  constructor(root: SvgNode, rules: readonly Rule[]) {
    const attributeNames = rules.flatMap(({ parts }) =>
      parts.flatMap((part) => (part.type === 'attribute' && part.action === 'equals' ? [part.name] : [])),
    );
    this.count(root, new Set(attributeNames));
    this.scopes.set(ANY, new Map());
    for (const rule of rules) this.add(rule);
    this.scopesInside.set(undefined, [this.scopes.get(ANY)!]);
  }

  /** Returns the size of the element's tree. */
  private count(node: SvgNode, attributeNames: ReadonlySet<string>): number {
    const inside = node.children.reduce((sum, child) => sum + this.count(child, attributeNames), 0);
    const names = namesOf(node, attributeNames);
    this.names.set(node, names);
    for (const name of names) {
      const count = this.counts.get(name) ?? this.counts.set(name, { own: 0, inside: 0 }).get(name)!;
      count.own++;
      count.inside += inside;
    }
    return inside + 1;
  }

  /** Files a rule under its rarest names. One that demands a name which no element has is dropped. */
  private add(rule: Rule): void {
    const rarest = { own: ANY, inside: ANY };
    let place: 'own' | 'inside' | 'beside' = 'own';
    for (const part of [...rule.parts].reverse()) {
      if (isTraversal(part)) place = part.type === 'child' || part.type === 'descendant' ? 'inside' : 'beside';
      const name = nameOf(part);
      if (name === undefined) continue;
      const count = this.counts.get(name);
      if (count === undefined) return;
      if (place !== 'beside' && count[place] < this.counts.get(rarest[place])![place]) rarest[place] = name;
    }
    const scope = this.scopes.get(rarest.inside) ?? this.scopes.set(rarest.inside, new Map()).get(rarest.inside)!;
    if (!scope.get(rarest.own)?.push(rule)) scope.set(rarest.own, [rule]);
  }

  /** Must be asked of parents before their children. `spend` is told of the steps beforehand. */
  candidatesFor(node: SvgNode, spend: (steps: number) => void): Rule[] {
    const names = this.names.get(node)!;
    const scopes = this.scopesInside.get(node.parent)!;
    spend(scopes.length * names.length);
    const rules: Rule[] = [];
    for (const scope of scopes) for (const name of names) scope.get(name)?.forEach((rule) => rules.push(rule));
    if (node.children.length === 0) return rules;
    const opened = names.map((name) => this.scopes.get(name)!).filter((scope) => scope && !scopes.includes(scope));
    this.scopesInside.set(node, opened.length > 0 ? scopes.concat(opened) : scopes);
    return rules;
  }
}
