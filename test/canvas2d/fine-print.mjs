// Cases from each section of the HTML standard, as source text that runs in Node and inside Chromium. A case sees a
// 100x50 `canvas` and its context `c`. What it gives to `see`, and the picture that it leaves, must agree.

/** Runs one case. It must name nothing outside itself. */
export function runCase(source, createCanvas, globals) {
  const canvas = createCanvas(100, 50);
  const c = canvas.getContext('2d');
  const seen = [];
  const see = (...values) => seen.push(...values.map((value) => (value?.toJSON ? value.toJSON() : value)));
  const tries = (...calls) => {
    for (const call of calls) {
      try {
        see(typeof call());
      } catch (error) {
        see(error.name);
      }
    }
  };
  const sets = (name, ...values) => values.forEach((value) => see(((c[name] = value), c[name])));
  const all = (style = c.fillStyle) => ((c.fillStyle = style), c.fillRect(0, 0, 100, 50));
  const stops = (gradient, ...colors) => {
    (colors.length ? colors : ['red', 'lime', 'blue']).forEach((color, i, { length }) =>
      gradient.addColorStop(i / (length - 1), color),
    );
    return gradient;
  };
  const quarters = (width = 20, height = 20) => {
    const other = createCanvas(width, height).getContext('2d');
    ['red', 'lime', '#00f8', 'gold'].forEach((color, i) => {
      other.fillStyle = color;
      other.fillRect(((i & 1) * width) / 2, ((i >> 1) * height) / 2, width / 2, height / 2);
    });
    return other.canvas;
  };
  const scope = { ...globals, canvas, c, see, tries, sets, all, stops, quarters, createCanvas };
  new Function(...Object.keys(scope), source)(...Object.values(scope));
  return { seen, pixels: Array.from(c.getImageData(0, 0, 100, 50).data) };
}

const each = (values, make) => values.map(make);
const OPERATORS = `source-over source-in source-out source-atop destination-over destination-in destination-out
  destination-atop lighter copy xor clear multiply screen overlay darken lighten color-dodge color-burn hard-light
  soft-light difference exclusion hue saturation color luminosity`.split(/\s+/);
const NOT_FINITE = '[NaN, Infinity, -Infinity]';
const SHADOW = `c.shadowColor = '#00f'; c.shadowOffsetX = 12; c.shadowOffsetY = 8;`;

export const SECTIONS = {
  'sums, comments and enumerations': [
    `sets('font', 'calc(10px + 2px) serif', '12px/*c*/a', 'bold min(2em, 150%)/2 "calc(1px) /*"', 'calc(1 + 2) a', 'calc(1px + 1deg) a', 'oblique 91deg 9px a')`,
    `c.font = 'oblique 10deg small-caps bold condensed 13px a'; see(c.font.includes('13px'))`,
    `sets('filter', 'saturate(calc(2 * 50%))', 'blur(calc(1 + 2))', 'blur(calc(5%))', 'hue-rotate(calc(1turn / 4)) blur(calc(1px + 2px))'); c.fillStyle = 'red'; c.fillRect(20, 10, 50, 30)`,
    `all('color-mix(in srgb, currentcolor, white)')`,
    `c.globalAlpha = 0.5; c.filter = 'drop-shadow(10px 10px 0 blue)'; c.fillStyle = 'red'; c.fillRect(10, 5, 40, 30); see(c.globalAlpha)`,
    `const bad = { colorSpace: 'x' }; tries(() => c.getImageData(0, 0, 1, 1, bad), () => new ImageData(1, 1, bad), () => c.createImageData(1, 1, bad), () => createCanvas(1, 1).getContext('2d', bad))`,
    `tries(() => c.stroke(undefined), () => c.isPointInPath(1n, 1), () => c.isPointInStroke(1n, 1)); see(new DOMMatrix(new DOMMatrix([1, 2, 3, 4, 5, 6])))`,
    `const m = c.measureText(''); m.height = m.width = 5; see(m.height, m.width)`,
  ],
  'escapes in font families': [
    String.raw`sets('font', '9px "a\\a b"', '9px "\\4e2d \\6587  x"', '9px "q\\"\\\\"', '9px "a\nb"', '9px "a\0b c"', '9px "\\0 \\d800 \\110000  z"', '9px "a\\\nb c"')`,
    String.raw`sets('font', '9px a\u00a0b c', '9px x\ufeff y', ' 9px\t"a b"\r\n,\fserif \n', '9px a, ', '9px "c\td"')`,
  ],
  'the element': [
    `for (const n of ['100', 301.9, '+1.5e2', '0x96', '400x', 200 - 2 ** 32, -1, 0, null, 100]) see((canvas.width = n, canvas.width))`,
    `canvas.width = canvas.height = 2 ** 31 - 1; see(canvas.width, canvas.height); canvas.width = 100; canvas.height = 50; all('lime')`,
    `for (const type of ['', '2D', '2d#', 'null']) see(canvas.getContext(type)); tries(() => canvas.getContext())`,
    `for (const extra of [123, 'a', null, Symbol.iterator]) see(createCanvas(1, 1).getContext('2d', extra) !== null)`,
    `c.canvas = 5; see(c.canvas === canvas, canvas.getContext('2d') === c, String(canvas), String(c), c.isContextLost())`,
    `const { prototype } = CanvasRenderingContext2D; see(Object.getPrototypeOf(prototype) === Object.prototype);
     for (const name of ['save', 'arc', 'fillStyle', 'font', 'getImageData']) see(Object.hasOwn(prototype, name))`,
    `c.rect(0, 0, 9, 9); c.clip(); c.scale(3, 3); c.save(); all('red'); canvas.width = 100; c.restore(); c.fill(); c.fillRect(20, 20, 20, 20)`,
    `c.rect(0, 0, 9, 9); c.clip(); c.font = '9px a'; c.filter = 'blur(1px)'; all('red'); c.reset(); see(c.font, c.filter); c.fillRect(20, 20, 20, 20)`,
    `const empty = createCanvas(0, 5); see(empty.toDataURL(), canvas.toDataURL('image/nope').slice(0, 22), canvas.toDataURL('IMAGE/JPEG', 'x').slice(0, 23))`,
    ...each(
      [
        '',
        `o.clearRect(20, 10, 30, 20)`,
        `o.globalAlpha = 0.2; o.clearRect(20, 10, 30, 20)`,
        `o.canvas.width = 100`,
        `o.reset()`,
      ],
      (
        step,
      ) => `const o = createCanvas(100, 50).getContext('2d', { alpha: false }); see(o.getContextAttributes().alpha);
        o.fillStyle = '#0f08'; o.fillRect(0, 0, 60, 50); ${step}; c.drawImage(o.canvas, 0, 0)`,
    ),
  ],
  state: [
    `const next = { fillStyle: 'red', strokeStyle: 'red', globalAlpha: 0.5, lineWidth: 3, lineCap: 'round', lineJoin: 'bevel',
       miterLimit: 0.5, lineDashOffset: 2, shadowOffsetX: 5, shadowOffsetY: 5, shadowBlur: 5, shadowColor: 'red', font: '25px serif',
       globalCompositeOperation: 'copy', textAlign: 'center', textBaseline: 'bottom', imageSmoothingEnabled: false, filter: 'blur(1px)',
       imageSmoothingQuality: 'high', fontKerning: 'none', fontStretch: 'condensed', fontVariantCaps: 'unicase', textRendering: 'optimizeSpeed' };
     for (const name in next) { see(c[name]); c.save(); sets(name, next[name]); c.restore(); see(c[name]) }`,
    `c.save(); c.rect(10, 10, 30, 30); c.translate(50, 0); c.restore(); c.restore(); c.fill()`,
    `for (let i = 1; i < 512; i++) { c.save(); c.lineWidth = i } for (let i = 0; i < 300; i++) c.restore(); see(c.lineWidth)`,
    ...each(
      ['lineWidth', 'miterLimit', 'globalAlpha', 'shadowBlur', 'shadowOffsetY', 'lineDashOffset'],
      (name) => `sets('${name}', 0.5, 0, -1, ...${NOT_FINITE}, '0.25', 'x', true, false, null, 1024)`,
    ),
    `sets('globalCompositeOperation', 'xor', 'over', 'Source-over', 'darker', 'highlight', 'source-over\\0', 'clear', 'lighter')`,
    `const dash = [1, 2, 3]; c.setLineDash(dash); dash[0] = 9; c.getLineDash()[1] = 9; see(c.getLineDash());
     tries(() => c.setLineDash(), () => c.setLineDash(null), () => c.setLineDash('12'), () => c.setLineDash(new Set([4]))); see(c.getLineDash())`,
  ],
  transforms: [
    `c.scale(1e5, 1e5); c.fillRect(0, 0, 1, 1)`,
    `c.rotate(Math.PI * (1 + 4096)); c.fillRect(-100, -50, 60, 30)`,
    `c.translate(50, 0); c.scale(0, 1); all('red'); c.rect(0, 0, 9, 9); c.resetTransform(); c.fill()`,
    `c.translate(9, 9); for (const n of ${NOT_FINITE}) { c.scale(n, 1); c.rotate(n); c.translate(1, n); c.transform(1, 0, 0, 1, n, 0); c.setTransform(n, 0, 0, 1, 0, 0) } see(c.getTransform())`,
    `c.scale(2, 2); c.setTransform(); see(c.getTransform()); c.setTransform({ m11: 2, f: 5 }); see(c.getTransform());
     tries(() => c.setTransform({ a: 1, m11: 2 }), () => c.setTransform(1, 2), () => c.setTransform(3), () => c.setTransform(null))`,
    `c.setTransform(1 / 2, 0, 0, 1 / 2, 0, 0); c.transform(1, 1, -1, 2, 90, -20); c.fillRect(0, 0, 60, 40)`,
    `const m = new DOMMatrix([1, 2, 3, 4, 5, 6]); see(m.inverse(), m.translate(1, 2, 3), m.flipX(), m.scale(2, 3, 1, 4, 5), String(m), m.transformPoint(new DOMPoint(1, 2)));
     see(new DOMMatrix('translate(1px, 2px) scale(3)'), new DOMMatrix([0, 0, 0, 0, 0, 0]).inverse().is2D); tries(() => new DOMMatrix('x'), () => new DOMMatrix([1]))`,
  ],
  'geometry interfaces': [
    `const near = (m) => see(m.is2D, ...Array.from(m.toFloat64Array(), (value) => Math.round(value * 1e4) + 0));
     for (let degrees = -360; degrees <= 360; degrees++) near(new DOMMatrix().translate(3, 4).rotate(degrees).inverse());
     for (const m of [new DOMMatrix().rotate(10, 20, 30), new DOMMatrix().rotate(0, 0, 30), new DOMMatrix().rotateAxisAngle(0, 0, -2, 30),
       new DOMMatrix().rotateAxisAngle(1, 2, 3, 40), new DOMMatrix().rotateAxisAngle(0, 0, 0, 40), new DOMMatrix().rotateFromVector(0, 0)]) near(m);
     for (const css of ['', 'none', 'translate(1in)', 'translateX(2pt) translateY(0)', 'translateZ(3px)', 'translate3d(1px, 2px, 0)', 'scale(2, 50%)',
       'scaleX(2)scaleY(3)', 'scaleZ(2)', 'scale3d(1, 2, 3)', 'ROTATE(.1turn)', 'rotateX(1rad)', 'rotateY(30grad)', 'rotateZ(9deg)', 'rotate(calc(2 * 9deg))',
       'rotate3d(1, 1, 0, 30deg)', 'skew(10deg, 20deg)', 'skew(0)', 'skewX(5deg) /* and */ skewY(6deg)', 'perspective(8px)', 'matrix(1, 2, 3, 4, 5, 6)',
       'matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 7, 8, 0, 1)']) see(css), near(new DOMMatrix(css))`,
    `for (const css of ['matrix3d(0, 1.9)', 'matrix(1, 2)', 'translate(1)', 'translate(1em)', 'translate(5%)', 'translate()', 'translate(1px 2px)', 'rotate(5)',
       'scale(2px)', 'scale(1, 2, 3)', 'scale(2), scale(2)', 'none scale(2)', 'perspective(-1px)', 'constructor(1)']) see(css), tries(() => new DOMMatrix(css))`,
    `see(String(new DOMMatrix().rotate(90)), String(new DOMMatrix().rotate(-540))); tries(() => new DOMMatrix().scale(Infinity).translate(1).flipX())`,
    `see(new DOMRect(), new DOMRect(1, '2', -3, 4), DOMRect.fromRect({ y: 5, height: -9 }))`,
  ],
  colours: each(
    [
      `'limE', ' #0F08 ', 'rgb(0 255 0 / 20%)', 'rgba(0, 255, 0, .499', 'rgb(-1e400, 1e400, 0)', 'rgb(0/**/255/**/0)', 'RGB(1.5, 2.5, 3.5)'`,
      `'hsl(-360240, 100%, 50%)', 'hsl(120, -200%, 49.9%)', 'hsl(2.0943951024rad 100 50)', 'hwb(120 70% 60%)', 'hsl(none 50% 50% / none)'`,
      `'red', 'rgb(255, 0 0)', 'rgb(0 0 0 /)', 'rgb(100%, 0, 0)', 'rgb(1., 0, 0)', 'hsl(0%, 9%, 9%)', 'hsl(0, 0, 50%)', 'red blue', '"red"', 'rgb(0, 0, 0))', 'rgb (0, 0, 0)', 'hwb(0, 0%, 0%)', 'rgb(none, 0, 0)'`,
      `'currentColor', 'ThreeDDarkShadow', 'CanvasText', { toString: () => 'teal' }, {}, 800000, null`,
      `'rgb(calc(200 + 55) 0 calc(25% * 2))', 'rgba(0, 0, min(9, 255), calc(1 / (1 + 1)))', 'hsl(calc(0.5turn - 60deg) 100% clamp(10%, 90%, 50%))', 'rgb(calc(1 + 2%) 0 0)'`,
      `'color(srgb 0.25 50% 2 / 0.5)', 'color(xyz 0.2 0.3 0.4)', 'color(rgb 1 0 0)', 'color(display-p3 0.3 0.6 none)'`,
      `'lab(50% 20 -30)', 'lch(120 -5 400deg)', 'oklab(0.5 25% 0 / 10%)', 'oklch(0.7 0.1 200)'`,
      `'color-mix(in srgb, red, blue)', 'color-mix(in srgb, 30% red, #00f8 30%)', 'color-mix(in srgb, red, color(srgb 1 0 0) 200%)'`,
      `'color-mix(in hsl longer hue, red 25%, yellow)', 'color-mix(in srgb longer hue, red, blue)', 'color-mix(in hwb, white, blue)'`,
      `'color-mix(in oklch, oklch(0.5 0.1 350), oklch(0.7 0.1 30))', 'color-mix(in lab, lab(20 0 0), lab(60 20 none) 75%)'`,
      `'rgb(from red g r b)', 'hsl(from red calc(h + 120) s l / 0.5)', 'rgb(from #fff r g b) 100%', 'color(from color(srgb 0.25 0.5 0.75 / 0.5) srgb b g r / alpha)'`,
    ],
    (values) => `sets('fillStyle', ${values}); sets('shadowColor', ${values}); all()`,
  ),
  gradients: [
    `all('red'); all(c.createLinearGradient(0, 0, 0, 50)); all(stops(c.createLinearGradient(5, 5, 5, 5)))`,
    `all(stops(c.createLinearGradient(0, 0, 100, 0), '#ff00', '#00f'))`,
    `all(stops(c.createLinearGradient(0, 0, 100, 0), 'color-mix(in srgb, red, red)', 'rgb(from lime r g b)'))`,
    `const g = c.createLinearGradient(0, 0, 100, 0); for (const [at, color] of [[0.5, 'red'], [0.5, 'blue'], [0.5, 'lime'], [0, 'gold'], [0, 'teal']]) g.addColorStop(at, color); all(g)`,
    `const g = c.createLinearGradient(-100, 0, 200, 0); c.fillStyle = g; see(c.fillStyle === g); stops(g); all(); g.addColorStop(0.4, 'white'); c.fillRect(0, 0, 100, 25)`,
    `c.fillStyle = stops(c.createLinearGradient(0, 0, 200, 0)); c.translate(-50, 0); c.fillRect(50, 0, 100, 50)`,
    `const g = c.createConicGradient(0, 0, 0); tries(...[[-1, 'red'], [2, 'red'], [NaN, 'red'], [0, ''], [0, null], [0, 'currentColor'], [0]].map((stop) => () => g.addColorStop(...stop)));
     tries(() => c.createLinearGradient(0, 0, NaN, 0), () => c.createRadialGradient(0, 0, -0.1, 0, 0, 1), () => c.createConicGradient(0, 1), () => c.createRadialGradient(0, 0, 1, 0, 0))`,
    ...each(
      [
        '50, 25, 20, 50, 25, 20',
        '50, 25, 100, 50, 25, 200',
        '50, 25, 200, 50, 25, 10',
        '200, 25, 10, 200, 25, 20',
        '120, 25, 10, 211, 25, 100',
        '311, 25, 10, 210, 25, 100',
        '0, 100, 40, 100, 100, 50',
        '210, 25, 100, 230, 25, 101',
        '230, 25, 100, 100, 25, 101',
        '210, 25, 100, 230, 25, 100',
        '0, 25, 20, 100, 25, 20',
        '150, 25, 50, 200, 25, 100',
        '-80, 25, 70, 0, 25, 150',
        '120, -15, 25, 140, -30, 50',
        '55, 25, 37.5, 55.01, 25, 0',
      ],
      (circles) => `all(stops(c.createRadialGradient(${circles})))`,
    ),
    ...each([0, 1.5 * Math.PI, -Math.PI / 2, 100], (angle) => `all(stops(c.createConicGradient(${angle}, 50, 25)))`),
  ],
  patterns: [
    ...each(
      [`'repeat'`, `'repeat-x'`, `'repeat-y'`, `'no-repeat'`, `''`, 'null'],
      (mode) =>
        `c.fillStyle = c.createPattern(quarters(), ${mode}); c.translate(33, 14); c.fillRect(-33, -14, 100, 50)`,
    ),
    `tries(...[[null, ''], ['a.png', ''], [canvas, undefined], [canvas, 'null'], [canvas, 'Repeat'], [canvas], [createCanvas(0, 5), ''], [new Image(), '']].map((given) => () => c.createPattern(...given)))`,
    `const p = c.createPattern(quarters(), 'repeat'); p.setTransform(new DOMMatrix().rotate(30).scale(2)); tries(() => p.setTransform({ a: 1, m11: 2 })); all(p)`,
    `const p = c.createPattern(quarters(), 'repeat'); c.fillStyle = p; p.setTransform({ a: 8, d: 8 }); c.imageSmoothingEnabled = false; all()`,
    `c.strokeStyle = c.createPattern(quarters(), 'repeat'); c.lineWidth = 20; c.globalAlpha = 0.5; c.strokeRect(10, 10, 80, 30)`,
  ],
  rectangles: [
    ...each(
      ['50, 25, 0, 0', '20, 25, 60, 0', '80, 40, -60, -30', '20, 10, NaN, 30'].flatMap((box) =>
        each(['round', 'miter', 'bevel'], (join) => `c.lineJoin = '${join}'; c.strokeRect(${box})`),
      ),
      (call) => `c.lineWidth = 24; c.lineCap = 'square'; ${call}`,
    ),
    `c.setLineDash([30, 200]); c.lineWidth = 8; c.strokeRect(80, 40, -60, -30)`,
    `all('red'); ${SHADOW} c.globalAlpha = 0.1; c.globalCompositeOperation = 'lighter'; c.filter = 'blur(3px)'; c.clearRect(50, 40, -30, -30)`,
    `c.rect(0, 0, 30, 50); c.clearRect(0, 0, 9, 9); c.fillRect(60, 0, 9, 9); c.strokeRect(80, 9, 9, 9); c.fill()`,
  ],
  paths: each(
    [
      `c.lineTo(10, 25); c.lineTo(90, 25)`,
      `c.quadraticCurveTo(10, 25, 90, 25)`,
      `c.bezierCurveTo(10, 25, 50, 25, 90, 25)`,
      `c.moveTo(-2, 3.1); c.scale(1000, 1000); c.bezierCurveTo(-2, -1, 2.1, -1, 2.1, 3.1); c.lineWidth = 0.055`,
      `c.moveTo(10, 10); c.lineTo(90, 10); c.lineTo(90, 40); c.closePath(); c.lineTo(10, 60)`,
      `c.moveTo(10, 25); for (const n of ${NOT_FINITE}) { c.moveTo(n, 0); c.lineTo(0, n); c.arc(0, 0, n, 0, 1); c.arcTo(0, 0, 9, 9, n); c.rect(0, 0, n, 1); c.roundRect(0, 0, 9, 9, n) } c.lineTo(90, 25)`,
      ...each(
        [
          '0, 0',
          '0, 2 * Math.PI',
          '0, 2 * Math.PI, true',
          '0, 2 * Math.PI - 1e-4, true',
          '0, 2 * Math.PI + 1e-4, true',
          '0, -1e-4',
          '1023 * Math.PI, 512.5 * Math.PI',
          '1024.5 * Math.PI, 3 * Math.PI, true',
          '0, 9',
        ],
        (angles) => `c.moveTo(0, 25); c.arc(50, 25, 15, ${angles}); c.lineTo(100, 50)`,
      ),
      `c.lineWidth = 200; c.arc(100, 50, 25, 0, -Math.PI / 2, true)`,
      `c.lineWidth = 180; c.arc(-50, 50, 25, 0, -Math.PI / 2, true)`,
      `c.lineWidth = 100; c.arc(0, 50, 50, 0, -Math.PI / 2)`,
      `c.lineWidth = 50; c.arc(50, 50, 50, 0, Math.PI)`,
      `c.scale(2, 0.5); c.lineWidth = 56; c.arc(25, 50, 28, 0, 7)`,
      `c.moveTo(0, 25); c.arc(90, 25, 0, 0, Math.PI, true)`,
      `c.ellipse(50, 25, 35, 0, 0.3, 0, 3)`,
      `c.ellipse(50, 25, 35, 12, 0.3, 1, 5, true)`,
      ...each(
        ['0, 25, 50, 9, 5', '50, 25, 50, 25, 5', '90, 25, 10, 25, 5', '60, 25, 90, 25, 0', '70, 25, 70, 99, 20'],
        (given) => `c.moveTo(0, 25); c.arcTo(${given})`,
      ),
      `c.arcTo(90, 25, 0, 0, 9); c.lineTo(10, 25)`,
      `c.moveTo(0, 40); c.translate(100, 0); c.scale(0.1, 1); c.arcTo(-300, 40, -300, 0, 30); c.resetTransform()`,
      ...each(['20, 25, 60, 0', '50, 25, 0, 0', '80, 40, -60, -30'], (box) => `c.lineCap = 'round'; c.rect(${box})`),
      `c.rect(20, 10, 40, 30); c.lineTo(100, 50)`,
      `c.lineWidth = 90; c.rect(45, 20, 10, 10)`,
      ...each(
        [
          '10, 5, 80, 40',
          '10, 5, 80, 40, [20, 0]',
          '10, 5, 80, 40, [0, 20, 5]',
          '90, 45, -80, -40, [30, 0, 0, 0]',
          '10, 45, 80, -40, [30, 0, 0, 0]',
          '10, 5, 80, 40, [1000, 1000, 1000, 1000]',
          '10, 5, 80, 40, new DOMPoint(40, 10)',
          '10, 5, 80, 40, [{}, [], undefined, { x: 30 }]',
          '20, 25, 60, 0, 9',
          '50, 25, 0, 0, 0',
        ],
        (given) => `c.roundRect(${given})`,
      ),
      `c.lineCap = 'round'; c.moveTo(20, 25); c.lineTo(20, 25); c.moveTo(50, 25); c.closePath(); c.moveTo(80, 25); c.arc(80, 25, 0, 0, 1)`,
      `c.lineWidth = 400; c.miterLimit = 1.4; c.moveTo(-1000, 200); c.lineTo(-100, 200); c.lineTo(-100, 200); c.lineTo(-100, 1000)`,
      ...each([1.414, 1.415], (limit) => `c.miterLimit = ${limit}; c.lineWidth = 40; c.rect(30, 25, 200, 200)`),
      `c.lineJoin = 'round'; c.lineWidth = 30; c.moveTo(0, 25); c.lineTo(60, 25); c.lineTo(0, 25)`,
      `c.rect(25, 12.5, 50, 25); c.scale(10, 2); c.lineWidth = 2`,
      `c.moveTo(49, -50); c.lineTo(70, 100); c.rotate(Math.PI / 4); c.scale(1, 5)`,
      `c.setLineDash([0, 20]); c.lineCap = 'round'; c.lineDashOffset = -5; c.moveTo(10, 25); c.lineTo(90, 25)`,
    ],
    (steps) => `c.lineWidth = 10; c.fillStyle = '#0f08'; ${steps}; c.fill(); c.stroke()`,
  ),
  'path arguments': [
    `tries(() => c.arc(0, 0, -1, 0, 0), () => c.arcTo(0, 0, 0, 0, -1), () => c.ellipse(0, 0, 1, -1, 0, 0, 0), () => c.ellipse(0, 0, -0, 0, 0, 0, 0), () => c.moveTo(0n, 0))`,
    `tries(...[[], [1, 1, 1, 1, 1], -1, [{ y: -1 }], 0n, [{ x: 0n }], 'x', null, [null], [[1]], [NaN, -1]].map((radii) => () => c.roundRect(0, 0, 9, 9, radii)))`,
    `const p = new Path2D('M10 10h30v30z nonsense L0 0'), q = new Path2D(p); q.addPath(p, { e: 40 }); q.addPath(q, { f: NaN }); p.rect(0, 0, 100, 50); c.fill(q);
     tries(() => p.addPath(), () => p.addPath({}), () => c.fill(undefined, 'evenodd'), () => c.stroke(null), () => c.clip(p, 'x'))`,
    `c.beginPath(); c.clip(); all('red')`,
    `c.rect(0, 0, 60, 50); c.rect(40, 10, 40, 30); c.clip('evenodd'); c.beginPath(); c.rect(20, 0, 80, 30); c.clip(); all('lime')`,
  ],
  'hit tests': [
    ...each(
      [
        `c.rect(0, 0, 20, 20)`,
        `c.moveTo(0, 0); c.lineTo(20, 0); c.lineTo(20, 20)`,
        `c.rect(-9, -9, 50, 50); c.rect(5, 5, 9, 9)`,
        `c.arc(10, 10, 9, 0, 7)`,
        `c.translate(10, 0); c.rect(0, 0, 20, 20); c.scale(-2, 1)`,
        `c.rect(0, 0, 20, 20); c.scale(0, 0)`,
        `c.scale(1e30, 1e30); c.rect(-10, -10, 20, 20)`,
        `c.setLineDash([10, 10]); c.lineDashOffset = 5; c.moveTo(-20, 10); c.lineTo(50, 10); c.lineTo(50, 50)`,
        ``,
      ],
      (steps) => `c.lineWidth = 3; ${steps}; for (const x of [-1, 0, 10, 20, 22, 30, NaN]) for (const y of [0, 10, 20])
        see(c.isPointInPath(x, y), c.isPointInPath(x, y, 'evenodd'), c.isPointInStroke(x, y))`,
    ),
    `const p = new Path2D('M0 0h9v9z'); c.scale(2, 2); see(c.isPointInPath(p, 17, 1), c.isPointInStroke(p, 18.5, 9));
     tries(...[[p, 1, 1, 'x'], [null, 1, 1], [[], 1, 1, 'evenodd'], [1, 1, null], [1], [p, 1]].map((given) => () => c.isPointInPath(...given)))`,
  ],
  compositing: OPERATORS.flatMap((operator) =>
    each(
      [
        `c.fillRect(30, 10, 50, 30)`,
        `c.rect(0, 0, 100, 25); c.clip(); c.globalAlpha = 0.6; c.drawImage(quarters(), 30, 10, 50, 30)`,
        `c.fillRect(200, 0, 9, 9)`,
      ],
      (draw) => `c.fillStyle = '#0fc9'; c.fillRect(0, 0, 60, 50); c.globalCompositeOperation = '${operator}';
        c.imageSmoothingEnabled = false; c.fillStyle = '#f80c'; ${draw}`,
    ),
  ),
  shadows: each(
    [
      `c.shadowOffsetX = c.shadowOffsetY = 0; c.fillStyle = '#f008'; c.fillRect(10, 10, 40, 20)`,
      ...[
        ['red', 'lime'],
        ['#f008', '#0f08'],
        ['red', '#0f00'],
      ].map(
        ([from, to]) =>
          `{ const g = c.createLinearGradient(10, 0, 50, 0); g.addColorStop(0, '${from}'); g.addColorStop(1, '${to}');
           c.fillStyle = g; c.shadowBlur = 4; c.fillRect(10, 10, 40, 20) }`,
      ),
      `c.shadowBlur = 12; c.shadowOffsetX = 200; c.fillRect(-180, 0, 40, 30)`,
      `c.shadowBlur = 100; c.shadowOffsetY = 0; c.fillRect(-200, -200, 200, 400)`,
      `c.globalAlpha = 0.5; c.shadowColor = '#00f8'; c.fillStyle = '#f008'; c.fillRect(10, 10, 40, 20)`,
      `c.rect(30, 0, 70, 50); c.clip(); c.rotate(0.2); c.scale(2, 2); c.fillRect(5, 0, 20, 10)`,
      `c.lineWidth = 12; c.lineCap = 'round'; c.moveTo(10, 10); c.lineTo(60, 20); c.stroke()`,
      `c.fillStyle = stops(c.createLinearGradient(0, 0, 60, 0), '#f000', 'red'); c.fillRect(0, 0, 60, 30)`,
      `c.fillStyle = c.createPattern(quarters(40, 30), 'no-repeat'); all()`,
      `c.shadowOffsetY = 60; c.drawImage(quarters(40, 40), 0, 10, 40, 30, 10, -55, 40, 30)`,
      `all('gold'); c.globalCompositeOperation = 'xor'; c.fillRect(10, 10, 40, 20)`,
      `all('gold'); c.globalCompositeOperation = 'destination-atop'; c.fillRect(10, 10, 40, 20)`,
      `c.filter = 'opacity(0.5)'; c.fillRect(10, 10, 40, 20)`,
    ],
    (steps) => `${SHADOW} ${steps}`,
  ),
  filters: [
    `sets('filter', 'blur(5px)', 'blur(10)', '', null, 'inherit', 'blur(  5px)', 'blur()', 'none', 'sepia(1) x', 'url(#a)', 'BLUR(1PX)invert(1)', 'hue-rotate(1)', 'drop-shadow(1px)', 'drop-shadow(color-mix(in srgb, rgb(1 2 3), red) 1px 1px)')`,
    ...each(
      [
        'blur(4px)',
        'brightness(0.5)',
        'contrast(40%)',
        'grayscale(0.8)',
        'hue-rotate(100deg)',
        'invert(0.2)',
        'opacity(0.5)',
        'saturate(0.3)',
        'sepia(2)',
        'drop-shadow(12px 6px 2px teal)',
        'brightness(3) brightness(0.3)',
      ],
      (filter) => `c.filter = '${filter}'; c.drawImage(quarters(60, 30), 10, 10)`,
    ),
  ],
  images: [
    ...each(
      [
        '10, 5',
        '10, 5, 80, 40',
        '90, 45, -80, -40',
        '20, 20, -15, -15, 10, 5, 80, 40',
        '-10, -10, 40, 40, 0, 0, 100, 50',
        '0, 0, 0, 9, 0, 0, 50, 50',
        '0, 0, NaN, 9',
        '0.1, 0.1, 9.8, 9.8, 0, 0, 100, 50',
      ],
      (given) => `c.drawImage(quarters(), ${given})`,
    ),
    `c.drawImage(quarters(100, 50), 0, 0); c.drawImage(canvas, 0, 0, 60, 30, 20, 10, 60, 30)`,
    `c.drawImage(quarters(100, 50), 0, 0); c.globalCompositeOperation = 'copy'; c.drawImage(canvas, 20, 10)`,
    `tries(...[[null, 0, 0], [{}, 0, 0], [canvas, 0], [canvas, 0, 0, 1], [createCanvas(0, 9), 0, 0], [createCanvas(0, 9), NaN, 0], [new Image(), 0, 0]].map((given) => () => c.drawImage(...given)))`,
  ],
  pixels: [
    `for (const size of [[10.9, -2.1], [1, 1]]) for (const { width, height, data, colorSpace } of [c.createImageData(...size), c.getImageData(-5, 99, ...size)]) see(width, height, data.length, colorSpace)`,
    `tries(...[[0, 1], [0.9, 1], [NaN, 1], [null], [1], [{ width: 1, height: 1 }]].map((given) => () => c.createImageData(...given)), () => c.createImageData.call({}, 1, 1), () => c.createImageData.call(null, 1, 1));
     tries(...[[0, 0, 0, 1], [0, Infinity, 1, 1], [10, 0xffffffff, 2147483647, 10], [0, 0, 1]].map((given) => () => c.getImageData(...given)))`,
    `const bytes = (n) => new Uint8ClampedArray(n);
     tries(...[[], [10], [0, 10], ['a', 'b'], [1 << 31, 1 << 31], [bytes(0)], [bytes(0), 1], [bytes(27), 2], [bytes(28), 7, 0], [bytes(104), 14], [bytes(12), 3, 1], [new Uint8Array(100), 25], [bytes(4), 0], [null, 4, 4]].map((given) => () => new ImageData(...given)))`,
    `const d = c.createImageData(2, 3), { data } = d; d.width = d.height = d.data = 9; see(d.width, d.height, d.data === data, String(d))`,
    `const d = c.createImageData(1, 1); tries(...[[null, 0, 0], [{ ...d }, 0, 0], [d, NaN, 0], [d, 0], [d, 0, 0, 0], [d, 0, 0, 0, 0, 1, Infinity]].map((given) => () => c.putImageData(...given)))`,
    ...each(
      ['10, 5', '-20, -10', '0, 0, 50, 30, -30, -20', '30, 10, -10, -10, 40, 30', '0, 0, 5, 5, 0, 9'],
      (given) => `all('teal'); c.rect(0, 0, 9, 9); c.clip(); c.scale(2, 2); c.globalAlpha = 0.1; ${SHADOW}
        c.putImageData(quarters(60, 40).getContext('2d').getImageData(0, 0, 60, 40), ${given})`,
    ),
  ],
  text: [
    `sets('font', '20PX   SERIF', 'small-caps italic 400 12px/2 "Unknown #2", sans-serif', 'italic 300 1.5em a,b', '50% serif', 'bold 12pt/normal a', '', 'inherit', '10px {a}', '10px default', 'var(--x)', '1em a; color: red', '9px 3d', 'normal normal normal normal 0 a')`,
    `c.fontKerning = 'none'; c.fontVariantCaps = 'unicase'; c.font = 'small-caps condensed 9px a'; see(c.fontKerning, c.fontStretch, c.fontVariantCaps)`,
    `for (const name of ['letterSpacing', 'wordSpacing']) sets(name, '3px', '-1PX', '0.1cm', '1em', '0s', '1deg', '1pp', 'normal', 'initial', NaN, '2ex', '1ch')`,
    `sets('textAlign', 'end', 'END', 'end '); sets('direction', 'rtl', 'LTR'); sets('lang', 'en-US', ''); sets('fontKerning', 'normal', 'nOne'); sets('textRendering', 'geometricPrecision', 'AUTO')`,
    ...each(
      [
        ...each(
          ['top', 'hanging', 'middle', 'alphabetic', 'ideographic', 'bottom'],
          (at) => `c.textBaseline = '${at}'`,
        ),
        ...each(['start', 'end', 'left', 'center'], (align) => `c.direction = 'rtl'; c.textAlign = '${align}'`),
        `c.letterSpacing = '0.25em'; c.wordSpacing = '-4px'`,
        `c.fontKerning = 'none'`,
        `c.fontVariantCaps = 'small-caps'`,
        `c.fontVariantCaps = 'all-small-caps'`,
        `${SHADOW} c.rotate(0.2)`,
      ],
      (steps) => `c.font = '40px Sample'; ${steps}; c.fillText('\\u2588 l', 50, 25); 
        // Right to left, Chromium's box of ink is out by a bearing when there is more than one word.
        const m = c.measureText(c.direction === 'rtl' ? 'AVaH' : 'AV a\\t\\nH');
        see(...['width', 'actualBoundingBoxLeft', 'actualBoundingBoxRight', 'actualBoundingBoxAscent', 'actualBoundingBoxDescent', 'fontBoundingBoxAscent',
          'fontBoundingBoxDescent', 'hangingBaseline', 'alphabeticBaseline', 'ideographicBaseline'].map((name) => ({ pixels: m[name] })))`,
    ),
    ...each(
      [40, 0, -1, 'NaN', 'undefined', 'null'],
      (max) => `c.font = '40px Sample'; c.fillText('\\u2588 \\u2588', 5, 40, ${max})`,
    ),
    `c.font = '90px Sample'; c.lineWidth = 12; c.lineJoin = 'round'; c.strokeStyle = stops(c.createLinearGradient(0, 0, 100, 0)); c.strokeText('L', 20, 35)`,
    `c.font = '20px Sample'; see(c.measureText('').width); tries(() => c.measureText(), () => c.fillText('a', 0), () => c.fillText(Symbol(), 0, 0), () => new TextMetrics())`,
  ],
};
