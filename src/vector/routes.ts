// Decides how each item of a layer meets what is beneath it. Both formats only paint over, blend, clip and mask.
import { isInverse } from '../geometry/shape';
import { type BlendMode, MIX_MODES, isUnbounded } from '../paint/blend-mode';
import type { Paint } from '../paint/paint';
import { type DrawItem, type Item, type LayerItem, boundsOf, overlaps } from '../retained/items';
import { type Box, containsBox, intersectBoxes, isEmptyBox } from '../support/box';
import { inkBounds } from './bounds';
import type { Clips, Coverage } from './clips';
import { hasOverlaps } from './meshes';
import type { RasterReason } from './options';

export type Route =
  /** It leaves no trace. */
  | 'skip'
  /** Painted over, or blended. */
  | 'over'
  | 'under'
  /** Painted over, and masked by what is beneath, which is opaque wherever it is. */
  | 'atop'
  /** Its rectangle is clipped out of what is beneath. With 'replace', it is then painted. */
  | 'cut'
  | 'replace'
  /** Its alpha, or the lack of it, masks what is beneath. */
  | 'keep'
  | 'erase'
  /** It replaces all that is beneath, whose alpha or lack of it masks it. */
  | 'inside'
  | 'outside'
  /** It is rendered together with what is beneath. */
  | 'patch';

export interface Step {
  route: Route;
  /** Where it changes the page. */
  readonly bounds: Box;
  reason?: RasterReason;
}

/** Each cut lengthens clip chains, and each mask nests the layer's nodes once more. */
const MAX_CUTS = 32;
const MAX_NESTINGS = 6;
const MAX_OVERLAP_TESTS = 1e7;
const MIXING: ReadonlySet<BlendMode> = new Set(MIX_MODES);
const UNDER_OPAQUE: Partial<Record<BlendMode, Route>> = { 'source-atop': 'over', 'destination-over': 'skip' };
const OVER_ALL: Partial<Record<BlendMode, Route>> = { 'source-in': 'inside', 'source-out': 'outside' };

export function modeOf(item: DrawItem | LayerItem): BlendMode {
  return item.kind === 'draw' ? item.paint.settings.blendMode : item.style.blendMode;
}

export function isMixing(mode: BlendMode): mode is (typeof MIX_MODES)[number] {
  return MIXING.has(mode);
}

function isOpaquePaint({ shader, settings }: Paint, globalAlpha: number): boolean {
  if (settings.opacity * globalAlpha < 1 || settings.colorFilter) return false;
  if (shader.kind === 'solid') return shader.color.alpha === 1;
  return (
    shader.kind === 'gradient' &&
    shader.geometry.kind !== 'conical' &&
    shader.stops.every(({ color }) => color.alpha === 1)
  );
}

/** Whether a draw covers just its bounds, and all of them. */
function fillsBounds(item: DrawItem | LayerItem, coverage: Coverage): boolean {
  if (item.kind !== 'draw' || item.paint.settings.blur > 0 || !isRectangular(coverage)) return false;
  const { drawing, paint, transform } = item;
  const isRect = drawing.kind === 'rect' || (drawing.kind === 'fill' && drawing.path.asRect() !== null);
  return drawing.kind === 'everything' || (isRect && transform.keepsAxes && !isInverse(paint.settings.fillRule));
}

function isRectangular({ region, masks, isTooComplex }: Coverage): boolean {
  if (masks.length > 0 || isTooComplex) return false;
  for (let link = region; link; link = link.parent) if (!link.transform.keepsAxes || !link.path.asRect()) return false;
  return true;
}

/** Whether an operator reaches over the whole clip, and not only under the shape. */
function reachesClip(item: DrawItem | LayerItem): boolean {
  return isUnbounded(modeOf(item)) && (item.kind === 'layer' || item.paint.settings.blendExtent === 'clip');
}

function reachOf(item: DrawItem | LayerItem, coverage: Coverage): Box {
  if (reachesClip(item)) return coverage.bounds;
  const isPlain = item.kind === 'draw' && item.paint.settings.blur === 0;
  // A layer that is painted over finds its own bounds from its nodes.
  if (item.kind === 'layer' && item.style.blendMode === 'source-over' && !coverage.isTooComplex) return coverage.bounds;
  return intersectBoxes(isPlain ? inkBounds(item) : boundsOf(item), coverage.bounds);
}

/** Why an item has to be a patch whatever its operator, if it has. */
function obstacleOf(item: DrawItem | LayerItem, coverage: Coverage): RasterReason | undefined {
  if (coverage.isTooComplex) return 'complexity';
  if (item.kind === 'layer' || (coverage.masks.length === 0 && !isMixing(modeOf(item)))) return undefined;
  // Each overlap is blended or masked by itself, which one image of them all would not be.
  const { drawing, paint } = item;
  if (drawing.kind === 'mesh') return hasOverlaps(drawing.mesh) ? 'mesh' : undefined;
  return drawing.kind === 'stroke' && !paint.settings.stencilStrokes && paint.settings.blur === 0
    ? 'stroke'
    : undefined;
}

class Router {
  /** The steps that have left ink since the layer was last cleared. */
  private inked: Step[] = [];
  /** Whether the whole view is opaque; and whether the ink is, wherever there is some. */
  private isOpaque = false;
  private isInkOpaque = true;
  /** Whether something has blended since the nodes were last made a group. */
  private hasBlended = false;
  private cutCount = 0;
  nestingCount = 0;
  private testCount = 0;
  private lastRoute: Route = 'skip';

  constructor(
    private readonly view: Box,
    private readonly maxNestings: number,
  ) {}

  add(item: DrawItem | LayerItem, coverage: Coverage): Step {
    const step: Step = { route: 'skip', bounds: reachOf(item, coverage) };
    if (isEmptyBox(step.bounds)) return step;
    const isWhole = containsBox(step.bounds, this.view);
    const obstacle = obstacleOf(item, coverage);
    step.route = obstacle ? 'patch' : this.affordable(this.routeOf(item, coverage, step.bounds, isWhole));
    if (step.route === 'skip') return step;
    if (step.route === 'patch') step.reason = obstacle ?? 'operator';
    if (step.route !== 'over') this.isOpaque &&= step.route === 'under';
    else if (isWhole && item.kind === 'draw')
      this.isOpaque ||= fillsBounds(item, coverage) && isOpaquePaint(item.paint, item.globalAlpha);
    const isPlain =
      item.kind === 'draw' &&
      item.paint.settings.blur === 0 &&
      item.drawing.kind !== 'mesh' &&
      coverage.masks.length === 0;
    const isSolid = step.route === 'over' && isPlain && isOpaquePaint(item.paint, item.globalAlpha);
    this.isInkOpaque &&= isSolid || step.route === 'atop' || step.route === 'cut';
    this.hasBlended = step.route !== 'under' && (this.hasBlended || isMixing(modeOf(item)));
    this.inked.push(step);
    this.lastRoute = step.route;
    return step;
  }

  private routeOf(item: DrawItem | LayerItem, coverage: Coverage, bounds: Box, isWhole: boolean): Route {
    const mode = modeOf(item);
    if (mode === 'source-over' || isMixing(mode)) return 'over';
    if (mode === 'destination') return 'skip';
    if (this.isOpaque && UNDER_OPAQUE[mode]) return UNDER_OPAQUE[mode];
    if (mode === 'destination-over') return 'under';
    const isOpaque = item.kind === 'draw' && isOpaquePaint(item.paint, item.globalAlpha);
    const isBox = reachesClip(item) ? isRectangular(coverage) : fillsBounds(item, coverage);
    const erasesAll = mode === 'clear' || (mode === 'destination-out' && isOpaque);
    if (isBox && isWhole && (mode === 'copy' || erasesAll)) this.clear();
    if (!this.overlapsInk(bounds))
      return ['copy', 'source-out', 'destination-atop', 'xor', 'plus'].includes(mode) ? 'over' : 'skip';
    if (
      mode === 'copy' &&
      isOpaque &&
      item.drawing.kind !== 'mesh' &&
      (!reachesClip(item) || item.drawing.kind === 'everything')
    )
      return 'over';
    if (mode === 'copy' && isBox) return this.cutCount++ < MAX_CUTS ? 'replace' : 'patch';
    if (erasesAll && isBox && this.cutCount++ < MAX_CUTS) return 'cut';
    // Clearing with a layer takes the whole of every tile that it has touched.
    if (mode === 'destination-out' || (mode === 'clear' && item.kind === 'draw')) return 'erase';
    if (mode === 'source-atop' && this.isInkOpaque) return 'atop';
    if (mode === 'destination-in' && reachesClip(item) && coverage.masks.length === 0) return 'keep';
    return (isBox && isWhole && OVER_ALL[mode]) || 'patch';
  }

  private affordable(route: Route): Route {
    const masks = route === 'keep' || route === 'inside' || route === 'outside';
    // Those that follow each other share one mask.
    const startsRun = (route === 'erase' || route === 'atop') && route !== this.lastRoute;
    if (!masks && !startsRun && !(route === 'under' && this.hasBlended)) return route;
    if (this.nestingCount >= this.maxNestings) return 'patch';
    this.nestingCount++;
    return route;
  }

  private overlapsInk(bounds: Box): boolean {
    return this.inked.some((step) => this.testCount++ > MAX_OVERLAP_TESTS || overlaps(step.bounds, bounds));
  }

  private clear(): void {
    for (const step of this.inked) step.route = 'skip';
    this.inked = [];
    this.isOpaque = this.hasBlended = false;
    this.isInkOpaque = true;
    this.cutCount = this.nestingCount = 0;
    this.lastRoute = 'skip';
  }
}

/** A step for each item but the marks, and how many levels of groups they add, which is at most `spareDepth`. */
export function routesOf(
  items: readonly Item[],
  view: Box,
  clips: Clips,
  spareDepth: number,
): { steps: (Step | null)[]; nestingCount: number } {
  const router = new Router(view, Math.min(MAX_NESTINGS, spareDepth));
  const steps = items.map((item) => (item.kind === 'mark' ? null : router.add(item, clips.coverageOf(item.clip))));
  return { steps, nestingCount: router.nestingCount };
}
