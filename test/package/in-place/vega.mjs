import { View, parse } from 'vega';
import { save } from './scene.cjs';

const mark = (type, values) => ({
  type,
  encode: { enter: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])) },
});
const marks = [
  mark('rect', { x: 10, y: 10, width: 40, height: 30, fill: 'red' }),
  mark('arc', { x: 70, y: 65, outerRadius: 20, startAngle: 0, endAngle: 2 * Math.PI, fill: 'blue' }),
  mark('text', { x: 5, y: 90, text: 'Ink', fontSize: 20, fill: 'black' }),
];
const view = new View(parse({ width: 100, height: 100, autosize: 'none', background: 'white', marks }), {
  renderer: 'none',
});
save('vega', (await view.toCanvas()).toBuffer());
