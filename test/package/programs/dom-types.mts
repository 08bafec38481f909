import { type CanvasRenderingContext2D as Ours, Path2D, createCanvas, loadImage } from 'inkstrip/canvas2d';

const ctx = createCanvas(1, 1).getContext('2d');
export const forLibraries: CanvasRenderingContext2D = ctx;
ctx.fill(new Path2D());
ctx.drawImage(await loadImage('a.png'), 0, 0);
ctx.fillStyle = ctx.createLinearGradient(0, 0, 1, 1);
export const png: Buffer = ctx.canvas.toBuffer('image/png');
export const handOn = (ours: Ours): CanvasRenderingContext2D => ours;
handOn(ctx);
ctx.quality = 'best';
ctx.canvas.toBuffer('image/jpeg', { quality: 0.8, progressive: false });
// @ts-expect-error The context keeps its type in a project that does not name the DOM's library.
ctx.nope();
