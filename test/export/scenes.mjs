// Scenes of 96 x 96 for what Canvas 2D cannot ask for. Unless `IMAGES` says otherwise, each has to stay vector.
import { readFileSync } from 'node:fs';
import { Canvas, ColorMatrix, Mask, Mesh, Paint, Path, Rect, Transform } from 'inkstrip';
import { decodeImage } from 'inkstrip/codec';
import { parseSvg } from 'inkstrip/svg';
import { FontLibrary } from 'inkstrip/text';

export const SIZE = 96;
const FILES = {
  dejavu: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  inter: '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
  arabic: '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2',
  devanagari: '@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2',
  emoji: 'twemoji-colr-font/twemoji.woff2',
};
export const fonts = new FontLibrary({ systemFonts: false });
for (const [family, file] of Object.entries(FILES)) fonts.add(readFileSync(`node_modules/${file}`), { family });
export const ink = Paint.color('#123').with({
  fonts,
  fontFamily: ['inter', 'arabic', 'devanagari', 'dejavu', 'emoji'],
  fontSize: 22,
});

const STOPS = ['#d22', '#fd08', '#14c'];
const at = (x, y) => ({ x, y });
const disc = new Path().circle(48, 48, 44);
const star = new Path().polygon(
  [0, 2, 4, 1, 3].map((i) => at(48 + 44 * Math.sin(1.2566 * i), 50 - 44 * Math.cos(1.2566 * i))),
);
const zigzag = new Path().polygon([at(14, 80), at(30, 20), at(56, 72), at(82, 18)], false);
const ramp = Paint.linearGradient({ start: at(8, 0), end: at(88, 20), stops: ['#f80', '#06f'] });
const orange = Paint.color('#f80c');

function tile() {
  const canvas = new Canvas(16, 16);
  canvas.fillRect(0, 0, 16, 16, Paint.linearGradient({ start: at(0, 0), end: at(16, 8), stops: ['#e40', '#08c8'] }));
  canvas.fillPath(new Path().circle(5, 6, 4), Paint.color('gold'));
  return canvas.flush();
}

const each = (prefix, values, scene) =>
  Object.fromEntries(values.map((value) => [`${prefix} ${value}`, (canvas) => scene(canvas, value)]));
const GRADIENTS = {
  linear: (ramp) => Paint.linearGradient({ start: at(30, 30), end: at(56, 44), ...ramp }),
  radial: (ramp) => Paint.radialGradient({ center: at(40, 44), innerRadius: 8, radius: 28, ...ramp }),
  focal: (ramp) =>
    Paint.conicalGradient({ start: at(44, 44), startRadius: 30, end: at(38, 40), endRadius: 6, ...ramp }),
  cone: (ramp) => Paint.conicalGradient({ start: at(30, 34), startRadius: 8, end: at(54, 50), endRadius: 18, ...ramp }),
  conic: (ramp) => Paint.conicGradient({ center: at(44, 50), startAngle: 1, sweepAngle: 2.5, ...ramp }),
  box: (ramp) => Paint.boxGradient({ rect: new Rect(22, 30, 74, 66), radius: 12, feather: 22, ...ramp }),
};
const SPREADS = ['pad', 'repeat', 'reflect'];
const svg = (content) => (canvas) =>
  parseSvg(`<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96">${content}</svg>`, { fonts }).draw(canvas);

export const scenes = {
  ...Object.assign(
    ...Object.entries(GRADIENTS).map(([kind, make]) =>
      each(kind, SPREADS, (c, spread) => c.fillPath(disc, make({ stops: STOPS, spread }))),
    ),
  ),
  'steps at the ends': (c) => {
    const stops = [
      [0, 'red'],
      [0, 'gold'],
      [0.5, 'teal'],
      [0.5, 'white'],
      [1, 'navy'],
      [1, 'lime'],
    ].map(([offset, color]) => ({ offset, color }));
    c.fillPath(disc, Paint.linearGradient({ start: at(24, 0), end: at(72, 0), stops }));
  },
  'fade in Oklab': (c) =>
    c.fillPath(disc, GRADIENTS.linear({ stops: ['red', 'blue', 'transparent'], interpolation: 'oklab' })),
  'filtered gradient': (c) =>
    c.fillPath(disc, ramp.with({ colorFilter: ColorMatrix.hueRotation(2).concat(ColorMatrix.saturation(3)) })),
  'gradient stroke': (c) => (
    c.skew(0.2),
    c.strokePath(zigzag, GRADIENTS.radial({ stops: STOPS }).with({ lineWidth: 12, dash: [30, 6] }))
  ),
  ...each('pattern', ['none', 'pad', 'repeat', 'reflect'], (c, repeat) =>
    c.fillPath(
      disc,
      Paint.image(tile(), {
        repeat,
        transform: Transform.translation(40, 20).concat(Transform.rotation(0.5)).concat(Transform.scaling(2)),
      }),
    ),
  ),
  'pattern in a row': (c) =>
    c.fillPath(
      disc,
      Paint.image(tile(), { repeatX: 'repeat', repeatY: 'none', transform: Transform.translation(3, 40) }),
    ),
  'pattern in a group': (c) => {
    c.pushLayer({ opacity: 0.7 });
    c.strokePath(zigzag, Paint.image(tile(), { repeat: 'repeat' }).with({ lineWidth: 16 }));
    c.popLayer();
  },
  'tinted sprite': (c) =>
    c.drawPixmap(tile(), 10, 10, {
      source: new Rect(2, 2, 9, 9),
      width: 70,
      height: 70,
      tint: '#8f8a',
      sampling: 'nearest',
    }),
  photo: (c) => c.drawPixmap(decodeImage(readFileSync('examples/assets/rocket.jpg')), 0, 16, { width: 96, height: 64 }),
  'two caps': (c) =>
    c.strokePath(zigzag, orange.with({ lineWidth: 12, startCap: 'round', endCap: 'square', dash: [30, 18] })),
  dots: (c) => {
    c.strokePath(zigzag, orange.with({ lineWidth: 8, lineCap: 'round', dash: [0, 12] }));
    c.strokePath(new Path().moveTo(12, 12).lineTo(12, 12), orange.with({ lineWidth: 12, lineCap: 'square' }));
  },
  hairlines: (c) => (
    c.scale(8, 3),
    c.strokePath(new Path().ellipse(6, 16, 5, 14), Paint.color('black').with({ lineWidth: 0, dash: [4, 1] }))
  ),
  'stroke that builds up': (c) =>
    c.strokePath(star, orange.with({ lineWidth: 9, stencilStrokes: false, opacity: 0.5 })),
  ...each('fill', ['inverse-nonzero', 'inverse-evenodd'], (c, fillRule) => c.fillPath(star, ramp.with({ fillRule }))),
  'far corners': (c) => (c.rotate(0.3), c.fillRect(20, 10, 1e12, 1e12, ramp)),
  mask: (c) => {
    const plane = new Canvas(96, 96);
    plane.fillPath(disc, Paint.linearGradient({ start: at(0, 0), end: at(96, 0), stops: ['#0000', '#000'] }));
    c.clipMask(Mask.fromPixmap(plane.flush()));
    c.fillPath(star, ramp);
    c.fillRect(0, 60, 96, 20, orange.with({ blendMode: 'multiply' }));
  },
  'nested layers': (c) => {
    c.fillPath(star, ramp);
    c.pushLayer({ opacity: 0.7, blendMode: 'difference', clip: disc });
    c.fillRect(0, 0, 60, 60, Paint.color('teal'));
    c.pushLayer({ blendMode: 'screen' });
    c.fillRect(30, 30, 60, 60, orange);
    c.popLayer();
    c.popLayer();
  },
  erasers: (c) => {
    c.fillPath(disc, ramp);
    c.strokePath(zigzag, orange.with({ blendMode: 'destination-out', lineWidth: 8 }));
    c.fillRect(40, 0, 8, 96, orange.with({ blendMode: 'clear' }));
    c.fillPath(star, GRADIENTS.radial({ stops: ['#0f0', '#0f00'] }).with({ blendMode: 'destination-out' }));
    c.fillRect(0, 60, 96, 12, Paint.color('purple').with({ blendMode: 'destination-over' }));
  },
  'paint atop': (c) => {
    c.fillPath(star, Paint.color('teal'));
    for (const y of [30, 60]) c.fillRect(0, y, 96, 14, orange.with({ blendMode: 'source-atop' }));
  },
  'light added': (c) => {
    c.fillPath(disc, Paint.color('#224'));
    for (const x of [30, 42, 54])
      c.fillPath(new Path().circle(x, x, 14), orange.with({ blendMode: 'plus', opacity: 0.6 }));
    c.strokePath(zigzag, Paint.color('white'));
  },
  'opaque mesh': (c) =>
    c.drawMesh(
      new Mesh({
        positions: [8, 8, 90, 20, 20, 90, 80, 80],
        colors: ['red', 'lime', 'blue', 'white'],
        topology: 'strip',
      }),
    ),
  'folded mesh': (c) =>
    c.drawMesh(
      new Mesh({
        positions: [8, 8, 90, 20, 20, 90, 4, 40],
        colors: ['#f008', '#0f0', '#00f2', '#000a'],
        topology: 'strip',
      }),
    ),
  'textured mesh': (c) =>
    c.drawMesh(
      new Mesh({
        positions: [8, 8, 90, 20, 20, 90, 70, 70],
        textureCoordinates: [0, 0, 96, 0, 0, 96, 96, 96],
        topology: 'strip',
      }),
      GRADIENTS.radial({ stops: ['red', 'gold', 'navy'] }),
    ),
  'custom shader': (c) =>
    c.fillPath(
      star,
      Paint.custom(({ x, y, stepX, count, rgba }) => {
        for (let i = 0; i < count; i++) rgba.set([(x + i * stepX) / 96, y / 96, 0.5, 1], 4 * i);
      }),
    ),
  'layer with a shadow': (c) => {
    c.pushLayer({ filter: { kind: 'drop-shadow', sigma: 3, offsetX: 4, offsetY: 5, color: '#008' }, opacity: 0.8 });
    c.fillPath(star, ramp);
    c.popLayer();
  },
  text: (c) =>
    ['Office fj', 'مَرْحَبًا لا', 'क्षत्रिय हिन्दी'].forEach((text, row) => c.fillText(text, 3, 26 + 30 * row, ink)),
  'styled text': (c) => {
    c.fillText('Bold', 4, 24, ink.with({ fontWeight: 850 }).withSource(ramp));
    c.fillText(
      'Lean',
      4,
      48,
      ink.with({ fontFamily: 'dejavu', fontStyle: 'italic', fontEmbolden: true, letterSpacing: 4 }),
    );
    c.rotate(-0.2);
    c.strokeText('Line', 0, 90, ink.with({ fontSize: 34 }));
  },
  halos: (c) => {
    const halo = ink.withSource('#f80').with({ fontSize: 24, lineWidth: 7, lineJoin: 'round' });
    c.strokeText('Wave 1', 5, 24, halo);
    c.fillText('Wave 1', 5, 24, ink.with({ fontSize: 24 }));
    c.strokeText('emmen', 5, 52, halo.withSource('#06f8'));
    c.pushLayer();
    c.fillRect(0, 58, 96, 38, ramp);
    c.setTransform(new Transform(-1.5, 0.15, 0.15, 1.5, 90, 80));
    c.strokeText(
      'AVE',
      0,
      0,
      halo.with({ fontSize: 20, lineWidth: 2, lineJoin: 'miter', blendMode: 'destination-out' }),
    );
    c.popLayer();
  },
  emoji: (c) => {
    c.fillText('🦊🌍', 4, 42, ink.with({ fontSize: 40 }));
    c.clipPath(disc);
    c.fillText('🦊👩🏽‍🚀', 4, 86, ink.with({ fontSize: 40, opacity: 0.6 }));
  },
  'cubic glyphs, turned': (c) => {
    const typeface = { unitsPerEm: 10, outline: (glyph) => new Path().ellipse(4, -4, 2 + glyph, 4).rect(0, -1, 8, 1) };
    const places = { positions: [0, 0, 28, 0, 52, 8], rotations: [0, 0.4, 0.9], scales: [1, 0.8, 1.3] };
    c.fillGlyphs({ typeface, size: 30, glyphs: [0, 1, 2], ...places, text: 'abc', clusters: [0, 1, 2] }, 6, 46, ink);
  },
  'SVG mask':
    svg(`<mask id="m"><circle cx="48" cy="48" r="40" fill="#fa3"/><rect width="50" height="50" fill="#4cf" opacity=".6"/></mask>
    <g mask="url(#m)"><rect width="96" height="96" fill="navy"/><text x="14" y="60" font-family="dejavu" font-size="26" fill="red">Hi</text></g>`),
  'SVG pattern':
    svg(`<pattern id="p" width="24" height="16" patternUnits="userSpaceOnUse" patternTransform="translate(3 5)">
    <rect width="14" height="10" fill="teal"/><circle cx="16" cy="10" r="9" fill="#f80" opacity=".7"/></pattern>
    <circle cx="48" cy="48" r="42" fill="url(#p)" fill-opacity=".8"/>`),
  'SVG filter': svg(`<filter id="f"><feMorphology operator="dilate" radius="3"/></filter>
    <text x="14" y="60" font-family="dejavu" font-size="40" filter="url(#f)">Hi</text>`),
  'SVG clip of several shapes':
    svg(`<clipPath id="c"><circle cx="30" cy="30" r="24"/><circle cx="60" cy="60" r="28"/></clipPath>
    <rect width="96" height="70" fill="teal" clip-path="url(#c)"/>`),
};

const IN_SVG = { pdf: [], svg: ['gradient'] };

/** Why a scene has images in each format. */
export const IMAGES = {
  ...Object.fromEntries(
    ['cone', 'conic', 'box'].flatMap((kind) => SPREADS.map((spread) => [`${kind} ${spread}`, IN_SVG])),
  ),
  'stroke that builds up': { pdf: ['stroke'], svg: ['stroke'] },
  'light added': { pdf: ['operator'], svg: ['operator'] },
  'opaque mesh': { pdf: [], svg: ['mesh'] },
  'folded mesh': { pdf: [], svg: ['mesh'] },
  'SVG filter': { pdf: ['filter'], svg: ['filter'] },
  'custom shader': { pdf: ['shader'], svg: ['shader'] },
  'layer with a shadow': { pdf: ['blur'], svg: [] },
};
