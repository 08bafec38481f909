// The context's calls for PDF and SVG canvases, from node-canvas and @napi-rs/canvas.
import type { Backing } from './backing';
import { ContextPixels } from './context-pixels';
import { allFinite, bounded, rectAt } from './webidl';

const MAX_PAGE_SIDE = 2 ** 30;

export abstract class ContextDocument extends ContextPixels {
  /** @internal */
  constructor(backing: Backing) {
    super(backing);
    if (backing.vector?.type === 'pdf') backing.vector.recorder.wantsText = () => this.textDrawingMode === 'glyph';
  }

  /** From node-canvas. On a PDF canvas, 'glyph' writes text and is the default, and 'path' writes only outlines. */
  get textDrawingMode(): 'path' | 'glyph' {
    return this.drawingState.textDrawingMode ?? (this.backing.vector?.type === 'pdf' ? 'glyph' : 'path');
  }

  set textDrawingMode(mode: 'path' | 'glyph' | undefined) {
    if (mode === 'path' || mode === 'glyph') this.drawingState.textDrawingMode = mode;
  }

  /** From node-canvas: starts the next page of a PDF canvas, by default of the canvas's size. The state stays. */
  addPage(width?: number, height?: number): void {
    const { vector } = this.backing;
    if (vector?.type !== 'pdf') throw new Error("only a PDF canvas has pages: use createCanvas(width, height, 'pdf')");
    const side = (given: number, usual: number): number => (given >= 1 && given <= MAX_PAGE_SIDE ? given : usual || 1);
    vector.addPage(side(Number(width), vector.width), side(Number(height), vector.height));
  }

  /** From node-canvas: a structure tag such as 'H1', a 'Link' or a 'cairo.dest', with attributes in Cairo's syntax. */
  beginTag(tagName: string, attributes: string = ''): void {
    this.backing.vector?.recorder.beginTag(tagName, `${attributes}`);
  }

  endTag(tagName: string): void {
    this.backing.vector?.recorder.endTag(tagName, this.backing.vector.pageBox);
  }

  #link(sides: number[], target: { url: string } | { destination: string }): void {
    const [left, top, right, bottom] = sides.map(Number);
    if (allFinite(left, top, right - left, bottom - top) && Object.values(target)[0] !== '')
      this.backing.engine.addLink(rectAt(left, top, right - left, bottom - top), target);
  }

  /** From @napi-rs/canvas, like the two calls after it. They do nothing on a canvas of pixels. */
  annotateLinkUrl(left: number, top: number, right: number, bottom: number, url: string): void {
    this.#link([left, top, right, bottom], { url: `${url}` });
  }

  annotateLinkToDestination(left: number, top: number, right: number, bottom: number, name: string): void {
    this.#link([left, top, right, bottom], { destination: `${name}` });
  }

  annotateNamedDestination(x: number, y: number, name: string): void {
    if (allFinite(+x, +y) && `${name}` !== '') this.backing.engine.addDestination(`${name}`, bounded(+x), bounded(+y));
  }
}
