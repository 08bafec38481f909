// From stored frames to whole pictures.
import { Rect } from '../../geometry/rect';
import { Pixmap } from '../../pixmap/pixmap';
import { wordsOf } from '../bytes';
import type { StoredFrame } from './stored';

function blendOver(screen: Pixmap, part: Pixmap, x: number, y: number): void {
  const [to, from] = [wordsOf(screen.data), wordsOf(part.data)];
  const [columns, rows] = [Math.min(part.width, screen.width - x), Math.min(part.height, screen.height - y)];
  for (let row = 0; row < rows; row++) {
    for (let i = row * part.width, at = (y + row) * screen.width + x, end = i + columns; i < end; i++, at++) {
      const alpha = from[i] >>> 24;
      if (alpha === 255) to[at] = from[i];
      else if (alpha > 0) {
        for (let channel = 0; channel < 4; channel++) {
          const under = Math.round((screen.data[4 * at + channel] * (255 - alpha)) / 255);
          screen.data[4 * at + channel] = part.data[4 * i + channel] + under;
        }
      }
    }
  }
}

export class Screen {
  private readonly pixmap: Pixmap;

  constructor(width: number, height: number) {
    this.pixmap = new Pixmap(width, height);
  }

  /** Draws the next frame, and returns a copy of the whole picture. */
  show({ x, y, width, height, isBlended, disposal, decode }: StoredFrame, partial: boolean): Pixmap {
    const { pixmap } = this;
    if (width === 0 || height === 0) return pixmap.clone();
    const part = decode(partial);
    const shown = pixmap.clone();
    if (isBlended) blendOver(shown, part, x, y);
    else shown.write(part, x, y);
    if (disposal === 'keep') pixmap.data.set(shown.data);
    else if (disposal === 'clear') pixmap.erase(new Rect(x, y, x + width, y + height));
    return shown;
  }
}
