// Compiles against @napi-rs/canvas, and so must against the alias.
import { Readable } from 'node:stream';
import {
  type AvifConfig,
  Canvas,
  ChromaSubsampling,
  type ContextAttributes,
  type DOMMatrix,
  type DOMMatrix2DInit,
  FillType,
  type FontKey,
  type FontVariationAxis,
  GifDisposal,
  GifEncoder,
  GlobalFonts,
  Image,
  ImageData,
  type JpegEncodeOptions,
  PDFDocument,
  type PDFMetadata,
  Path2D,
  PathOp,
  type PngEncodeOptions,
  PngFilter,
  type Rect,
  type SKRSContext2D,
  StrokeCap,
  type StrokeOptions,
  type SvgCanvas,
  SvgExportFlag,
  convertSVGTextToPath,
  createCanvas,
  loadImage,
  setTextRenderer,
} from '@napi-rs/canvas';

export async function draw(shared: ArrayBufferLike, type: string): Promise<Buffer[]> {
  setTextRenderer('portable');
  const key: FontKey | null = GlobalFonts.register(Buffer.alloc(1), 'A', { weight: '100 900', stretch: 'condensed' });
  const axes: FontVariationAxis[] = GlobalFonts.getVariationAxes('A', 400, 5, key?.typefaceId ?? 0);
  const removed: number = GlobalFonts.removeBatch([key!]) + GlobalFonts.removeAll() + axes.length;
  const canvas: Canvas = createCanvas();
  const settings: ContextAttributes = { colorSpace: 'display-p3', colorType: 'unorm8', alpha: false };
  const ctx: SKRSContext2D = canvas.getContext('2d', settings);
  const maybe: SKRSContext2D | null = new Canvas(1, 1).getContext(type);
  const isOpaque: boolean = !ctx.getContextAttributes().alpha && ctx.getContextAttributes().colorType === 'unorm8';
  ctx.fontVariantPosition = 'super';
  ctx.fontFeatureSettings = ctx.fontSizeAdjust = ctx.fontVariantNumeric = ctx.lang;
  const stroke: StrokeOptions = { width: removed, cap: StrokeCap.Round };
  const place: DOMMatrix2DInit = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };
  const path: Path2D = new Path2D('M0 0')
    .op(new Path2D(), PathOp.Xor)
    .stroke(stroke)
    .transform(place)
    .trim(0, 1, isOpaque);
  path.setFillType(FillType.EvenOdd);
  const [left, top, right, bottom] = path.computeTightBounds();
  ctx.fill(path, 'evenodd');
  const image = new Image(1, 1, { colorSpace: 'srgb' });
  image.onerror = (event: Event) => console.log(event, image.currentSrc?.length, image.alt);
  image.onload = undefined;
  image.src = new Uint8Array(1);
  const svg: SvgCanvas = createCanvas(1, 1, SvgExportFlag.NoPrettyXML);
  for (const source of [await loadImage(shared, { maxRedirects: 1 }), await loadImage(Readable.from([])), svg])
    ctx.drawImage(source, 0, 0);
  maybe?.drawCanvas(canvas, 0, 0, 1, 1, 0, 0, 1, 1);
  const floats: ImageData<Float32Array> = ctx.getImageData(0, 0, 1, 1, { pixelFormat: 'rgba-float32' });
  const copy: Float32Array = ctx.createImageData(
    new ImageData(floats.data, 1, 1, { pixelFormat: 'rgba-float32' }),
  ).data;
  ctx.putImageData(floats, copy[0], 0);
  ctx.fillStyle = ctx.createPattern(new ImageData(1, 1), 'repeat') ?? ctx.createConicGradient(0, 0, 0);
  const matrix: DOMMatrix = ctx.getTransform().invertSelf();
  ctx.setTransform(matrix);
  const gif = new GifEncoder(1, 1, { repeat: 0, quality: 10 });
  gif.addFrame(canvas.data(), 1, 1, { delay: 10, disposal: GifDisposal.Background });
  const metadata: PDFMetadata = { rasterDPI: 72 };
  metadata.title = 'T';
  const [pdf, rect]: [PDFDocument, Rect] = [new PDFDocument(metadata), { left, top, right, bottom }];
  pdf.beginPage(9, 9, rect).annotateLinkUrl(0, 0, 1, 1, 'a');
  const png: PngEncodeOptions = { filters: PngFilter.Sub | PngFilter.Up, title: 'T' };
  const jpeg: JpegEncodeOptions = { quality: 80, resolution: 300 };
  const avif: AvifConfig = { quality: 50, threads: 1, chromaSubsampling: ChromaSubsampling.Yuv420 };
  Readable.fromWeb(canvas.encodeStream('png'));
  await canvas.toDataURLAsync('image/avif', avif);
  return [
    gif.finish(),
    pdf.close(),
    convertSVGTextToPath(svg.getContent()),
    canvas.toBuffer('image/png', png),
    canvas.encodeSync('jpeg', jpeg),
    await canvas.encode('avif', avif),
    await canvas.encode('gif', 10),
  ];
}
