// One recorded layer as nodes, as if it were painted over what is beneath it.
import { filterInDeviceSpace, filterInput, filterOutput } from '../canvas/filters';
import type { ColorMatrix } from '../paint/color-matrix';
import type { FullFilter, PlainFilter } from '../paint/filter';
import { type DrawItem, type Item, type LayerItem, boundsOf } from '../retained/items';
import { type Box, containsBox, growBox, intersectBoxes, isEmptyBox } from '../support/box';
import { inkBounds, widened } from './bounds';
import { isJoined } from './cells';
import { MAX_FILTER_REACH } from './draws';
import { type Job, rasterized } from './job';
import type { RasterReason } from './options';
import { TO_WHITE, recolored, toGrey } from './recolor';
import { isMixing, modeOf } from './routes';
import { type Node, type Placement, boundsOfNodes, groupOf, isPassThrough, isolated, plainlyIn } from './scene';
import { isOnlyShadow, takeUnseen } from './unseen';

/** Plans the items inside a layer, of which `view` can be seen. Null where groups may nest no deeper. */
export type PlanInside = ((job: Job, items: readonly Item[], view: Box) => Node[]) | null;

function isPlainFilter(filter: FullFilter): filter is PlainFilter {
  return filter.kind === 'color-matrix' ? !filter.matrix.fillsTransparent : isBlurring(filter);
}

function isBlurring({ kind }: FullFilter): boolean {
  return kind === 'blur' || kind === 'drop-shadow';
}

/** Whether a layer's filters are such that the format needs an image of them. */
export function needsImage({ format }: Job, { style: { filters } }: LayerItem): boolean {
  return filters.some(({ kind }) => kind === 'graph' || (format === 'pdf' && kind !== 'color-matrix'));
}

function looksOf({ style, globalAlpha }: LayerItem, { clip, blend }: Placement): Partial<Placement> {
  return { clip, blend, opacity: style.opacity * globalAlpha };
}

function imageNodes(job: Job, item: LayerItem, placement: Placement, reason: RasterReason): Node[] {
  const alone: LayerItem = { ...item, style: { ...item.style, blendMode: 'source-over' }, clip: null, bounds: null };
  const bounds = intersectBoxes(boundsOf(alone), placement.bounds);
  return isEmptyBox(bounds) ? [] : rasterized(job, [alone], { ...placement, bounds }, reason);
}

/** With SVG's own filters. Null if it has none that will do. */
function filteredNodes(
  job: Job,
  item: LayerItem,
  placement: Placement,
  planInside: NonNullable<PlanInside>,
): Node[] | null {
  const filters = item.style.filters.map((filter) => filterInDeviceSpace(filter, item.transform));
  if (!filters.every(isPlainFilter)) return null;
  const output = growBox(placement.bounds, 0);
  const view = filters.reduceRight((box, filter) => filterInput(filter, box), output);
  const limit = widened(output, MAX_FILTER_REACH);
  if (!containsBox(limit, view)) return null;
  const children = planInside({ ...job, keepsText: job.keepsText && !isOnlyShadow(filters) }, item.items, view);
  const bounds = filters.reduce((box, filter) => filterOutput(filter, box, limit), growBox(boundsOfNodes(children), 0));
  return children.length > 0 && !isEmptyBox(bounds)
    ? [groupOf(children, { ...looksOf(item, placement), filters, bounds })]
    : [];
}

export function layerNodes(job: Job, item: LayerItem, placement: Placement, planInside: PlanInside): Node[] {
  const { filters } = item.style;
  const asImage = (reason: RasterReason): Node[] => [
    ...imageNodes(job, item, placement, reason),
    ...takeUnseen(job, item, placement.bounds, true),
  ];
  // The image reaches past its clip, so that only one of them smooths the edge.
  if (isJoined(item)) return imageNodes(job, item, { ...placement, bounds: widened(placement.bounds, 1) }, 'mesh');
  if (planInside === null) return asImage('complexity');
  if (filters.length === 0) {
    const children = planInside(job, item.items, placement.clip ? widened(placement.bounds, 1) : placement.bounds);
    const group = groupOf(children, looksOf(item, placement));
    return children.length === 0 || (group.clip === null && isPassThrough(group)) ? children : [group];
  }
  const filtered = job.format === 'svg' ? filteredNodes(job, item, placement, planInside) : null;
  if (filtered) return filtered;
  const [first] = filters;
  if (filters.length > 1 || first.kind !== 'drop-shadow' || first.shadowOnly)
    return asImage(filters.every(isBlurring) ? 'blur' : 'filter');
  // Only the shadow has to be an image.
  const plain = { ...plainlyIn(placement.bounds), passage: placement.passage };
  const style = { ...item.style, opacity: 1, filters: [{ ...first, shadowOnly: true }] };
  const shadow = imageNodes(job, { ...item, style, globalAlpha: 1 }, plain, 'blur');
  const children = isolated(planInside(job, item.items, widened(placement.bounds, 1)));
  return [groupOf([...shadow, ...children], looksOf(item, placement))];
}

/** The grey that a layer makes its alpha of, if it is a luminance mask: one such filter, and black behind all of `area`. */
function luminanceOf({ style: { filters }, items }: LayerItem, area: Box): ColorMatrix | null {
  const [filter, last] = [filters[0], items.at(-1)];
  if (filters.length !== 1 || filter.kind !== 'color-matrix' || last?.kind !== 'draw' || last.clip) return null;
  const [red, green, blue, alpha, offset] = filter.matrix.values.slice(15);
  const { shader, settings } = last.paint;
  const isBlack =
    shader.kind === 'solid' && String(shader.color) === '#000000' && settings.opacity * last.globalAlpha === 1;
  const isBehind =
    settings.blendMode === 'destination-over' && last.drawing.kind === 'rect' && containsBox(inkBounds(last), area);
  const isMix = Math.min(red, green, blue) >= 0 && red + green + blue <= 1.001 && alpha === 0 && offset === 0;
  return isBlack && isBehind && isMix ? toGrey(red, green, blue, 0) : null;
}

function blendsWithin(items: readonly Item[]): boolean {
  const waiting = [items];
  for (let list = waiting.pop(); list; list = waiting.pop()) {
    for (const item of list) {
      if (item.kind !== 'mark' && isMixing(modeOf(item))) return true;
      if (item.kind === 'layer') waiting.push(item.items);
    }
  }
  return false;
}

/** An item's alpha within `area`, as the lightness of nodes. */
export function greyNodes(
  item: DrawItem | LayerItem,
  area: Box,
  nodesOf: (item: DrawItem | LayerItem) => Node[],
): Node[] {
  const grey = item.kind === 'layer' && luminanceOf(item, area);
  // Colours can be turned grey one by one only if they are not blended.
  if (!grey || blendsWithin(item.items)) return recolored(nodesOf(item), TO_WHITE);
  return recolored(
    nodesOf({ ...item, style: { ...item.style, filters: [] }, items: item.items.slice(0, -1), bounds: null }),
    grey,
  );
}
