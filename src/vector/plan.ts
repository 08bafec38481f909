// A Picture's items to a scene: the walk through its layers. Whatever can stay vector does.
import { drawingWork } from '../canvas/work';
import { Rect } from '../geometry/rect';
import { Color } from '../color/color';
import { onBudget } from '../kernel/kernel';
import type { DrawItem, Item, LayerItem, MarkItem } from '../retained/items';
import { type Box, intersectBoxes, isEmptyBox } from '../support/box';
import { Meter, currentMeter, metered } from '../support/budget';
import { Annotations } from './annotations';
import { isModest, rectOf } from './bounds';
import { withCellsJoined } from './cells';
import { Clips, type Coverage, underMasks } from './clips';
import { type ColorGlyph, colorGlyphOf } from './color-glyphs';
import { drawNodes } from './draws';
import type { Images } from './images';
import type { Job } from './job';
import { type PlanInside, greyNodes, layerNodes, needsImage } from './layers';
import type { ExportOptions } from './options';
import { applyPatches } from './patches';
import { expectRendering } from './rasterize';
import { type Step, isMixing, modeOf, routesOf } from './routes';
import {
  type Blend,
  GLYPH_UNITS_PER_EM,
  type Node,
  type Placement,
  type Scene,
  boundsOfNodes,
  isolated,
} from './scene';
import { Stack } from './stack';
import { advanceOf, dropRepeatedText } from './text';
import { Tiles } from './tiles';
import { takeUnseen } from './unseen';

/** Viewers refuse groups that nest much deeper. */
const MAX_DEPTH = 24;
const MAX_TILE_DEPTH = 8;
/** In the units of a budget: planning and writing a node, and how much more a drawing costs to write than to read. */
const [NODE_WORK, WRITING_SHARE] = [2000, 4];
const GLYPH_VIEW = new Rect(-4, -4, 4, 4).scaleFromOrigin(GLYPH_UNITS_PER_EM);
const ERASING = /^(clear|destination-(in|out))$/;

/** Clearing takes no notice of the paint's colour or opacity. */
function asEraser(item: DrawItem | LayerItem): DrawItem | LayerItem {
  if (item.kind === 'layer' || modeOf(item) !== 'clear') return item;
  return { ...item, paint: item.paint.withSource(Color.BLACK).with({ opacity: 1, colorFilter: null }), globalAlpha: 1 };
}

/** Plans the items of one layer. */
class Level {
  private readonly items: readonly Item[];
  private readonly clips: Clips;
  private readonly stack: Stack;
  private readonly steps: readonly (Step | null)[];
  private readonly innerDepth: number;
  private readonly planInside: PlanInside;

  constructor(
    private readonly job: Job,
    items: readonly Item[],
    private readonly view: Box,
    depth: number,
  ) {
    this.items = withCellsJoined(items);
    this.clips = new Clips(view);
    this.stack = new Stack(view);
    const { steps, nestingCount } = routesOf(this.items, view, this.clips, MAX_DEPTH - depth);
    this.steps = steps;
    this.innerDepth = depth + 1 + nestingCount;
    this.planInside = this.innerDepth < MAX_DEPTH ? (...inside) => new Level(...inside, this.innerDepth).plan() : null;
  }

  plan(): Node[] {
    const { items, steps } = this;
    const patches = steps.filter((step) => step?.route === 'patch') as Step[];
    const images = items.filter(
      (item, index) => item.kind === 'layer' && steps[index]!.route === 'over' && needsImage(this.job, item),
    );
    if (images.length > 1) expectRendering(images, this.view, this.job.rasterScale);
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item.kind === 'mark') index += this.addMark(item, index);
      else this.addStep(item, steps[index]!);
      if (steps[index] === patches.at(-1))
        applyPatches(this.job, this.stack, items.slice(0, index + 1), patches, this.view);
    }
    return this.stack.nodes;
  }

  /** Returns how many of the next items it has dealt with. */
  private addMark(item: MarkItem, index: number): number {
    const coverage = this.clips.coverageOf(item.clip);
    this.job.annotations.add(item, coverage.bounds);
    if (item.mark.kind !== 'begin-glyph') return 0;
    let end = index + 1;
    while (this.steps[end]) end++;
    const routes = this.steps.slice(index + 1, end).map((step) => step!.route);
    if (!routes.includes('over') || routes.includes('patch')) return 0;
    const glyph = colorGlyphOf(item, this.items.slice(index + 1, end));
    if (glyph === null || !isModest(GLYPH_VIEW.transformedBounds(glyph.toPage))) return 0;
    this.stack.add(this.glyphNodes(glyph, coverage));
    return routes.length;
  }

  private glyphNodes({ run, items, toPage }: ColorGlyph, coverage: Coverage): Node[] {
    const { job } = this;
    const scale = toPage.maxScale;
    const inner: Job = {
      ...job,
      keepsText: false,
      rasterScale: job.rasterScale * scale,
      report: (reason, box, used) => job.report(reason, rectOf(box).transformedBounds(toPage), used / scale),
    };
    const children = isolated(new Level(inner, items, GLYPH_VIEW, this.innerDepth).plan());
    const bounds = intersectBoxes(rectOf(boundsOfNodes(children)).transformedBounds(toPage), coverage.bounds);
    if (isEmptyBox(bounds)) return [];
    const ems = Math.min(Math.max(advanceOf(run, 0) / run.size, 0), 4) || 1;
    const glyph = {
      children,
      transform: toPage,
      text: job.keepsText ? (run.text ?? '') : '',
      advance: ems * GLYPH_UNITS_PER_EM,
    };
    return [underMasks({ kind: 'glyph', ...glyph, ...this.placement(bounds, coverage, 'normal') }, coverage)];
  }

  private placement(bounds: Box, { region }: Coverage, blend: Blend): Placement {
    return { bounds, clip: region, blend, opacity: 1, passage: this.job.annotations.passage };
  }

  private addStep(item: DrawItem | LayerItem, { route, bounds }: Step): void {
    currentMeter?.spend(item.kind === 'draw' ? NODE_WORK + WRITING_SHARE * drawingWork(item.drawing) : NODE_WORK);
    const { stack } = this;
    const nodesOf = (shown: DrawItem | LayerItem): Node[] => this.nodesOf(shown, bounds);
    if (route === 'cut' || route === 'replace') stack.cut(bounds, false);
    switch (route) {
      case 'over':
      case 'replace':
        return stack.add(nodesOf(item));
      case 'under':
        return stack.addBeneath(nodesOf(item));
      case 'atop':
        return stack.addAtop(nodesOf(item));
      case 'erase':
        return stack.erase(nodesOf(asEraser(item)));
      case 'keep': {
        const grey = greyNodes(item, intersectBoxes(boundsOfNodes(stack.nodes), bounds), nodesOf);
        return stack.keep(grey, this.clips.coverageOf(item.clip).region);
      }
      case 'inside':
      case 'outside':
        return stack.showThrough(nodesOf(item), route === 'inside');
      default:
        return stack.add(takeUnseen(this.job, item, this.view, route === 'patch' && !ERASING.test(modeOf(item))));
    }
  }

  private nodesOf(item: DrawItem | LayerItem, bounds: Box): Node[] {
    const { job } = this;
    const coverage = this.clips.coverageOf(item.clip);
    const mode = modeOf(item);
    const placement = this.placement(bounds, coverage, isMixing(mode) ? mode : 'normal');
    const nodes =
      item.kind === 'draw' ? drawNodes(job, item, placement) : layerNodes(job, item, placement, this.planInside);
    return coverage.masks.length > 0 ? nodes.map((node) => underMasks(node, coverage)) : nodes;
  }
}

export interface PlanSettings extends Required<ExportOptions> {
  readonly format: Job['format'];
  /** Shared by a document's pages. */
  readonly images: Images;
}

/** `view` is the part of the picture that is shown, and `page` its number. */
export function planScene(items: readonly Item[], view: Box, page: number, settings: PlanSettings): Scene {
  const { format, images, rasterScale, onRasterize } = settings;
  const annotations = new Annotations((message) => metered(null, () => settings.onWarning(message)));
  const job: Job = {
    format,
    images,
    rasterScale,
    annotations,
    keepsText: settings.text === 'text',
    texts: [],
    tiles: new Tiles((...tile) => isolated(new Level(...tile, MAX_DEPTH - MAX_TILE_DEPTH).plan())),
    report: (reason, bounds, scale) =>
      metered(null, () => onRasterize({ reason, page, bounds: rectOf(bounds), scale })),
  };
  const nodes = onBudget(new Meter(`page ${page}`, settings.budget), () =>
    isolated(new Level(job, items, view, 0).plan()),
  );
  dropRepeatedText(job.texts);
  const { elements, links, destinations, bookmarks } = annotations;
  return { nodes, elements, links, destinations, bookmarks };
}
