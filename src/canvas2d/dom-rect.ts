import { defineInterfaces } from './webidl';

/** A rectangle, as in the Geometry Interfaces standard. */
export class DOMRect {
  x: number;
  y: number;
  width: number;
  height: number;

  constructor(x: number = 0, y: number = 0, width: number = 0, height: number = 0) {
    [this.x, this.y, this.width, this.height] = [+x, +y, +width, +height];
  }

  static fromRect({ x, y, width, height }: DOMRectInit = {}): DOMRect {
    return new DOMRect(x, y, width, height);
  }

  get top(): number {
    return Math.min(this.y, this.y + this.height);
  }
  get right(): number {
    return Math.max(this.x, this.x + this.width);
  }
  get bottom(): number {
    return Math.max(this.y, this.y + this.height);
  }
  get left(): number {
    return Math.min(this.x, this.x + this.width);
  }

  toJSON(): Record<string, number> {
    const { x, y, width, height, top, right, bottom, left } = this;
    return { x, y, width, height, top, right, bottom, left };
  }
}

defineInterfaces({ DOMRect });
