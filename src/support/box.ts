/** Whole pixels from (x0, y0) up to but not including (x1, y1). */
export interface Box {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

export const NOWHERE: Box = { x0: 0, y0: 0, x1: 0, y1: 0 };

export function boxAt(x: number, y: number, width: number, height: number): Box {
  return { x0: x, y0: y, x1: x + width, y1: y + height };
}

export function isEmptyBox(box: Box): boolean {
  return !(box.x0 < box.x1 && box.y0 < box.y1);
}

export function boxArea(box: Box): number {
  return isEmptyBox(box) ? 0 : (box.x1 - box.x0) * (box.y1 - box.y0);
}

export function containsBox(outer: Box, inner: Box): boolean {
  return (
    isEmptyBox(inner) || (outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 && outer.y1 >= inner.y1)
  );
}

/** The parts of `outer` above, below and beside a box that lies in it. */
export function boxesOutside(inner: Box, outer: Box): Box[] {
  const parts = [
    { ...outer, y1: inner.y0 },
    { ...outer, y0: inner.y1 },
    { ...inner, x0: outer.x0, x1: inner.x0 },
    { ...inner, x0: inner.x1, x1: outer.x1 },
  ];
  return parts.filter((part) => !isEmptyBox(part));
}

export function intersectBoxes(a: Box, b: Box): Box {
  return { x0: Math.max(a.x0, b.x0), y0: Math.max(a.y0, b.y0), x1: Math.min(a.x1, b.x1), y1: Math.min(a.y1, b.y1) };
}

export function uniteBoxes(a: Box, b: Box): Box {
  if (isEmptyBox(a)) return b;
  if (isEmptyBox(b)) return a;
  return { x0: Math.min(a.x0, b.x0), y0: Math.min(a.y0, b.y0), x1: Math.max(a.x1, b.x1), y1: Math.max(a.y1, b.y1) };
}

/** The whole pixels that hold `box` after it has grown by these margins. */
export function growBox(box: Box, marginX: number, marginY: number = marginX): Box {
  return {
    x0: Math.floor(box.x0 - marginX),
    y0: Math.floor(box.y0 - marginY),
    x1: Math.ceil(box.x1 + marginX),
    y1: Math.ceil(box.y1 + marginY),
  };
}

export function shiftBox(box: Box, dx: number, dy: number): Box {
  return { x0: box.x0 + dx, y0: box.y0 + dy, x1: box.x1 + dx, y1: box.y1 + dy };
}

/** The smallest box that holds `box` and has its sides on multiples of `step`. */
export function alignBox(box: Box, step: number): Box {
  return {
    x0: Math.floor(box.x0 / step) * step,
    y0: Math.floor(box.y0 / step) * step,
    x1: Math.ceil(box.x1 / step) * step,
    y1: Math.ceil(box.y1 / step) * step,
  };
}

/** Cuts a box into pieces of at most this size, row by row. */
export function splitBox(box: Box, width: number, height: number): Box[] {
  const pieces: Box[] = [];
  for (let y = box.y0; y < box.y1; y += height) {
    for (let x = box.x0; x < box.x1; x += width) pieces.push(intersectBoxes(box, boxAt(x, y, width, height)));
  }
  return pieces;
}
