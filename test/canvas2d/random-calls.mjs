// Seeded call sequences, valid and invalid, and a runner for them. Both run in Node and inside Chromium.

/** Returns, for each step, what it gave or threw, and at the end the pixels. It must name nothing outside itself. */
export function runRandomCalls(seed, createCanvas, Path2D) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const random = () => (
    (state ^= state << 13),
    (state ^= state >>> 17),
    (state ^= state << 5),
    (state >>> 0) / 2 ** 32
  );
  const pick = (list) => list[Math.floor(random() * list.length)];
  const odd = () => pick([NaN, Infinity, -Infinity, '12', null, undefined, true, 'x', -3]);
  const number = (low, high) => (random() < 0.03 ? odd() : low + Math.round(4 * (high - low) * random()) / 4);
  const places = (count) => Array.from({ length: count - (random() < 0.03 ? 1 : 0) }, () => number(-8, 72));
  const color = () =>
    pick([
      'red',
      ' TEAL ',
      '#3a7',
      '#3a78',
      '#12345678',
      'rgb(10 200 30 / 40%)',
      'rgba(300, -5, 20.6, .5)',
      'rgb(10%, 50%, 90%)',
      'hsl(200deg 60% 40%)',
      'hsla(-100, 100%, 30%, 0.73)',
      'hwb(0.3turn 10% 20%)',
      'transparent',
      'rgb(1, 2%, 3)',
      'rgb(1 2, 3)',
      'hsl(20, 5, 5)',
      '#12',
      'nope',
      '',
      'rgb(0, 255, 0',
      'color-mix(in srgb, red 25%, #00f8)',
      'rgb(from teal g r b)',
      'lab(50 40 -20 / 0.5)',
      null,
    ]);
  const ctx = createCanvas(64, 64).getContext('2d');
  const image = createCanvas(8, 8);
  image.getContext('2d').fillStyle = 'orchid';
  image.getContext('2d').fillRect(0, 0, 8, 8);

  const calls = {
    save: () => [],
    restore: () => [],
    beginPath: () => [],
    closePath: () => [],
    resetTransform: () => [],
    moveTo: () => places(2),
    lineTo: () => places(2),
    quadraticCurveTo: () => places(4),
    bezierCurveTo: () => places(6),
    rect: () => places(4),
    fillRect: () => places(4),
    strokeRect: () => places(4),
    clearRect: () => places(4),
    arc: () => [...places(2), number(-1, 30), number(-7, 7), number(-7, 7), random() < 0.5],
    arcTo: () => [...places(4), number(-1, 20)],
    ellipse: () => [...places(2), number(-1, 30), number(1, 30), number(0, 3), number(-7, 7), number(-7, 7)],
    roundRect: () => [...places(4), pick([6, [4, 9], [1, 2, 3, 20], [], [-1], [NaN], [{ x: 9, y: 3 }]])],
    translate: () => [number(-9, 9), number(-9, 9)],
    rotate: () => [number(-0.5, 0.5)],
    scale: () => [number(0.5, 1.5), number(0.5, 1.5)],
    fill: () => pick([[], [], ['evenodd'], ['odd'], [new Path2D('M5 5h40l-9 40z')], [null, 'nonzero']]),
    stroke: () => pick([[], [], [new Path2D('M5 50Q30 0 60 50')], [7]]),
    clip: () => pick([[new Path2D('M2 2h55v40L9 62z')], ['bad']]),
    setLineDash: () => [pick([[], [9, 4], [5], [3, -1], [NaN], 4])],
    getLineDash: () => [],
    drawImage: () => [pick([image, image, image, null, {}]), ...places(pick([2, 4, 4, 3]))],
    createPattern: () => [image, pick(['repeat', '', null, 'Repeat', undefined])],
    createImageData: () => [number(-2, 5), number(-2, 5)],
    getImageData: () => [...places(2), number(-2, 5), number(-2, 5)],
    createLinearGradient: () => places(4),
    createRadialGradient: () => places(6),
    createConicGradient: () => places(3),
    isPointInPath: () => [...places(2).map((value) => (typeof value === 'number' ? value + 0.113 : value))],
    fillText: () => [pick(['\u2588', '', 7]), ...places(pick([2, 3]))],
    measureText: () => pick([[], ['a']]),
    putImageData: () => [pick([ctx.createImageData(9, 7), null]), ...places(pick([2, 6]))],
    transform: () => [1, number(-0.5, 0.5), number(-0.5, 0.5), 1, number(-9, 9), number(-9, 9)],
  };
  const setters = {
    fillStyle: color,
    strokeStyle: color,
    shadowColor: color,
    lineWidth: () => number(0, 9),
    miterLimit: () => number(0, 9),
    lineDashOffset: () => number(-9, 9),
    globalAlpha: () => number(0, 1.25),
    shadowBlur: () => number(-2, 8),
    shadowOffsetX: () => number(-5, 5),
    lineCap: () => pick(['round', 'square', 'butt', 'ROUND', null]),
    lineJoin: () => pick(['round', 'bevel', 'miter', '']),
    globalCompositeOperation: () =>
      pick(['source-over', 'multiply', 'xor', 'lighter', 'destination-over', 'source-in', 'copy', 'darker', 'plus']),
    imageSmoothingQuality: () => pick(['low', 'medium', 'best']),
    filter: () =>
      pick(['none', 'none', 'blur(2px)', 'invert(80%) opacity(0.7)', 'blur(2)', 'sepia(-1)', '', 'blur(1px']),
    font: () =>
      pick([
        '12pt serif',
        'italic 700 20px/2 "My Font", monospace',
        '2em Arial',
        'small-caps 300 9px a',
        '12px',
        'bold',
        '10px initial',
        'normal normal 15px SERIF',
      ]),
    textAlign: () => pick(['center', 'end', 'middle']),
    textBaseline: () => pick(['top', 'hanging', 'center']),
    direction: () => pick(['rtl', 'ltr']),
    letterSpacing: () => pick(['3px', '-0.5EM', '2', 'normal']),
  };
  const show = (value) => (value?.data ? `${value.width}x${value.height}` : String(value));
  const log = [];
  for (let step = 0; step < 40; step++) {
    const name = pick([...Object.keys(calls), ...Object.keys(setters), 'fill', 'stroke', 'lineTo', 'fillRect']);
    const given = (calls[name] ?? setters[name])();
    let outcome;
    try {
      if (name === 'fillText') ctx.font = '24px Sample';
      const result = name in calls ? ctx[name](...given) : ((ctx[name] = given), ctx[name]);
      if (result?.addColorStop)
        [0, 0.5, 1].forEach((offset, i) => result.addColorStop(offset, ['gold', '#08f8', 'navy'][i]));
      if (result?.addColorStop || result?.setTransform) ctx.fillStyle = result;
      outcome = show(result);
    } catch (error) {
      outcome = error.name;
    }
    log.push(
      `${name}(${[given].flat().map((value) => (value && typeof value === 'object' ? 'object' : String(value)))}) ${outcome}`,
    );
  }
  return { log, pixels: Array.from(ctx.getImageData(0, 0, 64, 64).data) };
}
