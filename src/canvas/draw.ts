// One drawing on one target: sets the view and the brush, then has the right producer emit coverage.
import { isInverse } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import { TILE_SIZE } from '../kernel/layout';
import { isUnbounded } from '../paint/blend-mode';
import type { Paint } from '../paint/paint';
import type { ImageShader } from '../paint/pattern';
import { setBrush } from '../pipeline/brush';
import { MAX_WHOLE_PIXELS } from '../pipeline/image-stages';
import { BLUR_PIECE_SIZE, BlurAxis, blurBox } from '../coverage/blur';
import { asRoundedBox, blurRoundedBox } from '../coverage/blur-rounded-rect';
import { type SpanOutput, coverFill, coverRect, coverStroke, viewPlane } from '../coverage/cover';
import { type Strike, coverGlyphs, fitsCache, strikeOfRun } from '../coverage/glyph-cache';
import { glyphRunToPath, payForOutlines } from '../coverage/glyph-run';
import type { PlacedRun } from '../coverage/lettering';
import { inScope } from '../coverage/scratch';
import { strokedRun } from '../coverage/stroked-glyphs';
import type { Target, View } from '../coverage/target';
import { type Box, alignBox, boxArea, intersectBoxes, isEmptyBox, splitBox } from '../support/box';
import { currentMeter, metered } from '../support/budget';
import { shadeToImage } from './custom-shader';
import { type DrawState, type Drawing, drawingBounds, imageInk, paintSigmas } from './device';
import loadMesh from './draw-mesh?lazy';
import loadQuadImage from './quad/image?lazy';

/** Paths with longer streams than this are worth testing against the view before the kernel sees them. */
const MIN_CULLED_LENGTH = 256;
/** Images with more pixels than this are drawn in pieces, each uploading only the texels that it needs. */
const MAX_UNSPLIT_TEXELS = 1 << 23;
const PIECE_SIZE = BLUR_PIECE_SIZE;
/** In the units of a budget: a pixel that is shaded in JavaScript, and one whose coverage is blurred. */
const [SHADED_PIXEL_WORK, BLURRED_PIXEL_WORK] = [100, 1];

type Outline = Extract<Drawing, { kind: 'fill' | 'stroke' | 'rect' | 'everything' }>;
/** Text that is blurred from the glyph cache. The strike is for the blur's coarse pixels. */
type BlurredRun = Extract<Drawing, { kind: 'glyphs' }> & { readonly strike: Strike };

function coverOutline(
  output: SpanOutput,
  box: Box,
  drawing: Outline,
  { settings, stroke }: Paint,
  transform: Transform,
): void {
  const { kernel } = output;
  const { antiAlias, fillRule } = settings;
  if (drawing.kind === 'fill') coverFill(output, drawing.path, transform, fillRule, antiAlias);
  else if (drawing.kind === 'stroke')
    coverStroke(output, drawing.path, stroke, transform, antiAlias, !settings.stencilStrokes);
  else if (drawing.kind === 'everything') kernel.exports.fillRect(box.x0, box.y0, box.x1, box.y1);
  else if (transform.keepsAxes && !isInverse(fillRule)) coverRect(kernel, drawing.rect, transform, antiAlias);
  else coverFill(output, drawing.rect.toPath(), transform, fillRule, antiAlias);
}

function toCoarsePixels(across: BlurAxis, down: BlurAxis, transform: Transform): Transform {
  return Transform.scaling(1 / across.scale, 1 / down.scale).concat(transform);
}

/** Emits the blurred coverage of a view that is no larger than a piece. */
function coverBlurred(
  target: Target,
  { kernel, box }: View,
  drawing: Outline | BlurredRun,
  paint: Paint,
  transform: Transform,
): void {
  const [sigmaX, sigmaY] = paintSigmas(paint, transform);
  const path = drawing.kind === 'fill' ? drawing.path : drawing.kind === 'rect' ? drawing.rect.toPath() : null;
  const rounded = path && !isInverse(paint.settings.fillRule) ? asRoundedBox(path, transform, sigmaX, sigmaY) : null;
  const [across, down] = [new BlurAxis(sigmaX), new BlurAxis(sigmaY)];
  const plane = rounded
    ? blurRoundedBox(kernel, box, rounded, sigmaX, sigmaY)
    : blurBox(kernel, box, across, down, 1, (coarse) => {
        const toCoarse = toCoarsePixels(across, down, transform);
        const output = viewPlane(kernel, coarse.box, coarse.byteOffset, coarse.strideBytes);
        if (drawing.kind === 'glyphs') {
          const { strike, run, x, y } = drawing;
          return coverGlyphs(coarse, { kernel, box: coarse.box }, strike, run, x, y, toCoarse);
        }
        kernel.exports.setHairlineSize(1 / across.scale, 1 / down.scale);
        try {
          coverOutline(output, coarse.box, drawing, paint.with({ antiAlias: true, stencilStrokes: true }), toCoarse);
        } finally {
          kernel.exports.setHairlineSize(1, 1);
        }
      });
  target.resumeView();
  target.grid.fillPlane(kernel, plane.byteOffset, plane.strideBytes, box);
}

function blurredRun(drawing: Drawing & { kind: 'glyphs' }, paint: Paint, transform: Transform): BlurredRun | null {
  if (!(paint.settings.blur > 0 && fitsCache(drawing.run, transform))) return null;
  const [sigmaX, sigmaY] = paintSigmas(paint, transform);
  const { run, x, y } = drawing;
  const strike = strikeOfRun(run, toCoarsePixels(new BlurAxis(sigmaX), new BlurAxis(sigmaY), transform));
  return strike && { kind: 'glyphs', run, x, y, strike };
}

function glyphOutlines({ run, x, y }: Drawing & { kind: 'glyphs' }): Outline {
  return { kind: 'fill', path: glyphRunToPath(payForOutlines(run)).transformed(Transform.translation(x, y)) };
}

/** The boxes of a piece that a drawing covers, so that a user's shader is asked for no others. */
function coveredIn(target: Target, piece: Box, drawing: Outline | BlurredRun, paint: Paint, state: DrawState): Box[] {
  if (drawing.kind === 'glyphs' || paint.settings.blur > 0) return [piece];
  const once = paint.with({ stencilStrokes: true });
  return target.survey(piece, state.clip, (output) => coverOutline(output, piece, drawing, once, state.transform));
}

function drawPiece(target: Target, piece: Box, drawing: Outline | BlurredRun, paint: Paint, state: DrawState): void {
  const { transform, clip, globalAlpha } = state;
  const { shader } = paint;
  let shaded: ImageShader | null = null;
  if (shader.kind === 'custom' || (shader.kind === 'image' && shader.quad)) {
    const covered = coveredIn(target, piece, drawing, paint, state);
    if (covered.length === 0) return;
    if (shader.kind === 'custom') {
      currentMeter?.spend(SHADED_PIXEL_WORK * covered.reduce((sum, box) => sum + boxArea(box), 0));
      [shaded, piece] = metered(null, () => shadeToImage(shader, transform, covered));
    } else [shaded, piece] = loadQuadImage<typeof import('./quad/image')>().shadeQuad(shader, transform, covered);
  }
  if (paint.settings.blur > 0) currentMeter?.spend(BLURRED_PIXEL_WORK * boxArea(piece));
  const view = target.view(piece, clip);
  const brush = shaded ? paint.withShader(shaded) : paint;
  if (!setBrush(view.kernel, brush, shaded ? Transform.IDENTITY : transform, globalAlpha, piece)) return;
  if (drawing.kind === 'glyphs' || paint.settings.blur > 0) coverBlurred(target, view, drawing, paint, transform);
  else coverOutline(view, view.box, drawing, paint, transform);
}

/** For draws whose scratch memory grows with their area. */
function drawInPieces(
  target: Target,
  bounds: Box,
  drawing: Outline | BlurredRun,
  paint: Paint,
  state: DrawState,
): void {
  const reached = intersectBoxes(drawingBounds(drawing, paint, state.transform), bounds);
  if (isEmptyBox(reached)) return;
  for (const piece of splitBox(target.visibleBox(reached, state.clip), PIECE_SIZE, PIECE_SIZE)) {
    currentMeter?.checkTime();
    inScope(() => drawPiece(target, piece, drawing, paint, state));
  }
}

/** Whether a draw is made in pieces, between which the batch may end. */
export function needsPieces(paint: Paint): boolean {
  const { shader, settings } = paint;
  if (settings.blur > 0) return true;
  if (shader.kind !== 'image') return shader.kind === 'custom';
  return shader.quad !== null || boxArea(shader.part) > MAX_UNSPLIT_TEXELS;
}

/** The part of a view that a drawing can touch, where finding that is worth the time. */
function visiblePart(view: View, drawing: Drawing, paint: Paint, transform: Transform): Box {
  const isLongPath = (drawing.kind === 'fill' || drawing.kind === 'stroke') && drawing.path.size > MIN_CULLED_LENGTH;
  const { shader } = paint;
  // A small image is uploaded whole, so there is little to save.
  const hasUpload = shader.kind === 'image' && boxArea(shader.part) > MAX_WHOLE_PIXELS;
  if (!isLongPath && (!hasUpload || drawing.kind === 'glyphs')) return view.box;
  return intersectBoxes(alignBox(drawingBounds(drawing, paint, transform), TILE_SIZE), view.box);
}

/** Most modes do nothing where the source is transparent. */
function withinInk(bounds: Box, paint: Paint, transform: Transform): Box {
  const ink = imageInk(paint, transform);
  const mode = paint.settings.blendMode;
  return ink === null || mode === 'clear' || isUnbounded(mode) ? bounds : intersectBoxes(bounds, ink);
}

/** Draws the stroke of a run from the glyph cache if it can, and returns whether it did. */
function drawCachedStroke(target: Target, bounds: Box, placed: PlacedRun, paint: Paint, state: DrawState): boolean {
  const { a, b, c, d, e: x, f: y } = placed.transform;
  const { antiAlias, stencilStrokes, blur } = paint.settings;
  const isPlain = a === 1 && b === 0 && c === 0 && d === 1 && antiAlias && stencilStrokes;
  const isCacheable = isPlain && (blur > 0 || !needsPieces(paint)) && fitsCache(placed.run, state.transform);
  const run = isCacheable ? strokedRun(placed.run, paint.stroke) : null;
  if (run === null || strikeOfRun(run, state.transform) === null) return false;
  drawOnTarget(target, bounds, { kind: 'glyphs', run, x, y }, paint, state);
  return true;
}

export function drawOnTarget(target: Target, limit: Box, drawing: Drawing, paint: Paint, state: DrawState): void {
  const { transform } = state;
  const bounds = paint.shader.kind === 'image' ? withinInk(limit, paint, transform) : limit;
  if (drawing.kind === 'mesh')
    return loadMesh<typeof import('./draw-mesh')>().drawMesh(target, bounds, drawing.mesh, paint, state);
  if (
    drawing.kind === 'stroke' &&
    drawing.lettering?.length === 1 &&
    drawCachedStroke(target, bounds, drawing.lettering[0], paint, state)
  )
    return;
  const isCached = drawing.kind === 'glyphs' && paint.settings.antiAlias && !needsPieces(paint);
  const strike = isCached ? strikeOfRun(drawing.run, transform) : null;
  if (drawing.kind === 'glyphs') {
    const blurred = strike ? null : blurredRun(drawing, paint, transform);
    if (blurred) return drawInPieces(target, bounds, blurred, paint, state);
    if (!strike)
      return drawOnTarget(target, bounds, glyphOutlines(drawing), paint.with({ fillRule: 'nonzero' }), state);
  } else if (needsPieces(paint)) {
    return drawInPieces(target, bounds, drawing, paint, state);
  }

  const view = target.view(bounds, state.clip);
  if (view.isEmpty) return;
  const visible = visiblePart(view, drawing, paint, transform);
  if (isEmptyBox(visible) || !setBrush(view.kernel, paint, transform, state.globalAlpha, visible)) return;
  if (drawing.kind === 'glyphs') coverGlyphs(target, view, strike!, drawing.run, drawing.x, drawing.y, transform);
  else coverOutline(view, view.box, drawing, paint, transform);
}
