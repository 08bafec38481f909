import { Paint, Path, Rect } from 'inkstrip';
import { FontLibrary } from 'inkstrip/text';

export const title = 'A widget panel with box-gradient shadows';
export const size = { width: 760, height: 440 };

const box = (x, y, width, height, radius) => new Path().roundedRect(x, y, width, height, radius);
const downward = (y, height, stops) =>
  Paint.linearGradient({ start: { x: 0, y }, end: { x: 0, y: y + height }, stops });
const feathered = (x, y, width, height, options) =>
  Paint.boxGradient({ rect: new Rect(x, y, x + width, y + height), ...options });

function well(canvas, x, y, width, height, radius) {
  canvas.fillPath(
    box(x, y, width, height, radius),
    feathered(x, y + 1.5, width, height, { radius, feather: 6, inner: '#0003', outer: '#000a' }),
  );
}

function button(canvas, x, y, width, color) {
  const shape = box(x, y, width, 32, 5);
  canvas.fillPath(shape, Paint.color(color));
  canvas.fillPath(shape, downward(y, 32, ['#ffffff30', '#00000030']));
  canvas.strokePath(shape, Paint.color('#0006'));
}

function slider(canvas, x, y, width, value) {
  well(canvas, x, y - 3, width, 6, 3);
  canvas.fillPath(box(x, y - 3, width * value, 6, 3), Paint.color('#38b6ff'));
  const center = { x: x + width * value, y };
  canvas.fillRect(
    center.x - 16,
    y - 16,
    32,
    34,
    Paint.radialGradient({ center: { x: center.x, y: y + 2 }, innerRadius: 6, radius: 14, stops: ['#000a', '#0000'] }),
  );
  canvas.fillPath(new Path().circle(center.x, y, 9), downward(y - 9, 18, ['#fff', '#b9c0c9']));
}

function panel(canvas, x, y, width, height) {
  canvas.fillRect(
    x - 40,
    y - 40,
    width + 80,
    height + 90,
    feathered(x, y + 8, width, height, { radius: 16, feather: 36, inner: '#000a', outer: 'transparent' }),
  );
  canvas.fillPath(box(x, y, width, height, 8), Paint.color('#2b2f38'));
  canvas.fillPath(box(x, y, width, 36, [8, 8, 0, 0]), downward(y, 36, ['#ffffff1c', '#00000030']));
}

function graph(canvas, x, y, width, height) {
  const points = [0.3, 0.55, 0.4, 0.8, 0.6, 0.9].map((value, i) => ({
    x: x + (i * width) / 5,
    y: y + height * (1 - value),
  }));
  const line = new Path().moveTo(points[0].x, points[0].y);
  points.slice(1).forEach((to, i) => line.cubicTo(to.x - width / 10, points[i].y, to.x - width / 10, to.y, to.x, to.y));
  canvas.fillPath(
    line
      .clone()
      .lineTo(x + width, y + height)
      .lineTo(x, y + height),
    downward(y, height, ['#38b6ff90', '#38b6ff00']),
  );
  canvas.strokePath(line, Paint.color('#38b6ff').with({ lineWidth: 2.5 }));
  for (const point of points) canvas.fillPath(new Path().circle(point.x, point.y, 3.5), Paint.color('white'));
}

const LABELS = [
  ['Widgets', 200, 58, 'center'],
  ['Search', 96, 111],
  ['Project name', 70, 157],
  ['Remember me', 90, 202],
  ['Volume', 60, 246],
  ['Balance', 60, 286],
  ['Sign in', 126, 350, 'center'],
  ['Delete', 274, 350, 'center'],
  ['Levels and colour', 560, 58, 'center'],
];

export function draw(canvas) {
  canvas.fillRect(
    0,
    0,
    size.width,
    size.height,
    downward(0, size.height, ['#66738a', '#3f4859']).with({ dither: true }),
  );
  panel(canvas, 40, 40, 320, 350);
  well(canvas, 60, 96, 280, 30, 15);
  canvas.strokePath(
    new Path().circle(78, 110, 5).moveTo(82, 114).lineTo(87, 119),
    Paint.color('#fff8').with({ lineWidth: 2, lineCap: 'round' }),
  );
  well(canvas, 60, 142, 280, 30, 4);
  well(canvas, 60, 192, 20, 20, 4);
  canvas.strokePath(
    Path.fromSvg('M65 202l4 4 7-9'),
    Paint.color('#38b6ff').with({ lineWidth: 2.5, lineCap: 'round', lineJoin: 'round' }),
  );
  slider(canvas, 140, 246, 200, 0.65);
  slider(canvas, 140, 286, 200, 0.3);
  button(canvas, 60, 334, 132, '#1672b8');
  button(canvas, 208, 334, 132, '#a3332a');

  panel(canvas, 400, 40, 320, 350);
  graph(canvas, 424, 90, 272, 110);
  const hues = Paint.conicGradient({
    center: { x: 560, y: 295 },
    stops: ['red', 'yellow', 'lime', 'cyan', 'blue', 'magenta', 'red'],
  });
  canvas.strokePath(new Path().circle(560, 295, 62), hues.with({ lineWidth: 18 }));
  canvas.fillPath(new Path().circle(560, 295, 40), downward(255, 80, ['#8fd8ff', '#0b5a94']));
  canvas.strokePath(new Path().circle(502, 274, 8), Paint.color('white').with({ lineWidth: 2.5 }));

  const ink = Paint.color('#e8ecf2').with({
    fonts: new FontLibrary({ systemFonts: false }),
    fontSize: 14,
    textBaseline: 'middle',
  });
  for (const [text, x, y, textAlign = 'left'] of LABELS) canvas.fillText(text, x, y, ink.with({ textAlign }));
}
