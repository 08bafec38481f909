// Compact path data: relative commands on a grid, so that rounding does not add up along a path.
import type { Path } from '../geometry/path';
import type { Transform } from '../geometry/transform';
import { type Pen, trace } from '../vector/trace';

class DataPen implements Pen {
  data = '';
  private command = '';
  /** Whether the next number needs no space if it starts with a point. */
  private endsInFraction = false;
  /** In steps of the grid. */
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;

  constructor(private readonly stepsPerUnit: number) {}

  private add(command: string, steps: readonly number[]): void {
    let needsSpace = command === this.command && command !== 'm';
    if (!needsSpace) this.data += command;
    this.command = command;
    for (const step of steps) {
      const size = String(Math.abs(step) / this.stepsPerUnit);
      const text = size.startsWith('0.') ? size.slice(1) : size;
      this.data += step < 0 ? `-${text}` : needsSpace && !(text[0] === '.' && this.endsInFraction) ? ` ${text}` : text;
      this.endsInFraction = text.includes('.');
      needsSpace = true;
    }
  }

  /** Moves the pen to the last of the points. */
  private stepsTo(...coordinates: number[]): number[] {
    const steps = coordinates.map(
      (value, at) => Math.round(value * this.stepsPerUnit) - (at % 2 === 0 ? this.x : this.y),
    );
    this.x += steps[steps.length - 2];
    this.y += steps[steps.length - 1];
    return steps;
  }

  move(x: number, y: number): void {
    this.add('m', this.stepsTo(x, y));
    [this.startX, this.startY] = [this.x, this.y];
  }

  line(x: number, y: number): void {
    const [across, down] = this.stepsTo(x, y);
    if (down === 0) this.add('h', [across]);
    else if (across === 0) this.add('v', [down]);
    else this.add('l', [across, down]);
  }

  quad(controlX: number, controlY: number, x: number, y: number): void {
    this.add('q', this.stepsTo(controlX, controlY, x, y));
  }

  cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.add('c', this.stepsTo(x1, y1, x2, y2, x, y));
  }

  close(): void {
    this.add('z', []);
    [this.x, this.y] = [this.startX, this.startY];
  }
}

/** With at most 6 decimals. */
export function pathData(path: Path, transform: Transform, decimals: number): string {
  const pen = new DataPen(10 ** decimals);
  trace(path, transform, 2 * 10 ** -decimals, pen);
  return pen.data;
}
