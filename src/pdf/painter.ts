// Writes a scene's nodes as a content stream, and its groups and masks as forms.
import { Transform } from '../geometry/transform';
import { type Box, boxAt } from '../support/box';
import { rectOf, widened } from '../vector/bounds';
import { decimal, decimals, matrixText } from '../vector/numbers';
import {
  BLACK,
  boundsOfNodes,
  GLYPH_DECIMALS,
  GLYPH_UNITS_PER_EM,
  groupOf,
  isImageFrame,
  isPassThrough,
  wash,
  type Blend,
  type GlyphNode,
  type GradientSource,
  type GroupNode,
  type ImageSource,
  type MeshSource,
  type Node,
  type Outline,
  type Passage,
  type Rgba,
  type ShapeNode,
  type Source,
  type TextNode,
  type TileSource,
} from '../vector/scene';
import { strokeOutline } from '../vector/strokes';
import { glyphsOutline } from '../vector/text';
import { Content, PLAIN_BLENDING } from './content';
import type { PdfFile } from './file';
import type { Fonts } from './fonts/registry';
import type { PdfImages } from './images';
import { type PdfPen, blendName, colorOperators, penOf } from './operators';
import { COLOR_DECIMALS, type Channels, gradientShading, meshShading } from './shadings';
import type { GlyphForms } from './glyph-forms';
import type { StreamMarks, Structure } from './structure';
import { ref } from './syntax';
import { CLIPPING, FILLED, HIDDEN, TextWriter } from './text';

/** What the streams of a file share. */
export interface Shared {
  readonly file: PdfFile;
  readonly fonts: Fonts;
  readonly images: PdfImages;
  readonly glyphForms: GlyphForms;
  readonly structure: Structure;
  readonly tileForms: WeakMap<readonly Node[], number>;
}

const ISOLATED_GROUP = '/Group<</S/Transparency/CS/DeviceRGB/I true>>';

/** The passage that all of the nodes are in, or undefined if they differ. */
function commonPassage(nodes: readonly Node[]): Passage | null | undefined {
  const passages = nodes.map((node) => (node.kind === 'group' ? commonPassage(node.children) : node.passage));
  return passages.every((passage) => passage === passages[0]) ? passages[0] : undefined;
}

/** Null if it differs from place to place. */
function evenAlpha(source: GradientSource | MeshSource): number | null {
  const points = source.kind === 'mesh' ? source.vertices : source.stops;
  const alpha = points[0]?.color[3] ?? 1;
  return points.every(({ color }) => Math.abs(color[3] - alpha) < 1e-4) ? alpha : null;
}

/** Whether it has a mask, or is a pattern. Viewers blend the parts of a tile one by one. */
function isComposite(node: Node): boolean {
  if (node.kind === 'group') return node.mask !== null;
  const source = node.kind === 'glyph' ? null : node.source;
  if (source?.kind === 'tile') return true;
  return (source?.kind === 'gradient' || source?.kind === 'mesh') && evenAlpha(source) === null;
}

function boxText({ x0, y0, x1, y1 }: Box, count: number): string {
  return `[${decimals([x0, y0, x1, y1], count)}]`;
}

export class Painter {
  readonly content: Content;
  private readonly text: TextWriter;
  private passage: Passage | null = null;
  private pen: PdfPen | undefined;

  /** `base` takes the nodes to the stream's own space, which patterns are placed in. Without `marks`, tags are left out. */
  constructor(
    private readonly shared: Shared,
    decimalCount: number,
    private readonly marks: StreamMarks | null,
    private readonly base: Transform = Transform.IDENTITY,
  ) {
    this.content = new Content(decimalCount);
    this.text = new TextWriter(this.content, shared.fonts);
  }

  paintAll(nodes: readonly Node[]): Content {
    for (const node of nodes) this.paint(node);
    this.text.end();
    this.enter(null);
    this.content.setClip(null);
    return this.content;
  }

  private enter(passage: Passage | null): void {
    if (this.marks === null || passage === this.passage) return;
    this.text.end();
    if (this.passage) this.content.op('EMC');
    if (passage) this.content.op(this.marks.begin(passage));
    this.passage = passage;
  }

  private paint(node: Node): void {
    if (node.clip !== this.content.clip) {
      this.text.end();
      this.enter(null);
      this.content.setClip(node.clip);
    }
    if ((node.blend !== 'normal' || node.opacity < 1) && isComposite(node)) {
      // Under a mask, pdf.js forgets the blend mode and the opacity, and MuPDF applies the opacity twice.
      const { blend, opacity } = node;
      return this.paintGroup(groupOf([{ ...node, blend: 'normal', opacity: 1, clip: null }], { blend, opacity }));
    }
    if (node.kind === 'group') return this.paintGroup(node);
    this.enter(node.passage);
    if (node.kind === 'text') this.paintText(node);
    else if (node.kind === 'glyph') this.paintGlyph(node);
    else this.paintShape(node, node, node.source);
  }

  private setBlending(blend: Blend, opacity: number): void {
    const { content } = this;
    const alpha = decimal(opacity, COLOR_DECIMALS);
    const blending =
      blend === 'normal' && opacity === 1
        ? PLAIN_BLENDING
        : `/ca ${alpha}/CA ${alpha}/BM/${blend === 'normal' ? 'Normal' : blendName(blend)}`;
    if (content.state.blending === blending) return;
    this.text.pause();
    content.op(`${content.nameOf('ExtGState', this.shared.file.share(`<<${blending}>>`))} gs`);
    content.state.blending = blending;
  }

  private setColor(part: 'fill' | 'stroke', color: Rgba, { blend, opacity }: Node): void {
    this.setBlending(blend, opacity * color[3]);
    const operator = colorOperators(color)[part];
    if (this.content.state[part] !== operator) this.text.pause();
    this.content.set(part, operator);
  }

  private formOf(content: Content, bounds: Box, entries: string, marks: StreamMarks | null = null): number {
    const { file } = this.shared;
    const form = `/Type/XObject/Subtype/Form/BBox${boxText(widened(bounds, 1), content.decimals)}${entries}${content.resources}`;
    return marks
      ? file.addStream(form + marks.finish(), content.out.bytes, marks.formId)
      : file.shareStream(form, content.out.bytes);
  }

  /** It holds until the state is restored. */
  private setMask(grey: Content, bounds: Box): void {
    const state = this.shared.file.share(
      `<</SMask<</S/Luminosity/G ${ref(this.formOf(grey, bounds, ISOLATED_GROUP))}>>>>`,
    );
    this.content.op(`${this.content.nameOf('ExtGState', state)} gs`);
  }

  private paintGroup(group: GroupNode): void {
    const { content, shared } = this;
    const passage = this.marks && commonPassage(group.children);
    this.text.end();
    this.enter(passage ?? null);
    const marks = passage === undefined ? shared.structure.marksOf(shared.file.reserve()) : null;
    const inner = new Painter(shared, content.decimals, marks).paintAll(group.children);
    const isPlain = isPassThrough(group);
    const form = this.formOf(inner, group.bounds, isPlain ? '' : ISOLATED_GROUP, marks);
    this.setBlending(group.blend, group.opacity);
    content.save();
    if (group.mask) {
      // pdf.js takes no notice of a mask's alpha, so it gets an opaque backdrop.
      const grey = [wash(BLACK, widened(group.bounds, 1)), ...group.mask];
      this.setMask(new Painter(shared, content.decimals, null).paintAll(grey), group.bounds);
    }
    content.op(`${content.nameOf('XObject', form)} Do`);
    content.restore();
  }

  private paintGlyph({ children, transform, text, advance }: GlyphNode): void {
    const { content, shared } = this;
    const bounds = boundsOfNodes(children);
    const formId = this.formOf(new Painter(shared, GLYPH_DECIMALS, null).paintAll(children), bounds, '');
    this.setBlending('normal', 1);
    if (text !== '' && this.text.setEm(transform.concat(Transform.scaling(GLYPH_UNITS_PER_EM)))) {
      this.text.begin(FILLED);
      const codes = shared.fonts.colorCodesOf({ formId, bounds, width: Math.round(advance), text });
      this.text.show(codes, transform.e, transform.f);
      return;
    }
    this.text.end();
    content.save();
    content.concat(transform);
    content.op(`${content.nameOf('XObject', formId)} Do`);
    content.restore();
  }

  private paintText(node: TextNode): void {
    const { runs, source } = node;
    if (runs.length === 0) return;
    if (!node.isText && source?.kind === 'solid' && runs.every(({ run }) => !run.rotations && !run.scales)) {
      this.text.end();
      this.setColor(node.stroke ? 'stroke' : 'fill', source.color, node);
      for (const run of runs) this.shared.glyphForms.show(this.content, run, node.stroke);
      return;
    }
    if (!node.isText) return this.paintShape(node, glyphsOutline(runs), source!);
    const isClip = source !== null && source.kind !== 'solid';
    if (source?.kind === 'solid') this.setColor('fill', source.color, node);
    if (isClip) {
      this.text.end();
      this.content.save();
    }
    this.text.begin(isClip ? CLIPPING : source ? FILLED : HIDDEN);
    for (const run of runs) this.text.showRun(run);
    if (!isClip) return;
    this.text.end();
    this.flood(node, source);
    this.content.restore();
  }

  private paintShape(node: ShapeNode | TextNode, outline: Outline, source: Source): void {
    const { content } = this;
    this.text.end();
    if (source.kind === 'solid') {
      if (outline.stroke) return this.stroke(node, outline, source.color);
      this.setColor('fill', source.color, node);
      if (outline.path === null) content.box(node.bounds);
      if (outline.path === null || content.area(outline.path, outline.transform))
        content.op(outline.isEvenOdd ? 'f*' : 'f');
      return;
    }
    const { path, transform, isEvenOdd } = outline.stroke
      ? strokeOutline(outline.path!, outline.stroke, outline.transform)
      : outline;
    content.save();
    if (path === null && source.kind === 'gradient')
      content.clipTo(rectOf(node.bounds).toPath(), Transform.IDENTITY, false);
    else if (path && !isImageFrame(outline, source)) content.clipTo(path, transform, isEvenOdd);
    this.flood(node, source);
    content.restore();
  }

  private stroke(node: Node, { path, transform, stroke }: Outline, color: Rgba): void {
    const { content } = this;
    if (this.pen?.stroke !== stroke || this.pen.transform !== transform)
      this.pen = penOf(stroke!, transform, content.decimals);
    const { toPage, fromUser, operators } = this.pen;
    this.setColor('stroke', color, node);
    for (const [setting, operator] of operators) content.set(setting, operator);
    if (toPage) {
      content.save();
      content.concat(toPage);
    }
    if (content.path(path!, fromUser)) content.op('S');
    if (toPage) content.restore();
  }

  /** Paints all that the clip allows. It changes the state, which the caller has saved. */
  private flood(node: Node, source: Exclude<Source, { kind: 'solid' }>): void {
    if (source.kind === 'image' || source.kind === 'tile') return this.floodWithTiles(node, source);
    if (source.kind === 'mesh' && source.vertices.length === 0) return;
    const { content } = this;
    const alpha = evenAlpha(source);
    this.setBlending(node.blend, node.opacity * (alpha ?? 1));
    if (alpha === null) this.setMask(this.shade(new Content(content.decimals), source, 'alpha'), node.bounds);
    if (source.kind === 'gradient' || (alpha === 1 && content.state.blending === PLAIN_BLENDING)) {
      this.shade(content, source, 'color');
      return;
    }
    // Poppler paints a mesh's pixels many times over, which only shows unless they are put together first.
    const form = this.formOf(this.shade(new Content(content.decimals), source, 'color'), node.bounds, ISOLATED_GROUP);
    content.op(`${content.nameOf('XObject', form)} Do`);
  }

  private shade(content: Content, source: GradientSource | MeshSource, channels: Channels): Content {
    const { file } = this.shared;
    if (source.kind === 'gradient' && !source.transform.equals(Transform.IDENTITY)) content.concat(source.transform);
    const id = source.kind === 'mesh' ? meshShading(file, source, channels) : gradientShading(file, source, channels);
    content.op(`${content.nameOf('Shading', id)} sh`);
    return content;
  }

  private drawImage(content: Content, { pixels, isSmooth }: ImageSource, transform: Transform): Content {
    const { id, toPixels } = this.shared.images.objectOf(pixels, isSmooth);
    content.concat(transform.concat(toPixels));
    content.op(`${content.nameOf('XObject', id)} Do`);
    return content;
  }

  /** A pattern is placed by its own matrix, so each use has one, and they share what they draw. */
  private tileOf(source: ImageSource | TileSource, size: Box): Content {
    const { shared } = this;
    const tile = new Content(0);
    if (source.kind === 'image') return this.drawImage(tile, source, Transform.IDENTITY);
    if (!shared.tileForms.has(source.nodes))
      shared.tileForms.set(
        source.nodes,
        this.formOf(new Painter(shared, this.content.decimals, null).paintAll(source.nodes), size, ''),
      );
    tile.op(`${tile.nameOf('XObject', shared.tileForms.get(source.nodes)!)} Do`);
    return tile;
  }

  private floodWithTiles({ blend, opacity, bounds }: Node, source: ImageSource | TileSource): void {
    const { content } = this;
    this.setBlending(blend, opacity);
    if (source.kind === 'image' && !source.isTiled) return void this.drawImage(content, source, source.transform);
    const { width, height } = source.kind === 'image' ? source.pixels : source;
    const tile = this.tileOf(source, boxAt(0, 0, width, height));
    const pattern = this.shared.file.shareStream(
      `/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 ${width} ${height}]/XStep ${width}/YStep ${height}` +
        `/Matrix[${matrixText(this.base.concat(source.transform), content.decimals + 1)}]${tile.resources}`,
      tile.out.bytes,
    );
    content.op(`/Pattern cs ${content.nameOf('Pattern', pattern)} scn`);
    content.box(widened(bounds, 1));
    content.op('f');
  }
}
