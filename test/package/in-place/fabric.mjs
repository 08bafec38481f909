import { buffer } from 'node:stream/consumers';
import { Circle, FabricImage, FabricText, Rect, StaticCanvas, filters } from 'fabric/node';
import { save } from './scene.cjs';

const corner = { originX: 'left', originY: 'top', strokeWidth: 0 };
// The box is cyan until a filter inverts its pixels.
const box = await FabricImage.fromURL(new Rect({ ...corner, width: 40, height: 30, fill: 'cyan' }).toDataURL());
box.set({ ...corner, left: 10, top: 10, filters: [new filters.Invert()] }).applyFilters();
const canvas = new StaticCanvas(undefined, { width: 100, height: 100, backgroundColor: 'white' });
canvas.add(
  box,
  new Circle({ ...corner, left: 50, top: 45, radius: 20, fill: 'blue' }),
  new FabricText('Ink', { ...corner, left: 5, top: 72, fontSize: 20, fontFamily: 'sans-serif' }),
);
canvas.renderAll();
save('fabric', await buffer(canvas.createPNGStream()));
