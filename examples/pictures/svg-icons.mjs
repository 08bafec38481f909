// Emoji by Twemoji (CC BY 4.0) and flags by flag-icons (MIT), each drawn from its SVG file.
import { Rect } from 'inkstrip';
import { parseSvg } from 'inkstrip/svg';

export const title = 'SVG icons';
export const size = { width: 830, height: 430 };
export const assets = Object.fromEntries([
  ...['1f98a', '1f680', '1f3a8', '1f419'].map((name) => [name, `@twemoji/svg/${name}.svg`]),
  ...['br', 'bt', 'ki', 'pt'].map((name) => [name, `flag-icons/flags/1x1/${name}.svg`]),
]);

export function draw(canvas, files) {
  canvas.clear('#f6f3ec');
  Object.keys(assets).forEach((name, index) => {
    const [x, y] = [30 + 200 * (index % 4), 30 + 200 * (index >> 2)];
    parseSvg(files[name]).draw(canvas, new Rect(x, y, x + 170, y + 170));
  });
}
