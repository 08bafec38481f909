// One recorded draw as nodes, as if it were painted over what is beneath it.
import { paintSigmas } from '../canvas/device';
import type { PlacedRun } from '../coverage/lettering';
import type { Path } from '../geometry/path';
import { isEvenOdd, isInverse } from '../geometry/shape';
import type { DrawItem } from '../retained/items';
import { type Box, intersectBoxes, isEmptyBox } from '../support/box';
import { MAX_COORDINATE, hasOversizedGlyphs, inkBounds, isHairline, isModest, runBounds, widened } from './bounds';
import { Clips, type Coverage, underMasks, visibleRect } from './clips';
import { type Job, rasterized } from './job';
import { meshNodes } from './meshes';
import type { RasterReason } from './options';
import {
  type Node,
  type Outline,
  type Placement,
  type Source,
  type TextNode,
  WHOLE,
  groupOf,
  plainlyIn,
  shapeOf,
} from './scene';
import { isTranslucent, opacityOf, sourceOf } from './sources';
import { hasTooManyDashes, isSimilarity, penSpace, strokeOf } from './strokes';
import { glyphsOutline, runsOf } from './text';

/** Viewers make a surface for each filter, and some give up on one that reaches further than this. */
export const MAX_FILTER_REACH = 1000;
/** How many standard deviations a blur can be seen at. */
const BLUR_REACH = 3;
/** On the page. Viewers drop or clamp glyphs past these sizes. */
const [MIN_TEXT_SIZE, MAX_TEXT_SIZE] = [1e-3, 1e4];

/** A wider pen would be too large a number in a glyph's own units. */
const MAX_PEN_EMS = 4;

/** Canvas 2D draws a shadow as its shape once more, with a blur in device space. */
function isShadow({ paint: { settings } }: DrawItem): boolean {
  return settings.blur > 0 || settings.blurSpace === 'device';
}

function fitFonts(runs: readonly PlacedRun[], item: DrawItem): boolean {
  return runs.every(({ run, transform }) => {
    const size = run.size * transform.maxScale;
    // The bounds of a drawing of glyphs have been taken already, which finds any that are too large.
    if (item.drawing.kind !== 'glyphs') runBounds(run);
    const { x, y } = transform.apply(run.positions[0], run.positions[1]);
    const isNear = Math.abs(x) + Math.abs(y) <= MAX_COORDINATE;
    return size > MIN_TEXT_SIZE && size < MAX_TEXT_SIZE && isNear && !hasOversizedGlyphs(run);
  });
}

function textNode(job: Job, item: DrawItem, source: Source | null, placement: Placement): TextNode | null {
  const runs = runsOf(item);
  if (runs.length === 0) return null;
  const fitsFonts = fitFonts(runs, item);
  const isText = job.keepsText && fitsFonts && !isShadow(item) && runs.some(({ run }) => run.text);
  if (!isText && (source?.kind !== 'solid' || !fitsFonts)) return null;
  const { bounds, clip, blend, opacity, passage } = placement;
  const node: TextNode = { kind: 'text', runs, source, isText, bounds, clip, blend, opacity, passage };
  if (isText) job.texts.push(node);
  return node;
}

/** The text of a draw that other nodes show. */
export function hiddenText(job: Job, item: DrawItem, bounds: Box): Node[] {
  const node = job.keepsText && textNode(job, item, null, { ...plainlyIn(bounds), passage: job.annotations.passage });
  return node ? [node] : [];
}

function imageNodes(job: Job, item: DrawItem, placement: Placement, reason: RasterReason): Node[] {
  const alone = { ...item, paint: item.paint.with({ blendMode: 'source-over' }), clip: null, bounds: null };
  return [...rasterized(job, [alone], placement, reason), ...hiddenText(job, item, placement.bounds)];
}

function blurredNodes(job: Job, item: DrawItem, placement: Placement): Node[] {
  const [sigma, sigmaY] = paintSigmas(item.paint, item.transform);
  const reach = BLUR_REACH * Math.max(sigma, sigmaY);
  if (job.format === 'pdf' || item.paint.shader.kind !== 'solid' || !(reach <= MAX_FILTER_REACH))
    return imageNodes(job, item, placement, 'blur');
  const bounds = intersectBoxes(inkBounds(item), widened(placement.bounds, reach));
  if (isEmptyBox(bounds)) return [];
  const sharp = { ...item, paint: item.paint.with({ blur: 0, blurSpace: 'device', stencilStrokes: true }) };
  const children = drawNodes(job, sharp, plainlyIn(bounds));
  return [groupOf(children, { ...placement, filters: [{ kind: 'blur', sigma, sigmaY }] })];
}

/** Stroked text, such as a label's halo, as glyphs that are written once each. Null if its pen or paint is not plain. */
function strokedGlyphsNode(job: Job, item: DrawItem, placement: Placement): Node | null {
  const runs = runsOf(item);
  if (runs.length === 0) return null;
  const { paint, transform } = item;
  const { stroke, settings } = paint;
  const isPlainPen = stroke.lineWidth > 0 && stroke.dash.length === 0 && stroke.startCap === stroke.endCap;
  const isPlainPaint = paint.shader.kind === 'solid' && settings.antiAlias && settings.stencilStrokes;
  const isPlainRun = ({ run, transform: toPage }: PlacedRun): boolean =>
    isSimilarity(toPage) &&
    !run.scales &&
    !run.rotations &&
    stroke.lineWidth * transform.maxScale <= MAX_PEN_EMS * run.size * toPage.maxScale;
  if (!isPlainPen || !isPlainPaint || !isSimilarity(transform)) return null;
  const source = runs.every(isPlainRun) && fitFonts(runs, item) ? sourceOf(job, item, placement.bounds) : null;
  if (source?.kind !== 'solid') return null;
  const [red, green, blue, alpha] = source.color;
  const pen = penSpace(stroke, transform).style;
  const node: TextNode = { kind: 'text', runs, source, isText: false, stroke: pen, ...placement };
  if (alpha * placement.opacity === 1 && placement.blend === 'normal') return node;
  // Neighbouring strokes overlap, which must not show.
  const opaque: Source = { kind: 'solid', color: [red, green, blue, 1] };
  const inner = { ...node, ...plainlyIn(placement.bounds), passage: placement.passage, source: opaque };
  return groupOf([inner], { ...placement, opacity: alpha * placement.opacity });
}

function strokeNodes(job: Job, item: DrawItem, drawing: { readonly path: Path }, placement: Placement): Node[] {
  const glyphs = strokedGlyphsNode(job, item, placement);
  if (glyphs) return [glyphs, ...hiddenText(job, item, placement.bounds)];
  const { paint, transform } = item;
  const { path } = drawing;
  const style = isHairline(paint, transform) ? { ...paint.stroke, lineWidth: 0 } : paint.stroke;
  const hull = widened(path.controlBounds().transformedBounds(transform), style.lineWidth * transform.maxScale);
  if (!isModest(hull) || hasTooManyDashes(path, style, transform))
    return imageNodes(job, item, placement, 'complexity');
  const overlapsShow = (source: Source): boolean =>
    placement.opacity < 1 || placement.blend !== 'normal' || isTranslucent(source);
  // Asked of a job that reports nothing, since the source may not be used.
  if (!paint.settings.stencilStrokes && overlapsShow(sourceOf({ ...job, report: () => {} }, item, placement.bounds)))
    return imageNodes(job, item, placement, 'stroke');
  const shape = shapeOf(
    strokeOf(path, style, transform),
    sourceOf(job, item, placement.bounds),
    placement,
    !paint.settings.antiAlias,
  );
  return [shape, ...hiddenText(job, item, placement.bounds)];
}

/** An inverse fill is everything, under one more clip. */
function inverseNodes(job: Job, item: DrawItem, path: Path, placement: Placement): Node[] {
  const { bounds, clip } = placement;
  const outer: Coverage = { region: clip, masks: [], bounds, isTooComplex: false };
  const shape = { kind: 'path', path, fillRule: item.paint.settings.fillRule, antiAlias: true } as const;
  const coverage = new Clips(bounds).extended(outer, { shape, transform: item.transform });
  if (coverage.isTooComplex) return imageNodes(job, item, placement, 'complexity');
  return [underMasks(shapeOf(WHOLE, sourceOf(job, item, bounds), { ...placement, clip: coverage.region }), coverage)];
}

function fillNodes(job: Job, item: DrawItem, placement: Placement): Node[] {
  const { drawing, transform } = item;
  const { fillRule, antiAlias } = item.paint.settings;
  let outline: Outline = WHOLE;
  if (drawing.kind === 'rect' || drawing.kind === 'fill') {
    if (isInverse(fillRule))
      return inverseNodes(job, item, drawing.kind === 'rect' ? drawing.rect.toPath() : drawing.path, placement);
    const rect = drawing.kind === 'rect' ? drawing.rect : drawing.path.asRect();
    const path = rect ? visibleRect(rect, transform, placement.bounds).toPath() : (drawing as { path: Path }).path;
    if (!isModest(path.controlBounds().transformedBounds(transform)))
      return imageNodes(job, item, placement, 'complexity');
    outline = { path, transform, isEvenOdd: isEvenOdd(fillRule), stroke: null };
  }
  const source = sourceOf(job, item, placement.bounds);
  if (source.kind === 'solid' && source.color[3] * placement.opacity === 0)
    return hiddenText(job, item, placement.bounds);
  const text = isEvenOdd(fillRule) && drawing.kind === 'fill' ? null : textNode(job, item, source, placement);
  if (text) return [text];
  if (drawing.kind === 'glyphs' && !isModest(inkBounds(item))) return imageNodes(job, item, placement, 'complexity');
  return [shapeOf(drawing.kind === 'glyphs' ? glyphsOutline(runsOf(item)) : outline, source, placement, !antiAlias)];
}

/** The placement's opacity is replaced by the draw's. */
export function drawNodes(job: Job, item: DrawItem, { bounds, clip, blend, passage }: Placement): Node[] {
  const { drawing, paint, transform } = item;
  if (drawing.kind !== 'everything' && transform.inverse() === null && !isInverse(paint.settings.fillRule)) return [];
  if (paint.settings.blur > 0 && drawing.kind !== 'mesh')
    return blurredNodes(job, item, { bounds, clip, blend, passage, opacity: 1 });
  const placement = { bounds, clip, blend, passage, opacity: opacityOf(item) };
  if (drawing.kind === 'stroke') return strokeNodes(job, item, drawing, placement);
  if (drawing.kind !== 'mesh') return fillNodes(job, item, placement);
  const nodes = isModest(inkBounds(item)) ? meshNodes(job, item, drawing.mesh, placement) : null;
  return nodes ?? imageNodes(job, item, placement, 'mesh');
}
