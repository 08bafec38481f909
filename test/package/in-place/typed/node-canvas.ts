// Compiles against node-canvas 3, and so must against the alias.
import { createWriteStream } from 'node:fs';
import whole, {
  Canvas,
  type CanvasGradient,
  type CanvasPattern,
  CanvasRenderingContext2D,
  type CanvasTextAlign,
  DOMMatrix,
  DOMPoint,
  type GlobalCompositeOperation,
  Image,
  ImageData,
  type JPEGStream,
  type JpegConfig,
  type NodeCanvasRenderingContext2DSettings,
  type PDFStream,
  PNGStream,
  type PdfConfig,
  type PngConfig,
  type TextMetrics,
  createCanvas,
  createImageData,
  deregisterAllFonts,
  loadImage,
  registerFont,
  version,
} from 'canvas';

export async function draw(operation: GlobalCompositeOperation, align: CanvasTextAlign): Promise<Buffer> {
  registerFont('a.ttf', { family: 'A', weight: 'bold' });
  const canvas: whole.Canvas = whole.createCanvas(9, 9);
  const settings: NodeCanvasRenderingContext2DSettings = { pixelFormat: 'A8', alpha: true };
  const ctx: CanvasRenderingContext2D = canvas.getContext('2d', settings);
  ctx.canvas = new Canvas(1, 1, 'svg');
  ctx.globalCompositeOperation = operation;
  ctx.globalCompositeOperation = 'saturate';
  ctx.textAlign = align;
  ctx.patternQuality = ctx.quality;
  ctx.textDrawingMode = 'glyph';
  ctx.antialias = 'none';
  const image = new Image();
  image.dataMode = Image.MODE_MIME | Image.MODE_IMAGE;
  image.onerror = (error) => console.log(error.message);
  image.onload = null;
  const source: string | Buffer = image.src;
  const pattern: CanvasPattern = ctx.createPattern(await loadImage(source, {}), 'repeat');
  pattern.setTransform(new DOMMatrix().scale(2));
  ctx.fillStyle = ctx.createPattern(canvas, null);
  const gradient: CanvasGradient = ctx.createLinearGradient(0, 0, 1, 1);
  ctx.strokeStyle = gradient;
  const style: string | CanvasGradient | CanvasPattern = ctx.fillStyle;
  ctx.fillStyle = style;
  const metrics: TextMetrics = ctx.measureText(version);
  const pixels: ImageData = ctx.getImageData(0, 0, metrics.emHeightAscent, 1);
  const bytes: Uint8ClampedArray = pixels.data;
  for (const data of [
    createImageData(new Uint16Array(1), 1),
    new ImageData(bytes, 1),
    ctx.createImageData(pixels),
  ] satisfies ImageData[])
    ctx.putImageData(data, 0, 0);
  const matrix: DOMMatrix = ctx.getTransform();
  ctx.currentTransform = matrix.multiply(ctx.currentTransform);
  const point: DOMPoint = new DOMPoint().matrixTransform(matrix);
  ctx.drawImage(ctx.canvas, point.x, point.y);
  const png: PngConfig = { compressionLevel: 3, filters: Canvas.PNG_FILTER_NONE, palette: bytes, backgroundIndex: 0 };
  const jpeg: JpegConfig = { quality: 0.5, chromaSubsampling: false };
  const pdf: PdfConfig = { title: 'T', modDate: new Date() };
  pdf.author = 'A';
  const streams: [PNGStream, JPEGStream, PDFStream] = [
    canvas.createPNGStream(png),
    canvas.createJPEGStream(jpeg),
    canvas.createPDFStream(pdf),
  ];
  if (streams[0] instanceof PNGStream && ctx instanceof CanvasRenderingContext2D)
    streams[0].pipe(createWriteStream('a'));
  canvas.toBuffer((error, file) => console.log(error?.message, file.length), 'image/png', png);
  canvas.toDataURL('image/jpeg', jpeg, (_, url) => url.length);
  deregisterAllFonts();
  return createCanvas(1, 1, 'pdf').toBuffer('application/pdf', pdf);
}

export const contextOf = (canvas: Canvas): ReturnType<Canvas['getContext']> => canvas.getContext('2d');
contextOf(createCanvas(1, 1)).addPage();
