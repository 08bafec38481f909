// SVG files as the pages of a PDF. A page has its drawing's size, at 96 pixels to the inch.
import { joinBytes } from '../codec/bytes';
import { CSS_PIXELS_PER_INCH } from '../css/length';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { PdfWriter } from '../pdf/writer';
import { Picture } from '../retained/picture';
import type { SvgDocument } from '../svg/index';
import type { Conversion } from './arguments';

const POINTS_PER_PIXEL = 72 / CSS_PIXELS_PER_INCH;

export class PdfPages {
  private readonly writer: PdfWriter;
  private readonly parts: Uint8Array[] = [];
  private report: (message: string) => void = () => {};
  private hasImages = false;

  /** `dpi` is that of the parts that become images. */
  constructor(private readonly conversion: Conversion) {
    const { dpi } = conversion;
    this.writer = new PdfWriter({
      rasterScale: dpi && dpi / CSS_PIXELS_PER_INCH,
      budget: conversion.render.budget,
      onRasterize: () => (this.hasImages = true),
      onWarning: (message) => this.report(`warning: ${message}`),
    });
  }

  get count(): number {
    return this.parts.length;
  }

  /** If it throws, the file is as it was. */
  add(svg: SvgDocument, report: (message: string) => void): void {
    const { width = Infinity, height = Infinity, scale = 1, background } = this.conversion.render;
    const fitted = Math.min(width / svg.width, height / svg.height);
    const view = new Rect(0, 0, svg.width, svg.height).scaleFromOrigin(scale * (fitted === Infinity ? 1 : fitted));
    const { items } = Picture.record(Math.ceil(view.width), Math.ceil(view.height), (canvas) => {
      if (background) canvas.clear(background);
      svg.draw(canvas, view);
    });
    [this.report, this.hasImages] = [report, false];
    const page = view.scaleFromOrigin(POINTS_PER_PIXEL);
    this.parts.push(this.writer.addPage({ ...page.size, items, view, transform: Transform.scaling(POINTS_PER_PIXEL) }));
    if (this.hasImages)
      report('note: what PDF cannot express, such as filters, became images; --dpi sets their resolution');
  }

  /** `size` is for people to read. */
  finish(): { bytes: Uint8Array; size: string } {
    return {
      bytes: joinBytes([...this.parts, this.writer.finish()]),
      size: this.count === 1 ? '1 page' : `${this.count} pages`,
    };
  }
}
