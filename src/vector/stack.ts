// The nodes of one layer so far, and the ways in which a later item changes them.
import { Transform } from '../geometry/transform';
import { overlaps } from '../retained/items';
import { type Box, containsBox } from '../support/box';
import { rectOf, widened } from './bounds';
import { complementOf, narrowed } from './clips';
import { TO_BLACK, TO_WHITE, recolored } from './recolor';
import { BLACK, type Node, type Region, WHITE, boundsOfNodes, groupOf, hasBlending, isolated, wash } from './scene';

function holdsText(node: Node): boolean {
  if (node.kind === 'group') return node.children.some(holdsText);
  return node.kind === 'text' ? node.isText : node.kind === 'glyph' && node.text !== '';
}

export class Stack {
  private over: Node[] = [];
  /** Last first. */
  private beneath: Node[] = [];
  /** The mask of the last erasure, while nothing else has happened since. */
  private eraser: Node[] | null = null;

  /** The same for the children of the last group that was put atop the others. */
  private atop: Node[] | null = null;
  private readonly tops = new Set<Node>();

  constructor(private readonly view: Box) {}

  get nodes(): Node[] {
    if (this.beneath.length > 0) this.over = this.beneath.splice(0).reverse().concat(isolated(this.over));
    return this.over;
  }

  add(nodes: readonly Node[]): void {
    if (nodes.length === 0) return;
    // What blends must see what has been put beneath, and what was there before must not.
    const list = hasBlending(nodes) ? this.nodes : this.over;
    for (const node of nodes) list.push(node);
    this.eraser = this.atop = null;
  }

  addBeneath(nodes: readonly Node[]): void {
    for (let at = nodes.length - 1; at >= 0; at--) this.beneath.push(nodes[at]);
    this.eraser = this.atop = null;
  }

  /** What is there must be opaque. It masks the new nodes, which lie over it. */
  addAtop(nodes: readonly Node[]): void {
    if (this.atop === null) {
      const [children, beneath]: Node[][] = [[], this.nodes.filter((node) => !this.tops.has(node))];
      const group = groupOf(children, { mask: recolored(beneath, TO_WHITE), bounds: boundsOfNodes(beneath) });
      this.add([group]);
      this.tops.add(group);
      this.atop = children;
    }
    for (const node of nodes) this.atop.push(node);
  }

  /** Drops the nodes that a box will hide. Text that an image shows in their place can still be found. */
  dropWithin(box: Box, keepsText: boolean): void {
    this.over = this.nodes.filter((node) => !containsBox(box, node.bounds) || (keepsText && holdsText(node)));
    this.eraser = this.atop = null;
  }

  cut(box: Box, keepsText: boolean): void {
    this.dropWithin(box, keepsText);
    const rest = complementOf(rectOf(box).toPath(), this.view);
    const clips = new Map<Region | null, Region>();
    this.over = this.over.map((node) => {
      if (!overlaps(node.bounds, box)) return node;
      if (!clips.has(node.clip)) clips.set(node.clip, narrowed(node.clip, rest, Transform.IDENTITY, true));
      return { ...node, clip: clips.get(node.clip)! };
    });
  }

  private maskWith(mask: readonly Node[]): void {
    this.over = [groupOf(this.nodes, { mask })];
    this.eraser = this.atop = null;
  }

  /** White wherever there are nodes, and a little past that so that its edge does not show. */
  private whiteOver(nodes: readonly Node[]): Node {
    return wash(WHITE, widened(boundsOfNodes(nodes), 1));
  }

  erase(nodes: readonly Node[]): void {
    if (this.eraser === null) {
      const mask = [this.whiteOver(this.nodes)];
      this.maskWith(mask);
      this.eraser = mask;
    }
    for (const node of recolored(nodes, TO_BLACK)) this.eraser.push(node);
  }

  /** Inside `region`, keeps as much as the grey nodes are light. */
  keep(grey: readonly Node[], region: Region | null): void {
    const outside = region ? [this.whiteOver(this.nodes), wash(BLACK, widened(this.view, 1), region)] : [];
    this.maskWith([...outside, ...grey]);
  }

  /** Replaces everything with `nodes`, where it has alpha or, if not `isInside`, where it has none. */
  showThrough(nodes: readonly Node[], isInside: boolean): void {
    const mask = isInside
      ? recolored(this.nodes, TO_WHITE)
      : [this.whiteOver(nodes), ...recolored(this.nodes, TO_BLACK)];
    this.over = [...nodes];
    this.maskWith(mask);
  }
}
