// Prints documents as JSON, written as the tools that they are named for write them.
import * as echarts from 'echarts';

let state = 1;
const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const word = () =>
  Array.from({ length: 3 + 6 * random() }, () => 'etaoinshrdlucmfwyp'[Math.floor(18 * random() ** 2)]).join('');
const words = (count) => Array.from({ length: count }, word).join(' ');
const color = () => `hsl(${Math.floor(360 * random())}, 60%, 45%)`;
const svg = (body, width = 1200, height = 800) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="DejaVu Sans">${body}</svg>`;

function heatMap() {
  const chart = echarts.init(null, null, { renderer: 'svg', ssr: true, width: 1200, height: 800 });
  const axis = (length) => ({ type: 'category', data: Array.from({ length }, word) });
  const data = Array.from({ length: 600 }, (_, i) => [i % 24, Math.floor(i / 24), Math.round(999 * random())]);
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: 'DejaVu Sans' },
    xAxis: axis(24),
    yAxis: axis(25),
    visualMap: { show: false, max: 999 },
    series: { type: 'heatmap', data, label: { show: true, fontFamily: 'DejaVu Sans' } },
  });
  const text = chart.renderToSVGString();
  chart.dispose();
  return text;
}

function graphNode(index) {
  const [x, y] = [50 + 100 * (index % 12), 25 + 50 * Math.floor(index / 12)];
  return `<g id="node${index}" class="node"><title>n${index}</title><ellipse fill="none" stroke="black" cx="${x}" cy="${y}" rx="42" ry="15"/>
<text text-anchor="middle" x="${x}" y="${y + 3.8}" font-family="DejaVu Sans" font-size="12.00">${word()}</text></g>
<g id="edge${index}" class="edge"><path fill="none" stroke="black" d="M${x},${y + 15}C${x + 5},${y + 20} ${x + 5},${y + 25} ${x},${y + 30}"/>
<text x="${x + 8}" y="${y + 28}" font-family="DejaVu Sans" font-size="9.00">${word()}</text></g>`;
}

const TEXT_DOCUMENTS = {
  'ECharts heat map': heatMap(),
  'Graphviz graph': svg(times(192, graphNode)),
  'coloured listing': svg(
    `<style>text { font-family: 'DejaVu Sans Mono'; font-size: 13px } ${times(8, (i) => `.c${i} { fill: ${color()} }`)}</style>` +
      times(
        50,
        (row) =>
          `<text x="8" y="${15 + 16 * row}">${times(14, () => `<tspan class="c${Math.floor(8 * random())}">${word()}</tspan>`)}</text>`,
      ),
  ),
  'Inkscape page': svg(
    times(8, (block) => {
      const style =
        'font-style:normal;font-weight:normal;font-size:14px;line-height:1.25;font-family:DejaVu Sans;fill:#000000;fill-opacity:1;stroke:none';
      const lines = times(
        5,
        (row) => `<tspan x="20" y="${20 + 98 * block + 18 * row}" style="${style}">${words(24)}</tspan>`,
      );
      return `<text style="${style}">${lines}</text>`;
    }),
  ),
  badge: svg(
    `<rect width="110" height="20" rx="3" fill="#555"/><g fill="#fff" text-anchor="middle" font-size="110">${[
      'build',
      'passing',
    ]
      .map(
        (label, i) =>
          `<text x="${220 + 540 * i}" y="150" fill="#010101" fill-opacity=".3" transform="scale(.1)">${label}</text><text x="${220 + 540 * i}" y="140" transform="scale(.1)">${label}</text>`,
      )
      .join('')}</g>`,
    110,
    20,
  ),
};

const blobs = (count, radius, attributes = '') =>
  times(
    count,
    () =>
      `<circle cx="${Math.round(1200 * random())}" cy="${Math.round(800 * random())}" r="${radius}" fill="${color()}" ${attributes}/>`,
  );
const through = (steps, body) =>
  svg(
    `<filter id="f" filterUnits="userSpaceOnUse" x="0" y="0" width="1200" height="800">${steps}</filter><g filter="url(#f)">${body}</g>`,
  );

function card(index) {
  const [x, y] = [30 + 290 * (index % 4), 30 + 190 * Math.floor(index / 4)];
  return `<filter id="s${index}" x="${x - 20}" y="${y - 16}" width="290" height="190" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">
<feFlood flood-opacity="0" result="BackgroundImageFix"/><feColorMatrix in="SourceAlpha" type="matrix" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0" result="hardAlpha"/>
<feOffset dy="4"/><feGaussianBlur stdDeviation="10"/><feComposite in2="hardAlpha" operator="out"/>
<feColorMatrix type="matrix" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0.25 0"/><feBlend mode="normal" in2="BackgroundImageFix" result="shadow"/>
<feBlend mode="normal" in="SourceGraphic" in2="shadow" result="shape"/></filter>
<g filter="url(#s${index})"><rect x="${x}" y="${y}" width="250" height="150" rx="12" fill="${color()}"/></g>`;
}

const FILTER_DOCUMENTS = {
  'Figma cards': svg(times(16, card)),
  '300 small shadows': svg(
    `<filter id="f" x="-50%" y="-50%" width="200%" height="200%"><feDropShadow dx="1" dy="2" stdDeviation="2" flood-opacity=".5"/></filter>${blobs(300, 12, 'filter="url(#f)"')}`,
  ),
  glow: through(
    '<feGaussianBlur stdDeviation="14"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>',
    blobs(60, 30),
  ),
  'lit paper': through(
    '<feTurbulence type="fractalNoise" baseFrequency=".04" numOctaves="4"/><feDiffuseLighting surfaceScale="2"><feDistantLight azimuth="45" elevation="60"/></feDiffuseLighting>',
    blobs(1, 9),
  ),
  'rough outlines': through(
    '<feMorphology operator="dilate" radius="2" result="fat"/><feTurbulence baseFrequency=".03"/><feDisplacementMap in="fat" scale="9" xChannelSelector="R" yChannelSelector="G"/>',
    blobs(40, 40),
  ),
  'sharpened duotone': through(
    '<feConvolveMatrix order="3" kernelMatrix="0 -1 0 -1 5 -1 0 -1 0"/><feColorMatrix type="saturate" values="0"/><feComponentTransfer><feFuncR type="table" tableValues=".1 .9"/><feFuncB type="table" tableValues=".5 .2"/></feComponentTransfer>',
    blobs(80, 90),
  ),
};

console.log(JSON.stringify({ TEXT_DOCUMENTS, FILTER_DOCUMENTS }));
