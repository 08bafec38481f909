// Walks the element tree and makes Canvas calls.
import { Canvas } from '../canvas/canvas';
import { Path } from '../geometry/path';
import type { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { BLEND_MODES } from '../paint/blend-mode';
import { Paint } from '../paint/paint';
import { Mask } from '../raster/mask';
import type { FontLibrary } from '../text/index';
import loadText from './text?lazy';
import type { TextPiece } from './text';
import { drawFiltered } from './filter';
import { drawImage } from './image';
import { drawMarkers } from './markers';
import { paintOf } from './servers';
import { SHAPES, outlineOf } from './shapes';
import { type Style, type Warn, inherit, styleInPlace } from './style';
import {
  type Scope,
  UNIT_SCOPE,
  about,
  fit,
  fraction,
  length,
  numbers,
  rectOf,
  sized,
  transformOf,
  unitTo,
  viewBoxOf,
} from './values';
import { MAX_DEPTH, type SvgNode } from './xml';

const MAX_INSTANCES = 1_000_000;
const DRAWN = new Set([...SHAPES, 'g', 'a', 'svg', 'use', 'switch', 'image', 'text']);
const MIX_MODES = BLEND_MODES.filter(
  (mode) => !/^(source|destination|xor|copy|clear|lighter|plus|modulate)/.test(mode),
);
const UNSUPPORTED = new Set(['foreignObject']);
const SIDES: Record<string, string> = { left: '0', top: '0', center: '50%', right: '100%', bottom: '100%' };
const oneOf = <T extends string>(value: string | undefined, names: readonly T[]): T | undefined =>
  names.find((name) => name === value);
const isShown = ({ declared, attributes }: SvgNode): boolean =>
  declared.display !== 'none' &&
  attributes.requiredExtensions === undefined &&
  /(^|,)\s*en\b/.test(attributes.systemLanguage ?? 'en');

function localTransform({ declared }: SvgNode, scope: Scope): Transform {
  const transform = transformOf(declared.transform);
  if (!declared['transform-origin']) return transform;
  const words = [...declared['transform-origin'].split(/\s+/), 'center'];
  const [x, y] = /top|bottom/.test(words[0]) ? [words[1], words[0]] : words;
  return about(transform, length(SIDES[x] ?? x, scope, 'x'), length(SIDES[y] ?? y, scope, 'y'));
}

/** How a painter reaches other files. */
export interface Outside {
  readonly fonts?: FontLibrary;
  readonly resolve?: (href: string) => Uint8Array | undefined;
  open(bytes: Uint8Array, host: Painter): { width: number; height: number; draw(canvas: Canvas, rect: Rect): void };
}

export class Painter {
  private readonly active = new Set<SvgNode>();
  private instances = 0;
  private isClipping = false;

  constructor(
    private readonly ids: Map<string, SvgNode>,
    readonly warn: Warn,
    readonly outside: Outside,
    /** The painter of the document that embeds this one, whose budget it shares. */
    private readonly host?: Painter,
  ) {}

  find(reference: string | undefined): SvgNode | undefined {
    return reference ? this.ids.get(/^\s*(?:url\(\s*["']?)?#([^"')\s]+)/.exec(reference)?.[1] ?? '') : undefined;
  }

  spend(instances: number): void {
    this.host?.spend(instances);
    if ((this.instances += instances) > MAX_INSTANCES)
      throw new RangeError(`SVG draws more than ${MAX_INSTANCES} elements`);
  }

  /** Runs an action on a node, unless that would close a cycle of references. */
  enter(node: SvgNode, action: () => void): void {
    if (this.active.has(node)) return this.warn(`<${node.tag}> refers to itself`);
    if (this.active.size > MAX_DEPTH) throw new RangeError(`SVG nests deeper than ${MAX_DEPTH} elements`);
    this.spend(1);
    this.active.add(node);
    action();
    this.active.delete(node);
  }

  draw(canvas: Canvas, node: SvgNode, outer: Scope, use?: SvgNode): void {
    if (UNSUPPORTED.has(node.tag)) this.warn(`<${node.tag}> is not supported`);
    if (!(DRAWN.has(node.tag) || (use && node.tag === 'symbol')) || !isShown(node)) return;
    const scope = { ...outer, style: inherit(outer.style, node) };
    const { declared } = node;
    canvas.save();
    try {
      if (declared.transform) canvas.concat(localTransform(node, scope));
      if (node.tag === 'use')
        canvas.translate(length(node.attributes.x, scope, 'x'), length(node.attributes.y, scope, 'y'));
      const opacity = this.isClipping ? 1 : fraction(declared.opacity);
      const blendMode = oneOf(declared['mix-blend-mode'], MIX_MODES);
      const filter = this.isClipping || declared.filter === 'none' ? undefined : declared.filter;
      const clip = this.find(declared['clip-path']);
      const mask = this.find(declared.mask);
      if (!clip && declared['clip-path'] && declared['clip-path'] !== 'none')
        this.warn(`unsupported clip-path: ${declared['clip-path']}`);
      if (clip?.tag === 'clipPath') this.limit(canvas, clip, scope, this.bounds(node, scope));
      if (mask?.tag === 'mask') this.limit(canvas, mask, scope, this.bounds(node, scope));
      const isLayer = opacity < 1 || blendMode || filter || mask || declared.isolation === 'isolate';
      if (isLayer) canvas.pushLayer({ opacity, blendMode });
      try {
        const content = (target: Canvas): void => this.enter(node, () => this.content(target, node, scope, use));
        if (filter) drawFiltered(this, canvas, filter, scope, this.bounds(node, scope), content);
        else content(canvas);
      } finally {
        if (isLayer) canvas.popLayer();
      }
    } finally {
      canvas.restore();
    }
  }

  /** An element's attributes and children, with what it takes from those that it links to. */
  merged(node: SvgNode): { attributes: Style; children: SvgNode[] } {
    const chain: SvgNode[] = [];
    for (
      let at: SvgNode | undefined = node;
      at && chain.length < 64 && !chain.includes(at);
      at = this.find(at.attributes.href)
    ) {
      if (at.tag !== node.tag && !(at.tag.endsWith('Gradient') && node.tag.endsWith('Gradient'))) break;
      chain.push(at);
    }
    const children = chain.find((link) => link.children.length > 0)?.children ?? [];
    return {
      attributes: Object.assign(
        {},
        ...chain
          .reverse()
          .map(({ tag, attributes }) =>
            tag === node.tag
              ? attributes
              : Object.fromEntries(Object.entries(attributes).filter(([name]) => /^(gradient|spread)/.test(name))),
          ),
      ) as Style,
      children,
    };
  }

  private content(canvas: Canvas, node: SvgNode, scope: Scope, use?: SvgNode): void {
    const { tag, attributes } = node;
    if (SHAPES.has(tag)) return this.shape(canvas, outlineOf(node, scope, this.warn), scope);
    if (tag === 'text') {
      const pieces = this.layOut(node, scope);
      const whole = pieces.reduce((all, { path }) => all.addPath(path), new Path());
      return pieces.forEach(({ path, style }) => this.shape(canvas, path, { ...scope, style }, whole));
    }
    if (tag === 'image') return drawImage(this, canvas, node, scope);
    let inner = scope;
    if (tag === 'use')
      inner = {
        ...scope,
        style: { ...scope.style, 'context-fill': scope.style.fill ?? 'black', 'context-stroke': scope.style.stroke },
      };
    if (tag === 'svg' || tag === 'symbol') {
      const size = {
        width: use?.attributes.width ?? attributes.width,
        height: use?.attributes.height ?? attributes.height,
      };
      const port = node.parent
        ? rectOf({ ...attributes, ...size }, scope, '0', '100%')
        : sized(0, 0, scope.width, scope.height);
      if (port.width <= 0 || port.height <= 0) return;
      if (node.parent && !oneOf(node.declared.overflow, ['visible', 'auto'])) canvas.clipPath(port);
      const box = viewBoxOf(attributes.viewBox) ?? sized(0, 0, port.width, port.height);
      canvas.concat(fit(box, port, attributes.preserveAspectRatio));
      inner = { ...scope, width: box.width, height: box.height };
    }
    for (const child of this.childrenOf(node)) {
      if (this.isClipping && tag === 'use' && !SHAPES.has(child.tag) && child.tag !== 'text') continue;
      this.draw(canvas, child, inner, tag === 'use' ? node : undefined);
    }
  }

  private layOut(node: SvgNode, scope: Scope): TextPiece[] {
    return loadText<typeof import('./text')>().layOutText(this, node, scope);
  }

  private childrenOf(node: SvgNode): SvgNode[] {
    if (node.tag === 'switch')
      return node.children.filter((child) => DRAWN.has(child.tag) && isShown(child)).slice(0, 1);
    if (node.tag !== 'use') return node.children;
    const target = this.find(node.attributes.href);
    if (!target) this.warn(`cannot find ${node.attributes.href}`);
    return target ? [target] : [];
  }

  /** The bounding box of an element's geometry, in its own user space. */
  private bounds(node: SvgNode, scope: Scope): Rect {
    const all = new Path();
    const add = (at: SvgNode, transform: Transform): void =>
      this.enter(at, () => {
        if (SHAPES.has(at.tag)) all.addPath(outlineOf(at, scope, this.warn), transform);
        if (at.tag === 'text')
          for (const { path } of this.layOut(at, { ...scope, style: at === node ? scope.style : styleInPlace(at) }))
            all.addPath(path, transform);
        if (at.tag === 'image') all.addPath(rectOf(at.attributes, scope).toPath(), transform);
        for (const child of this.childrenOf(at)) {
          if (!DRAWN.has(child.tag) || !isShown(child)) continue;
          const { x0, y0 } = rectOf(child.tag === 'use' ? child.attributes : {}, scope);
          add(child, transform.concat(localTransform(child, scope)).concat(Transform.translation(x0, y0)));
        }
      });
    add(node, Transform.IDENTITY);
    return all.bounds();
  }

  /** Narrows the canvas's clip by a clipPath or mask element. */
  private limit(canvas: Canvas, node: SvgNode, outer: Scope, box: Rect): void {
    this.enter(node, () => {
      const { attributes, children, declared } = node;
      const isClip = node.tag === 'clipPath';
      const scope = { ...outer, style: styleInPlace(node) };
      const next = this.find(declared[isClip ? 'clip-path' : 'mask']);
      if (next?.tag === node.tag) this.limit(canvas, next, outer, box);
      const isRelative = attributes[isClip ? 'clipPathUnits' : 'maskContentUnits'] === 'objectBoundingBox';
      const placing = (isClip ? localTransform(node, scope) : Transform.IDENTITY).concat(
        isRelative ? unitTo(box) : Transform.IDENTITY,
      );
      const [only] = children;
      if (
        isClip &&
        children.length === 1 &&
        SHAPES.has(only.tag) &&
        Object.keys(only.declared).every((name) => /^(fill|stroke|transform|clip-rule)/.test(name))
      ) {
        const fillRule = oneOf(inherit(scope.style, only)['clip-rule'], ['evenodd']);
        return canvas.clipPath(
          outlineOf(only, scope, this.warn).transformed(placing.concat(localTransform(only, scope))),
          { fillRule },
        );
      }
      if (!isClip)
        canvas.clipPath(
          attributes.maskUnits === 'userSpaceOnUse'
            ? rectOf(attributes, scope, '-10%', '120%')
            : rectOf(attributes, UNIT_SCOPE, '-10%', '120%').transformedBounds(unitTo(box)),
        );
      const { transform } = canvas;
      const plane = new Canvas(canvas.width, canvas.height);
      this.spend((plane.width * plane.height) / 4096);
      plane.setTransform(transform.concat(placing));
      const wasClipping = this.isClipping;
      this.isClipping = isClip;
      for (const child of children)
        if (!isClip || SHAPES.has(child.tag) || child.tag === 'use' || child.tag === 'text')
          this.draw(plane, child, scope);
      this.isClipping = wasClipping;
      canvas.resetTransform();
      canvas.clipMask(
        Mask.fromPixmap(plane.flush(), isClip || declared['mask-type'] === 'alpha' ? 'alpha' : 'luminance'),
      );
      canvas.setTransform(transform);
    });
  }

  /** Fills and strokes a path. `whole` is the text that it is a part of. */
  private shape(canvas: Canvas, path: Path, scope: Scope, whole?: Path): void {
    const { style } = scope;
    if (oneOf(style.visibility, ['hidden', 'collapse'])) return;
    if (this.isClipping)
      return canvas.fillPath(path, Paint.color('black').with({ fillRule: oneOf(style['clip-rule'], ['evenodd']) }));
    const antiAlias = !oneOf(style['shape-rendering'], ['crispEdges', 'optimizeSpeed']);
    const alpha = canvas.globalAlpha;
    const words = style['paint-order']?.split(/\s+/) ?? [];
    const order = words.every((word, i) => /^(fill|stroke|markers)$/.test(word) && words.indexOf(word) === i)
      ? words
      : [];
    for (const part of new Set([...order, 'fill', 'stroke', 'markers'])) {
      if (part === 'markers') {
        canvas.globalAlpha = alpha;
        if (!whole) drawMarkers(this, canvas, path, scope);
        continue;
      }
      const paint = paintOf(this, canvas, style[part] ?? (part === 'fill' ? 'black' : 'none'), scope, () =>
        (whole ?? path).bounds(),
      );
      if (!paint) continue;
      canvas.globalAlpha = alpha * fraction(style[`${part}-opacity`]);
      if (part === 'fill') {
        canvas.fillPath(path, paint.with({ antiAlias, fillRule: oneOf(style['fill-rule'], ['evenodd']) }));
        continue;
      }
      const lineWidth = length(style['stroke-width'], scope, 'diagonal', 1);
      const dash = style['stroke-dasharray']?.split(/[\s,]+/).map((each) => length(each, scope, 'diagonal', -1)) ?? [];
      if (lineWidth > 0)
        canvas.strokePath(
          path,
          paint.with({
            antiAlias,
            lineWidth,
            lineCap: oneOf(style['stroke-linecap'], ['round', 'square']),
            lineJoin: oneOf(style['stroke-linejoin'], ['round', 'bevel']),
            miterLimit: Math.max(numbers(style['stroke-miterlimit'])[0] ?? 4, 1),
            dash: dash.some((each) => each < 0) ? [] : dash,
            dashOffset: length(style['stroke-dashoffset'], scope, 'diagonal'),
          }),
        );
    }
  }
}
