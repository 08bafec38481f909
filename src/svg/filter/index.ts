// The `filter` property. CSS functions become the engine's layer filters, which stay vector; a filter element is run over
// pixels. Loaded only for documents that have a filter.
import type { Canvas } from '../../canvas/canvas';
import { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { type FilterReader, parseFilterFunction, splitOutsideBrackets } from '../../paint/css/filter';
import type { Filter } from '../../paint/filter';
import { MAX_SIDE } from '../../pixmap/pixmap';
import { Texture } from '../../pixmap/texture';
import { type Box, boxArea, growBox, intersectBoxes, isEmptyBox } from '../../support/box';
import { colorOf } from '../document/style';
import { compose, inverseOf, scalesOf } from '../document/transforms';
import { lengthOf } from '../document/values';
import type { Builder } from '../figures/builder';
import {
  type Figure,
  NOTHING,
  type Pass,
  type Scope,
  layered,
  measuredAs,
  prepared,
  transformed,
} from '../figures/figure';
import { MAX_LISTED_FILTERS, OverBudget, checkFilterBytes } from '../limits';
import { type Graph, pixelsOf, runGraph } from './graph';
import { drawnImage } from './primitive';
import { readGraph } from './read';

/** A filter's source is drawn no further than this past what can be seen. */
const MAX_MARGIN_PIXELS = 1024;
/** A recording holds the whole of a filter's region up to this size, and otherwise the part near its own area. */
const MAX_RECORDED_PIXELS = 2 ** 22;
/** A window's corner must be a 32-bit integer. */
const REACHABLE: Box = { x0: -(2 ** 31), y0: -(2 ** 31), x1: 2 ** 31, y1: 2 ** 31 };

function drawThrough(graph: Graph, figure: Figure, canvas: Canvas, pass: Pass): void {
  // Under a turn or a skew, primitives that follow the axes work on upright pixels, which are then drawn turned.
  const { transform } = canvas;
  const isTurned = (transform.b !== 0 || transform.c !== 0) && graph.steps.some(({ primitive }) => primitive.isAxial);
  const userToDevice = isTurned ? Transform.scaling(...scalesOf(transform)) : transform;
  const toCanvas = isTurned ? compose(transform, inverseOf(userToDevice)) : Transform.IDENTITY;
  const unitToDevice = compose(userToDevice, graph.units);

  const reach = graph.steps.reduce((sum, { primitive }) => sum + (primitive.reach?.(unitToDevice) ?? 0), 1);
  const region = intersectBoxes(pixelsOf(graph.region, userToDevice), REACHABLE);
  const { x0, y0, x1, y1 } = canvas.device.bounds;
  const seen = new Rect(x0, y0, x1, y1).transformedBounds(inverseOf(toCanvas));
  // A recording may be shown through any window later.
  const { isRecording } = canvas.device;
  const margin = isRecording ? MAX_MARGIN_PIXELS : Math.min(reach, MAX_MARGIN_PIXELS);
  const box =
    isRecording && boxArea(region) <= MAX_RECORDED_PIXELS ? region : intersectBoxes(region, growBox(seen, margin));
  if (isEmptyBox(box) || isEmptyBox(canvas.device.bounds)) return;

  const run = (): Texture => {
    checkFilterBytes(4 * boxArea(box));
    if (Math.max(box.x1 - box.x0, box.y1 - box.y0) > MAX_SIDE)
      throw new OverBudget(`an SVG filter needs an image more than ${MAX_SIDE} pixels across`);
    pass.offscreenPixels.spend(boxArea(box));
    const source = drawnImage(box, (inner) => transformed(figure, userToDevice).draw(inner, pass));
    return Texture.adopt(runGraph(graph, source, { box, userToDevice, unitToDevice, pass }));
  };
  const image = isRecording ? pass.images.obtain(graph, [userToDevice, box, pass.rootTransform], run) : run();
  const result = { ...NOTHING, draw: () => canvas.drawPixmap(image, box.x0, box.y0) };
  prepared(result, () => canvas.setTransform(toCanvas)).draw(canvas, pass);
}

/** Undefined if there is no such filter. */
function throughElement(builder: Builder, figure: Figure, reference: string, scope: Scope): Figure | undefined {
  const node = builder.find(reference, 'filter');
  const graph = node && builder.enter(node, () => readGraph(builder, node, scope, figure.bounds()));
  if (graph === undefined) return node && figure;
  if (graph === null) return measuredAs(NOTHING, figure.bounds);
  return { bounds: figure.bounds, isOneDraw: true, draw: (canvas, pass) => drawThrough(graph, figure, canvas, pass) };
}

export function filtered(builder: Builder, content: Figure, list: string, scope: Scope): Figure {
  const reader: FilterReader = {
    length: (css) => (css.includes('%') ? NaN : lengthOf(css, scope, 'x', NaN)),
    color: (css) => colorOf(css, scope.style),
  };
  const calls = splitOutsideBrackets(list);
  if (calls.length > MAX_LISTED_FILTERS)
    throw new OverBudget(`an SVG element lists more than ${MAX_LISTED_FILTERS} filters`);
  let figure = content;
  let functions: Filter[] = [];
  for (const [index, call] of calls.entries()) {
    if (call.startsWith('url(')) {
      // In SVG 1.1, an element whose one filter is missing is not drawn.
      figure =
        throughElement(builder, figure, call, scope) ??
        (calls.length > 1 ? figure : measuredAs(NOTHING, content.bounds));
      continue;
    }
    const filter = parseFilterFunction(call, reader);
    if (filter === null) {
      builder.document.warn(`unsupported filter: ${call.slice(0, 60)}`);
      return content;
    }
    functions.push(filter);
    if (calls[index + 1]?.startsWith('url(') ?? true)
      [figure, functions] = [layered(figure, { filter: functions }), []];
  }
  return figure;
}
