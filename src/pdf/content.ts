// One content stream: its operators, the resources that they name, and the graphics state that they have set.
import type { Path } from '../geometry/path';
import type { Transform } from '../geometry/transform';
import type { Box } from '../support/box';
import { POWERS, matrixText } from '../vector/numbers';
import type { Region } from '../vector/scene';
import { type Pen, trace } from '../vector/trace';
import { ByteBuffer } from './buffer';
import { ref } from './syntax';

const PREFIXES = { ExtGState: 'G', XObject: 'X', Shading: 'S', Pattern: 'P', Font: 'F' } as const;
type ResourceKind = keyof typeof PREFIXES;

export type Setting = 'fill' | 'stroke' | 'width' | 'cap' | 'join' | 'miter' | 'dash' | 'font' | 'mode' | 'blending';

/** For each setting, the operator that made it. A form inherits its caller's, so it starts out knowing only the blending. */
type State = Record<Setting, string>;

export const PLAIN_BLENDING = '/ca 1/CA 1/BM/Normal';
/** Old viewers allow 28 saved states, so the clips past this many share one. */
const MAX_CLIP_LEVELS = 12;

export class Content implements Pen {
  readonly out = new ByteBuffer();
  state: State = {
    fill: '',
    stroke: '',
    width: '',
    cap: '',
    join: '',
    miter: '',
    dash: '',
    font: '',
    mode: '',
    blending: PLAIN_BLENDING,
  };
  private readonly saved: State[] = [];
  /** The clip in force at each saved state. */
  private readonly clips: Region[] = [];
  private readonly used = new Map<ResourceKind, Set<number>>();

  constructor(readonly decimals: number) {}

  get resources(): string {
    const lists = [...this.used].map(
      ([kind, ids]) => `/${kind}<<${[...ids].map((id) => `/${PREFIXES[kind]}${id} ${ref(id)}`).join('')}>>`,
    );
    return `/Resources<<${lists.join('')}>>`;
  }

  /** The name by which operators refer to an object. */
  nameOf(kind: ResourceKind, id: number): string {
    if (!this.used.get(kind)?.add(id)) this.used.set(kind, new Set([id]));
    return `/${PREFIXES[kind]}${id}`;
  }

  op(text: string): void {
    this.out.text(text).text('\n');
  }

  set(setting: Setting, operator: string): void {
    if (this.state[setting] !== operator) this.op((this.state[setting] = operator));
  }

  save(): void {
    this.op('q');
    this.saved.push(this.state);
    this.state = { ...this.state };
  }

  restore(): void {
    this.op('Q');
    this.state = this.saved.pop()!;
  }

  concat(transform: Transform): void {
    this.op(`${matrixText(transform, this.decimals + 1)} cm`);
  }

  get clip(): Region | null {
    return this.clips.at(-1) ?? null;
  }

  setClip(region: Region | null): void {
    const chain: Region[] = [];
    for (let link = region; link; link = link.parent) chain[link.length - 1] = link;
    while (this.clip && chain[this.clip.length - 1] !== this.clip) this.popClip();
    if (this.clips.length === MAX_CLIP_LEVELS && this.clip !== region) this.popClip();
    for (const link of chain.slice(this.clip?.length ?? 0)) {
      if (this.clips.length < MAX_CLIP_LEVELS) this.save();
      else this.clips.pop();
      this.clips.push(link);
      this.clipTo(link.path, link.transform, link.isEvenOdd);
    }
  }

  private popClip(): void {
    this.clips.pop();
    this.restore();
  }

  clipTo(path: Path, transform: Transform, isEvenOdd: boolean): void {
    if (!this.area(path, transform)) this.op('0 0 0 0 re');
    this.op(isEvenOdd ? 'W* n' : 'W n');
  }

  box({ x0, y0, x1, y1 }: Box): void {
    // Rounding the sides, and not the size, keeps neighbours touching.
    const unit = POWERS[this.decimals];
    const [left, top] = [Math.round(x0 * unit) / unit, Math.round(y0 * unit) / unit];
    this.point(left, top)
      .point(x1 - left, y1 - top)
      .op('re');
  }

  /** A path to fill or clip to. Returns whether it has any segments. */
  area(path: Path, transform: Transform): boolean {
    const rect = transform.keepsAxes ? path.asRect() : null;
    if (rect) this.box(rect.transformedBounds(transform));
    return rect !== null || this.path(path, transform);
  }

  path(path: Path, transform: Transform): boolean {
    const { length } = this.out;
    trace(path, transform, 2 / POWERS[this.decimals], this);
    return this.out.length > length;
  }

  private point(x: number, y: number): this {
    this.out.number(x, this.decimals).number(y, this.decimals);
    return this;
  }

  move(x: number, y: number): void {
    this.point(x, y).out.text('m\n');
  }

  line(x: number, y: number): void {
    this.point(x, y).out.text('l\n');
  }

  cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.point(x1, y1).point(x2, y2).point(x, y).out.text('c\n');
  }

  close(): void {
    this.out.text('h\n');
  }
}
