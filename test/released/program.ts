// A program written for version 0.1.0. It compiles and runs against that release, so it is never changed to pass.
import assert from 'node:assert/strict';
import { Canvas, type Filter, type FontSource, type LayerOptions, Paint, type PaintOptions, Rect } from 'inkstrip';
import * as node from 'inkstrip/canvas2d';
import { type ImageFormat, detectImageFormat, encodePng } from 'inkstrip/codec';
import { FontLibrary, Paragraph, type TextSpan } from 'inkstrip/text';

function reachOf(filter: Filter): number {
  switch (filter.kind) {
    case 'blur':
    case 'drop-shadow':
      return 3 * (filter.sigma ?? 0);
    case 'color-matrix':
      return 0;
  }
}

export function useCore(): void {
  const layer: LayerOptions = { filter: { kind: 'blur', sigma: 1 } };
  assert.deepEqual([layer.filter ?? []].flat().map(reachOf), [3]);
  const canvas = new Canvas(4, 4);
  canvas.pushLayer(layer);
  canvas.fillPath(new Rect(0, 0, 2, 2), Paint.color('red'));
  canvas.popLayer();
  const extensions: Record<ImageFormat, string> = { png: 'png', jpeg: 'jpg', webp: 'webp', gif: 'gif' };
  const bitmap = Uint8Array.of(0x42, 0x4d, ...new Uint8Array(12), 40, 0, 0, 0);
  const formats = [encodePng(canvas.flush()), bitmap].map(detectImageFormat);
  assert.deepEqual(
    formats.map((format) => format && extensions[format]),
    ['png', null],
  );
}

export function useText(fontFile: string): void {
  const library = new FontLibrary({ systemFonts: false });
  library.addFile(fontFile);
  const heavier: FontSource = {
    font: (options) => library.font({ ...options, fontWeight: (options.fontWeight ?? 400) + 300 }),
  };
  const options: PaintOptions = { fonts: heavier, fontWeight: 100 };
  const span: TextSpan = { text: 'a', fontWeight: 200 };
  const weights: (number | undefined)[] = [options.fontWeight, span.fontWeight];
  assert.deepEqual(weights, [100, 200]);
  assert.ok(new Canvas(1, 1).measureText('a', Paint.color('red').with(options)).width > 0);
  assert.equal(new Paragraph([span], Paint.color('red').with({ fonts: library })).lines.length, 1);
}

export function useGlobalFonts(fontFile: string): void {
  const isRegistered: true = node.GlobalFonts.registerFromPath(fontFile, 'Released');
  assert.equal(isRegistered, true);
  assert.throws(() => node.GlobalFonts.register(new Uint8Array(9)));
  assert.throws(() => node.GlobalFonts.registerFromPath(`${fontFile}.none`));
  assert.throws(() => node.GlobalFonts.loadFontsFromDir(`${fontFile}.none`));
  assert.equal(node.GlobalFonts.removeAll(), undefined);
  assert.equal(node.GlobalFonts.has('Released'), false);
}

class Counting extends node.Image {
  count = 0;
  override onload = (): void => void this.count++;
}

export async function useImages(): Promise<void> {
  const canvas = node.createCanvas(2, 2);
  const ctx: node.CanvasRenderingContext2D = canvas.getContext('2d');
  const image = new Counting();
  let source = image.src;
  assert.equal(source, '');
  image.src = source = new Uint8Array(canvas.toBuffer('image/png', { filters: 0, progressive: 'no' })).buffer;
  const owned: string | URL | Uint8Array | ArrayBuffer = source as node.ImageLocation;
  assert.equal(image.src, owned);
  assert.equal(image.count, 1);
  assert.ok(Object.hasOwn(new node.Image(), 'onerror'));
  ctx.drawImage(await node.loadImage(image), 0, 0);
  const pixels: InstanceType<typeof node.ImageData> = ctx.createImageData(ctx.getImageData(0, 0, 2, 2));
  const bytes: Uint8ClampedArray<ArrayBuffer> = pixels.data;
  const forLibraries: [CanvasRenderingContext2D, ImageData] = [ctx, pixels];
  ctx.putImageData(new node.ImageData(bytes, 2), 0, 0);
  assert.equal(forLibraries[1].data.length, 16);
}
