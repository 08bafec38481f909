// The `filter` property, as the filters of layers. Loaded only for documents that have one.
import { type FilterReader, parseFilterFunction, splitOutsideBrackets } from '../../paint/parse-filter';
import type { AnyFilter } from '../../paint/filter';
import { colorOf } from '../document/style';
import { lengthOf } from '../document/values';
import type { Builder } from '../figures/builder';
import { type Figure, NOTHING, type Scope, layered, measuredAs } from '../figures/figure';
import { MAX_LISTED_FILTERS, OverLimit } from '../limits';
import { readGraph } from './read';

/** Undefined if there is no such filter. */
function throughElement(builder: Builder, figure: Figure, reference: string, scope: Scope): Figure | undefined {
  const node = builder.find(reference, 'filter');
  const graph = node && builder.enter(node, () => readGraph(builder, node, scope, figure.bounds()));
  if (graph === undefined) return node && figure;
  if (graph === null) return measuredAs(NOTHING, figure.bounds);
  return { ...layered(figure, { filter: graph }), isOneDraw: true };
}

export function filtered(builder: Builder, content: Figure, list: string, scope: Scope): Figure {
  const reader: FilterReader = {
    length: (css) => (css.includes('%') ? NaN : lengthOf(css, scope, 'x', NaN)),
    color: (css) => colorOf(css, scope.style),
  };
  const calls = splitOutsideBrackets(list);
  if (calls.length > MAX_LISTED_FILTERS)
    throw new OverLimit(`an SVG element lists more than ${MAX_LISTED_FILTERS} filters`);
  builder.hasOffscreenWork = true;
  let figure = content;
  let functions: AnyFilter[] = [];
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
