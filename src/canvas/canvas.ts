import type { ColorSpace, ColorSpaceOptions } from '../color/space';
import type { Quad } from '../geometry/quad';
import { Rect } from '../geometry/rect';
import { FILL_RULES, type FillRule, type Shape, isFilled } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import { MAX_LAYER_DEPTH } from '../kernel/layout';
import { Color, type ColorLike } from '../color/color';
import { Paint } from '../paint/paint';
import { type ImageOptions, finiteRect, imageShader } from '../paint/pattern';
import { type ImageDataLike, Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import type { GlyphRun } from '../coverage/glyph-run';
import { letteringOf } from '../coverage/lettering';
import { type CoverageOptions, Mask, fullCoverageOptions } from '../coverage/mask';
import { strokeContains } from '../stroke/stroke';
import { intersectBoxes, isEmptyBox } from '../support/box';
import { between, finite, instanceOf, integerBetween, oneOf } from '../support/checks';
import { checkedPaint, checkedRun, layerStyleOf, pathOf, type LayerOptions, type WithGraphs } from './arguments';
import { Device, type Drawing } from './device';
import type { DrawImageOptions } from './image-draws';
import { type LinkTarget, type Tag, bookmarkMark, destinationMark, linkMark, tagMark } from './marks';
import { Mesh } from './mesh';
import loadNinePatch from './nine-patch?lazy';
import loadQuadImage from './quad/image?lazy';
import { intersectScissors, rectScissor } from './scissor';
import { CanvasState } from './state';
import { type TextMeasurement, fillRun, lineBaseline, lineLeft, measureLine, shapeLine, strokeRuns } from './text';
import { deviceOver } from './wide-device';

/** Where and how `drawPixmap` draws. */
export interface DrawPixmapOptions extends Omit<ImageOptions, 'destination'> {
  /** The size to draw at. Default that of `source`. */
  readonly width?: number;
  readonly height?: number;
  /** Gives the opacity, blend mode and other settings; its colour source is not used. */
  readonly paint?: Paint;
}

const PLAIN_PAINT = Paint.color(Color.BLACK);
const CLEARING_PAINT = PLAIN_PAINT.with({ blendMode: 'copy' });
/** One level is kept for the operators that draw through a layer of their own. */
const MAX_LAYERS = MAX_LAYER_DEPTH - 1;
/** The largest side that a PNG may have. */
const MAX_ORIGIN = 2 ** 31;

/** Draws shapes with paints. Draws are recorded, and become pixels on `flush`. */
export class Canvas {
  /** @internal */
  readonly device: Device;
  /** @internal */
  state: CanvasState = new CanvasState();
  private readonly saved: CanvasState[] = [];
  /** How many states were saved when each open layer began, its own included. */
  private readonly layerFloors: number[] = [];

  /** A transparent canvas. */
  constructor(width: number, height: number);
  constructor(width: number, height: number, options?: ColorSpaceOptions);
  /** A canvas that draws over a pixmap's pixels, in its colour space. With an `origin`, the pixmap shows that part of a larger picture. */
  constructor(pixmap: Pixmap, origin?: { readonly x: number; readonly y: number });
  /** @internal */
  constructor(device: Device);
  constructor(
    target: number | Pixmap | Device,
    second?: number | { readonly x: number; readonly y: number },
    options: ColorSpaceOptions = {},
  ) {
    if (target instanceof Device) {
      this.device = target;
    } else if (target instanceof Pixmap) {
      const { x, y } = (second ?? { x: 0, y: 0 }) as { x: number; y: number };
      this.device = deviceOver(
        { pixmap: target, x: checkedOrigin('origin.x', x), y: checkedOrigin('origin.y', y) },
        false,
      );
    } else {
      this.device = deviceOver({ pixmap: new Pixmap(target, second as number, undefined, options), x: 0, y: 0 }, true);
    }
  }

  get width(): number {
    return this.device.width;
  }

  get height(): number {
    return this.device.height;
  }

  /** That of its pixels. Colours, gradients and images are converted to it as they are drawn. */
  get colorSpace(): ColorSpace {
    return this.device.colorSpace;
  }

  /** @internal */
  get openLayers(): number {
    return this.layerFloors.length;
  }

  /** Keeps the transform, scissor, clip and global alpha for the matching `restore`. */
  save(): void {
    this.saved.push(this.state);
    this.state = this.state.copy();
  }

  restore(): void {
    if (this.saved.length === (this.layerFloors.at(-1) ?? 0)) {
      throw new Error(`restore has no matching save${this.layerFloors.length > 0 ? ' inside the open layer' : ''}`);
    }
    this.state = this.saved.pop()!;
  }

  /** From user space to device pixels. */
  get transform(): Transform {
    return this.state.transform;
  }

  /** Replaces the transform. */
  setTransform(transform: Transform): void {
    this.state.transform = instanceOf('transform', transform, Transform, 'Transform');
  }

  resetTransform(): void {
    this.state.transform = Transform.IDENTITY;
  }

  /** Applies a transform to user space, before the current one. */
  concat(transform: Transform): void {
    this.state.transform = this.state.transform.concat(instanceOf('transform', transform, Transform, 'Transform'));
  }

  translate(x: number, y: number): void {
    this.concat(Transform.translation(x, y));
  }

  /** Radians, clockwise on screen. */
  rotate(angle: number): void {
    this.concat(Transform.rotation(angle));
  }

  scale(x: number, y: number = x): void {
    this.concat(Transform.scaling(x, y));
  }

  /** Leans upright lines by `angleX` and level ones by `angleY`, in radians. */
  skew(angleX: number, angleY: number = 0): void {
    this.concat(Transform.skewing(angleX, angleY));
  }

  /** Multiplies the opacity of every draw. From 0 to 1. */
  get globalAlpha(): number {
    return this.state.globalAlpha;
  }

  set globalAlpha(alpha: number) {
    this.state.globalAlpha = between('globalAlpha', alpha, 0, 1);
  }

  /** Limits drawing to a rectangle under the current transform, in place of the last scissor. */
  scissor(x: number, y: number, width: number, height: number): void {
    this.state.setScissor(
      rectScissor(finite('x', x), finite('y', y), finite('width', width), finite('height', height), this.transform),
    );
  }

  /** Limits drawing to what both this rectangle and the last scissor allow. */
  intersectScissor(x: number, y: number, width: number, height: number): void {
    const added = rectScissor(
      finite('x', x),
      finite('y', y),
      finite('width', width),
      finite('height', height),
      this.transform,
    );
    this.state.setScissor(this.state.scissor ? intersectScissors(this.state.scissor, added) : added);
  }

  resetScissor(): void {
    this.state.setScissor(null);
  }

  /** Limits drawing to a shape as well, until `restore`. */
  clipPath(shape: Shape, options: CoverageOptions = {}): void {
    const { fillRule, antiAlias } = fullCoverageOptions(options);
    this.state.addClip({ kind: 'path', path: pathOf(shape, this.transform).clone(), fillRule, antiAlias });
  }

  /** Fades drawing by a mask as well, until `restore`. Its pixels are units of user space, from the origin. */
  clipMask(mask: Mask): void {
    this.state.addClip({ kind: 'mask', mask: instanceOf('mask', mask, Mask, 'Mask').clone() });
  }

  /** Saves the state and starts a transparent layer. The clip, scissor and global alpha apply to it as a whole. */
  pushLayer(options?: WithGraphs<LayerOptions>): void;
  pushLayer(options?: LayerOptions): void;
  pushLayer(options: WithGraphs<LayerOptions> = {}): void {
    if (this.layerFloors.length === MAX_LAYERS) throw new RangeError(`at most ${MAX_LAYERS} layers may be open`);
    const style = layerStyleOf(options);
    const outer = this.state;
    this.state = outer.copy();
    try {
      if (options.clip !== undefined) this.clipPath(options.clip, options);
      if (options.mask !== undefined) this.clipMask(options.mask);
      this.device.pushLayer(style, this.state);
    } finally {
      this.state = outer;
    }
    this.layerFloors.push(this.saved.push(outer));
    this.state = outer.forLayer();
  }

  /** Composites the last layer, and restores the state from before it, whatever was saved inside. */
  popLayer(): void {
    const floor = this.layerFloors.pop();
    if (floor === undefined) throw new Error('popLayer has no matching pushLayer');
    this.saved.length = floor;
    this.state = this.saved.pop()!;
    this.device.popLayer();
  }

  /** Replaces every pixel that the scissor and clip allow. */
  clear(color: ColorLike = Color.TRANSPARENT): void {
    const state = { transform: Transform.IDENTITY, clip: this.state.clip, globalAlpha: 1 };
    this.device.draw({ kind: 'everything' }, CLEARING_PAINT.withSource(Color.from(color)), state);
  }

  /** @internal */
  draw(drawing: Drawing, paint: Paint): void {
    if (paint.settings.filter) this.filtered(paint, this.draw.bind(this, drawing));
    else this.device.draw(drawing, paint, this.state);
  }

  /** A paint's filter and blend mode go to a layer, in which `draw` gets the rest of it. */
  private filtered(paint: Paint, draw: (plain: Paint) => void): void {
    this.pushLayer({ filter: paint.settings.filter!, blendMode: paint.settings.blendMode });
    try {
      draw(paint.with({ filter: null, blendMode: 'source-over' }));
    } finally {
      this.popLayer();
    }
  }

  fillPath(shape: Shape, paint: Paint): void {
    const drawing =
      shape instanceof Rect
        ? ({ kind: 'rect', rect: finiteRect('rect', shape) } as const)
        : ({ kind: 'fill', path: pathOf(shape, this.transform) } as const);
    this.draw(drawing, checkedPaint(paint));
  }

  strokePath(shape: Shape, paint: Paint): void {
    const path = pathOf(shape, this.transform);
    if (this.transform.determinant !== 0)
      this.draw({ kind: 'stroke', path, lettering: letteringOf(path) }, checkedPaint(paint));
  }

  fillRect(x: number, y: number, width: number, height: number, paint: Paint): void {
    const right = finite('x + width', finite('x', x) + finite('width', width));
    const bottom = finite('y + height', finite('y', y) + finite('height', height));
    this.draw({ kind: 'rect', rect: new Rect(x, y, right, bottom) }, checkedPaint(paint));
  }

  /** Draws an image, or its `source` rectangle, with that corner at (x, y). No colour bleeds in from outside it. */
  drawPixmap(image: Pixmap | Texture, x: number, y: number, options: DrawPixmapOptions = {}): void {
    const texture = Texture.borrow(image);
    const whole = new Rect(0, 0, texture.width, texture.height);
    const source = options.source === undefined ? whole : finiteRect('source', options.source).abs();
    const { width = source.width, height = source.height, sampling, prefilter, tint } = options;
    const destination = new Rect(
      finite('x', x),
      finite('y', y),
      finite('x + width', x + finite('width', width)),
      finite('y + height', y + finite('height', height)),
    );
    const shader = imageShader(texture, { source, destination, sampling, prefilter, tint });
    const paint = checkedPaint(options.paint ?? PLAIN_PAINT).withShader(shader);
    const inside = intersectBoxes(source, whole);
    if (isEmptyBox(inside)) return;
    const isCropped = inside.x1 - inside.x0 < source.width || inside.y1 - inside.y0 < source.height;
    const rect = isCropped
      ? new Rect(inside.x0, inside.y0, inside.x1, inside.y1).transformedBounds(shader.transform)
      : destination;
    this.draw({ kind: 'rect', rect }, paint);
  }

  /**
   * Draws an image so that its corners, clockwise from the top left, land on four points: in perspective if they make a
   * convex shape, and otherwise bent smoothly to fit.
   */
  drawPixmapOnQuad(image: Pixmap | Texture, corners: Quad, options: DrawImageOptions = {}): void {
    const { drawOnQuad } = loadQuadImage<typeof import('./quad/image')>();
    drawOnQuad(this, Texture.borrow(image), corners, checkedPaint(options.paint ?? PLAIN_PAINT), options);
  }

  /** Fills `destination` with an image whose corners keep their size, while the rows and columns of `center` stretch. */
  drawNinePatch(image: Pixmap | Texture, center: Rect, destination: Rect, options: DrawImageOptions = {}): void {
    const { drawNinePatch } = loadNinePatch<typeof import('./nine-patch')>();
    drawNinePatch(
      this,
      Texture.borrow(image),
      center,
      destination,
      checkedPaint(options.paint ?? PLAIN_PAINT),
      options,
    );
  }

  /** Fills triangles, without anti-aliasing. The paint defaults to white, which shows the mesh's own colours. */
  drawMesh(mesh: Mesh, paint: Paint = PLAIN_PAINT.withSource(Color.WHITE)): void {
    this.draw({ kind: 'mesh', mesh: instanceOf('mesh', mesh, Mesh, 'Mesh') }, checkedPaint(paint));
  }

  /** Fills a run of glyphs whose positions are measured from (x, y). */
  fillGlyphs(run: GlyphRun, x: number, y: number, paint: Paint): void {
    if (checkedPaint(paint).settings.filter) return this.filtered(paint, (plain) => this.fillGlyphs(run, x, y, plain));
    fillRun(this, checkedRun(run), finite('x', x), finite('y', y), checkedPaint(paint));
  }

  strokeGlyphs(run: GlyphRun, x: number, y: number, paint: Paint): void {
    strokeRuns(this, [checkedRun(run)], finite('x', x), finite('y', y), checkedPaint(paint));
  }

  /** Fills one line of text, in the paint's font. */
  fillText(text: string, x: number, y: number, paint: Paint): void {
    if (checkedPaint(paint).settings.filter) return this.filtered(paint, (plain) => this.fillText(text, x, y, plain));
    const line = shapeLine(text, checkedPaint(paint).text);
    const left = finite('x', x) + lineLeft(line, paint.text);
    const baseline = finite('y', y) + lineBaseline(line, paint.text);
    for (const run of line.runs) fillRun(this, run, left, baseline, paint, true);
  }

  strokeText(text: string, x: number, y: number, paint: Paint): void {
    if (checkedPaint(paint).settings.filter) return this.filtered(paint, (plain) => this.strokeText(text, x, y, plain));
    const line = shapeLine(text, checkedPaint(paint).text);
    const left = finite('x', x) + lineLeft(line, paint.text);
    const baseline = finite('y', y) + lineBaseline(line, paint.text);
    strokeRuns(this, line.runs, left, baseline, paint);
  }

  measureText(text: string, paint: Paint): TextMeasurement {
    return measureLine(text, checkedPaint(paint).text);
  }

  /** Says what the draws up to `endTag` are. Like the three calls after those, it concerns only PDF and SVG output. */
  beginTag(tag: Tag): void {
    this.device.mark(tagMark(tag), this.state);
  }

  endTag(): void {
    this.device.mark({ kind: 'end-tag' }, this.state);
  }

  /** Makes a rectangle a link. */
  addLink(rect: Rect, target: LinkTarget): void {
    this.device.mark(linkMark(rect, target), this.state);
  }

  /** Names a point, so that links can lead to it. */
  addDestination(name: string, x: number, y: number): void {
    this.device.mark(destinationMark(name, x, y), this.state);
  }

  /** Adds an entry for a point to a PDF's outline, under the last entry of a lower level. */
  addBookmark(title: string, x: number, y: number, level: number = 1): void {
    this.device.mark(bookmarkMark(title, x, y, level), this.state);
  }

  /** Whether filling a shape would cover a point, given in device pixels. Its edge counts as inside. */
  isPointInFill(shape: Shape, x: number, y: number, fillRule: FillRule = 'nonzero'): boolean {
    oneOf('fillRule', fillRule, FILL_RULES);
    const { winding, isOnEdge } = pathOf(shape, this.transform)
      .transformed(this.transform)
      .hit(finite('x', x), finite('y', y));
    return this.transform.determinant !== 0 && (isOnEdge || isFilled(winding, fillRule));
  }

  /** Whether stroking a shape would cover a point, given in device pixels. */
  isPointInStroke(shape: Shape, x: number, y: number, paint: Paint): boolean {
    return strokeContains(
      pathOf(shape, this.transform),
      checkedPaint(paint).stroke,
      this.transform,
      finite('x', x),
      finite('y', y),
    );
  }

  /** Makes the pixels, and returns the canvas's own pixmap. Open layers are not part of it yet. */
  flush(): Pixmap {
    return this.device.flush();
  }

  /** A copy of the pixels with straight alpha: a real ImageData where that class exists. */
  toImageData(): ImageDataLike {
    return this.flush().toImageData();
  }
}

function checkedOrigin(name: string, value: number): number {
  return integerBetween(name, value, -MAX_ORIGIN, MAX_ORIGIN);
}
