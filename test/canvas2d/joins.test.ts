import { createCanvas } from 'inkstrip/canvas2d';
import { describe, expect, test } from 'vitest';
import { largestGap } from '../engine/helpers';
import { seededRandom } from '../support/pictures';

const contextOf = (width, height) => createCanvas(width, height).getContext('2d');
const bytesOf = (ctx) => ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height).data;
const alphasIn = (ctx, ...box) => new Set(ctx.getImageData(...box).data.filter((_, i) => i % 4 === 3));

describe("an upright image's edges", () => {
  const strip = contextOf(64, 8);
  strip.fillRect(0, 0, 64, 8);

  test.each([
    ['scaled', [1.3, 0, 0, 1.3, 0, 0]],
    ['on the centres of pixels', [1.0625, 0, 0, 1.0625, 0.5, 0]],
    ['turned a quarter', [0, 1.3, 1.3, 0, 0.2, 0.2]],
    ['mirrored', [1.3, 0, 0, -1.3, 0, 70.4]],
  ])('join with no gap or overlap when %s', (_, matrix) => {
    const ctx = contextOf(100, 100);
    ctx.setTransform(...matrix);
    ctx.globalAlpha = 0.6;
    for (let i = 0; i < 8; i++, ctx.translate(0, 8)) ctx.drawImage(strip.canvas, 0, 0);
    expect(alphasIn(ctx, 1, 1, 64, 64)).toEqual(new Set([153]));
    expect(alphasIn(ctx, 0, 0, 100, 100)).toEqual(new Set([0, 153]));
  });

  test('stay soft when it is thinner than a pixel, or turned', () => {
    const ctx = contextOf(100, 100);
    ctx.drawImage(strip.canvas, 0, 10.1, 64, 0.25);
    expect(alphasIn(ctx, 0, 10, 64, 1)).toEqual(new Set([64]));
    ctx.rotate(0.1);
    ctx.drawImage(strip.canvas, 10, 40);
    expect(alphasIn(ctx, 0, 30, 100, 70).size).toBeGreaterThan(10);
  });
});

test('a large canvas is drawn on itself as if from a copy', () => {
  const [ctx, other] = [contextOf(4000, 4000), contextOf(4000, 4000)];
  for (const target of [ctx, other]) {
    const random = seededRandom(5);
    for (let i = 0; i < 60; i++) {
      target.fillStyle = `hsl(${360 * random()} 80% 50%)`;
      target.fillRect(3500 * random(), 3500 * random(), 500, 500);
    }
    target.rotate(0.3);
  }
  other.drawImage(ctx.canvas, 0, 0);
  ctx.drawImage(ctx.canvas, 0, 0);
  expect(largestGap(bytesOf(ctx), bytesOf(other))).toBe(0);
});

describe('a path that is built under many transforms', () => {
  test('has each point where its transform put it', () => {
    const [moved, direct] = [contextOf(200, 160), contextOf(200, 160)];
    for (let i = 0; i < 8000; i++) {
      const [x, y] = [2 * (i % 100), 2 * Math.floor(i / 100)];
      moved.save();
      moved.translate(x, y);
      moved.rect(0, 0, 1.5, 1);
      moved.restore();
      direct.rect(x, y, 1.5, 1);
    }
    for (const ctx of [moved, direct]) ctx.fill();
    expect(largestGap(bytesOf(moved), bytesOf(direct))).toBe(0);
  });

  test('carries a subpath on, and closes it, across them', () => {
    const [moved, direct] = [contextOf(100, 100), contextOf(100, 100)];
    moved.moveTo(10, 10);
    moved.translate(20, 0);
    moved.lineTo(30, 10);
    moved.scale(2, 2);
    moved.arcTo(30, 5, 30, 30, 10);
    moved.isPointInPath(0, 0);
    moved.translate(0, 10);
    moved.lineTo(30, 20);
    moved.resetTransform();
    moved.closePath();
    moved.translate(5, 5);
    moved.lineTo(5, 85);
    moved.resetTransform();
    direct.moveTo(10, 10);
    direct.lineTo(50, 10);
    direct.arcTo(80, 10, 80, 60, 20);
    direct.lineTo(80, 60);
    direct.closePath();
    direct.lineTo(10, 90);
    for (const ctx of [moved, direct]) ctx.stroke();
    expect(largestGap(bytesOf(moved), bytesOf(direct))).toBeLessThanOrEqual(1);
  });
});
