// workerd has no WeakRef under older compatibility dates.
import { expect, test, vi } from 'vitest';

vi.stubGlobal('WeakRef', undefined);
const { Canvas, Paint } = await import('../../src/index');

test('a large filtered layer is drawn', () => {
  const canvas = new Canvas(200, 200);
  canvas.pushLayer({ filter: { kind: 'blur', sigma: 2 } });
  canvas.fillRect(0, 0, 200, 200, Paint.color('red'));
  canvas.popLayer();
  expect(canvas.flush().colorAt(100, 100)).toEqual({ red: 255, green: 0, blue: 0, alpha: 1 });
});

test('draws may wait across an await', async () => {
  const canvas = new Canvas(8, 8);
  canvas.fillRect(0, 0, 8, 8, Paint.color('red'));
  await new Promise((resolve) => setTimeout(resolve));
  expect(canvas.flush().colorAt(4, 4).red).toBe(255);
});
