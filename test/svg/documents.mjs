// Small documents for each part of SVG, 100 pixels square.
import { readFileSync } from 'node:fs';

const FONT = readFileSync('node_modules/@fontsource/noto-sans/files/noto-sans-latin-900-normal.woff2').toString(
  'base64',
);
const FACE = `<style>@font-face { font-family: Heavy; src: url(data:font/woff2;base64,${FONT}) } text { font-family: Heavy }</style>`;
const RAMP =
  '<stop stop-color="gold"/><stop offset=".5" stop-color="teal" stop-opacity=".6"/><stop offset="1" stop-color="navy"/>';
const ART =
  '<rect x="20" y="20" width="45" height="45" fill="tomato"/><circle cx="60" cy="60" r="22" fill="teal" opacity=".7"/>';
const box = (attributes) => `<rect x="10" y="10" width="80" height="80" ${attributes}/>`;
const filtered = (steps, attributes = '') =>
  `<filter id="f" filterUnits="userSpaceOnUse" x="5" y="5" width="90" height="90">${steps}</filter><g filter="url(#f)" ${attributes}>${ART}</g>`;
const SOFT = '<feGaussianBlur stdDeviation="6"/>';

/** Words show as their backgrounds, so that what is compared is where they stand. */
const label = (html) =>
  `${FACE}<style>i { background: teal; color: transparent; font-style: normal } p, td { background: #f808 }</style>
  <foreignObject width="100" height="100"><div xmlns="http://www.w3.org/1999/xhtml" style="font: 10px Heavy; height: 100%">${html}</div></foreignObject>`;
const shaped = (...shapes) =>
  shapes
    .map(
      (shape, i) =>
        `<rect x="${5 + 50 * (i % 2)}" y="${5 + 50 * (i >> 1)}" width="40" height="40" stroke="red" stroke-width="8" style="clip-path: ${shape}"/>`,
    )
    .join('');

export const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">${body}</svg>`;

export const DOCUMENTS = {
  'geometry, sums and keywords in CSS': `<style><![CDATA[<!-- circle { r: calc(10% + 5px); cx: 20px; cy: 20px; fill: light-dark(teal, red) } -->
    path { d: path('M50 5H95V40z'); stroke: initial } #a { width: 40px; height: 30%; fill: red; fill: var(--none) }]]></style>
    <style media="print">* { fill: red }</style><style media="print, screen">#b { fill: navy }</style>
    <g stroke="gold" stroke-width="6" fill="purple"><circle/><path/><rect id="a" y="55" x="5"/><rect id="b" x="55" y="55" width="35" height="35"/></g>`,
  'references with odd names': `<defs><rect id="é" width="50" height="90"/><linearGradient id="a(1)">${RAMP}</linearGradient></defs>
    <use href="#%C3%A9" fill="url('#a(1)')"/>`,
  'a font with several sources': `${FACE.replace('src:', 'src: local(Nothing), url(old.eot) format("embedded-opentype"),')}<text y="70" font-size="70">Rg</text>`,
  units:
    '<rect x="1em" y="5%" width="0.5in" height="30vh" rx="3mm"/><circle cx="75" cy="75" r="12pt" fill="hsl(200 80% 40%)"/>',
  transforms: `<g style="transform: translate(50px, 5%) rotate(0.1turn) scale(.5)">${ART}</g>
    <rect x="10" y="60" width="30" height="20" style="transform: rotate(45deg); transform-box: fill-box; transform-origin: center"/>`,
  viewports: `<svg width="50" height="40" viewBox="0 0 100 100" preserveAspectRatio="xMaxYMin slice">${ART}</svg>
    <symbol id="s" viewBox="20 20 60 60">${ART}</symbol><use href="#s" x="40" y="50" width="60" height="40"/>`,
  conditions: `<switch><rect systemLanguage="xx" width="99" height="99"/><foreignObject requiredExtensions="x"/>${box('fill="teal"')}${box('')}</switch>`,
  'style sheets': `<style>:root { --ink: teal } rect:nth-child(odd):not(.plain) { fill: var(--ink) } g > [x^="5"] ~ * { fill: gold !important }
    @media print { rect { fill: red } } .plain { fill: nonsense; stroke: var(--missing, navy); stroke-width: 8px }</style>
    <g fill="plum"><rect width="24" height="90"/><rect x="25" width="24" height="90"/><rect x="50" width="24" height="90" class="plain"/><rect x="80" width="24" height="90" style="fill: red"/></g>`,
  gradients: `<linearGradient id="a" x2=".6" spreadMethod="reflect" gradientTransform="rotate(30)">${RAMP}</linearGradient>
    <radialGradient id="b" href="#a" fx=".4" fr=".1" r=".7" gradientTransform="scale(1)"/><rect width="100" height="40" fill="url(#a)"/><rect y="40" width="100" height="60" fill="url(#b)"/>`,
  patterns: `<pattern id="a" width=".5" height=".5" viewBox="10 10 80 80" patternTransform="rotate(20)">${ART}</pattern>${box('fill="url(#a)"')}`,
  'context paint': `<linearGradient id="a">${RAMP}</linearGradient><defs><g id="g" fill="context-fill"><rect width="100" height="30"/>
    <rect width="30" height="40" transform="translate(70 50) scale(-2 1)"/></g></defs><use href="#g" fill="url(#a)"/>`,
  strokes: `<path d="M10 20H90" pathLength="4" stroke="navy" stroke-width="14" stroke-dasharray="1"/>
    <rect x="2" y="50" width="6" height="30" transform="scale(10 1)" vector-effect="non-scaling-stroke" stroke="teal" stroke-width="20" fill="gold" paint-order="stroke"/>`,
  markers: `<marker id="m" viewBox="0 0 10 10" refX="2" refY="5" markerWidth="6" markerHeight="6" orient="auto-start-reverse"><path d="M0 0L10 5L0 10z" fill="context-stroke"/></marker>
    <path d="M25 70L50 25Q70 40 75 70" fill="none" stroke="teal" stroke-width="4" style="marker: url(#m)"/>`,
  'a marker at the start of a closed path': `<marker id="m" refY="5" overflow="visible" orient="auto"><path d="M0 0h40v10H0z"/></marker>
    <path d="M20 50H90V90H20z" fill="gold" marker-start="url(#m)"/>`,
  'handles a hair from the ends of a straight stroke': `<path d="M25 75C25.1 75 75 25 75.1 25" stroke="teal" stroke-width="50"/>`,
  'masks that refer to each other': `<mask id="a">${box('fill="#aaa" mask="url(#b)"')}</mask><mask id="b">${box('fill="#888" mask="url(#a)"')}</mask>
    <rect width="100" height="50" mask="url(#a)"/><rect y="50" width="100" height="50" mask="url(#b)"/>`,
  'clip paths': `<clipPath id="a" clipPathUnits="objectBoundingBox"><circle cx=".3" cy=".3" r=".3"/><path d="M.4 .4h.6v.6h-.6zM.6 .6h.2v.2h-.2z" clip-rule="evenodd"/></clipPath>
    <clipPath id="b" clip-path="url(#a)"><rect y="25" width="100" height="100"/></clipPath>${box('clip-path="url(#b)"')}`,
  masks: `<mask id="a" x="0" width=".8">${ART}</mask><mask id="b" mask-type="alpha" style="mask-type: alpha">${ART}</mask>${box('mask="url(#a)"')}
    <g transform="scale(.4)">${box('mask="url(#b)" fill="navy"')}</g>`,
  blending: `${box('fill="gold"')}<g style="mix-blend-mode: multiply" opacity=".8">${ART}</g>
    <g style="isolation: isolate"><circle r="30" fill="cyan" style="mix-blend-mode: difference"/></g>`,
  'filter functions': `<g style="filter: hue-rotate(90deg) drop-shadow(8px 8px 0 navy) opacity(80%)">${ART}</g>`,
  'blur, offset and merge': filtered(
    '<feGaussianBlur in="SourceAlpha" stdDeviation="3"/><feOffset dx="8" dy="-6" result="a"/><feMerge><feMergeNode in="a"/><feMergeNode in="SourceGraphic"/></feMerge>',
  ),
  'a drop shadow': filtered('<feDropShadow dx="6" dy="9" stdDeviation="0" flood-color="#48c" flood-opacity=".5"/>'),
  'a turned blur': filtered('<feGaussianBlur stdDeviation="6 0"/>', 'transform="rotate(30 50 50)"'),
  'flood, blend and composite': filtered(
    '<feFlood flood-color="gold" y="40" height="40" result="a"/><feBlend in="SourceGraphic" mode="screen"/><feComposite in2="SourceGraphic" operator="arithmetic" k1=".5" k2=".5" k3=".2"/><feComposite in2="a" operator="atop"/>',
  ),
  'colour matrix and transfer': filtered(
    '<feColorMatrix type="hueRotate" values="120"/><feComponentTransfer color-interpolation-filters="sRGB"><feFuncR type="table" tableValues="1 0 .5"/><feFuncG type="gamma" exponent="2"/><feFuncA type="discrete" tableValues="0 .5 1"/></feComponentTransfer>',
  ),
  'morphology and tiles': filtered('<feMorphology radius="6 3" x="25" y="20" width="40" height="30"/><feTile/>'),
  convolution: filtered('<feConvolveMatrix order="3 1" kernelMatrix="1 0 1" divisor="3"/>'),
  'diffuse light': filtered(
    `${SOFT}<feDiffuseLighting surfaceScale="3" lighting-color="gold"><fePointLight x="20" y="20" z="60"/></feDiffuseLighting>`,
  ),
  'specular light': filtered(
    `${SOFT}<feSpecularLighting specularExponent="2"><feDistantLight azimuth="40" elevation="30"/></feSpecularLighting>`,
  ),
  turbulence: filtered(
    '<feTurbulence type="fractalNoise" baseFrequency=".02" numOctaves="2" seed="3" color-interpolation-filters="sRGB"/>',
  ),
  displacement: filtered(
    '<feFlood flood-color="red"/><feDisplacementMap in="SourceGraphic" scale="20" xChannelSelector="R" yChannelSelector="G"/>',
  ),
  text: `${FACE}<text x="50" y="45" font-size="50" text-anchor="middle">H<tspan dy="40" rotate="20" fill="teal" opacity=".5">IT</tspan></text>`,
  'text length and baselines': `${FACE}<text y="50" style="font: 60px Heavy" dominant-baseline="central" textLength="100" lengthAdjust="spacingAndGlyphs">IL</text>`,
  'text on a path': `${FACE}<path id="p" d="M10 90Q20 30 100 50" fill="none"/><text font-size="45"><textPath href="#p" startOffset="10%">HIT</textPath></text>`,
  'vertical text': `${FACE}<text x="50" y="5" font-size="60" writing-mode="tb">HI</text>`,
  'effects on a tspan': `${FACE}<clipPath id="c"><rect width="99" height="50"/></clipPath><filter id="f">${SOFT}</filter>
    <text y="70" font-size="60"><tspan clip-path="url(#c)">H</tspan><tspan filter="url(#f)" fill="teal">I</tspan></text>`,
  'text shadows': `${FACE}<text x="9" y="70" font-size="60" style="text-shadow: 8px 8px 6px red, blue -6px 0">HI</text>`,
  'round shapes as clips': shaped(
    'circle()',
    'circle(60% at left top) fill-box',
    'ellipse(50% 20%)',
    'inset(4px 10% round 12px)',
  ),
  'straight shapes as clips': shaped(
    'polygon(50% 0, 100% 100%, 0 80%)',
    "path('M0 0H40V30z')",
    'xywh(4px 8px 50% 70%)',
    'rect(60px 80px auto 55px) view-box',
  ),
  'single transforms and rarer units':
    '<rect width="40vi" height="30dvh" style="translate: 50px 10px; rotate: 30deg; scale: 1 2"/>',
  'HTML blocks and margins': label(
    '<div style="margin: 8px; padding: 0 4px; border-left: 3px solid"><p style="margin: 12px 0"><i>one</i></p><p style="margin: 5px auto -4px; width: 50%"><i>two</i></p></div><ul style="padding-left: 0"><li/><li><p><i style="margin: 1px">a<br/></i></p></li></ul>',
  ),
  'HTML lines': label(
    '<div style="text-align: center; line-height: 1.5"><i>words that wrap onto and/or several : lines</i><br/><i>x</i><sup><i>2</i></sup><sub><i>n</i></sub> <font size="5"><i>Big</i></font> <i style="padding: 0 5px">pad</i> <nobr><i>not to be cut</i></nobr></div>',
  ),
  'HTML as draw.io centres it': label(
    '<div style="display: flex; align-items: unsafe center; justify-content: unsafe center; width: 1px; height: 1px; padding-top: 50px; margin-left: 50px"><div style="font-size: 0; text-align: center"><div style="display: inline-block; font-size: 14px; line-height: 1.2; white-space: nowrap"><i>First line</i><div><i>next</i></div></div></div></div>',
  ),
  'HTML as Mermaid sizes it': label(
    '<div style="display: table-cell; white-space: nowrap; max-width: 200px; background: gold"><span><p><i>Short</i></p></span></div><div style="display: table; white-space: break-spaces; width: 70px; text-align: center"><span><p><i>a label that has to wrap</i></p></span></div>',
  ),
  'a negative stroke width, and HTML sized and underlined from outside': `<path d="M0 90H99" stroke="red" stroke-width="8" style="stroke-width: -1"/>
    <g style="text-decoration: underline">${label('<div style="font-size: 50px; height: 99px; background: gold">&#160;&#160;&#160;&#160;</div>').replace('height="100"', 'style="height: 70px"')}</g>`,
  'HTML cut short by an ellipsis': label(
    ['ltr', 'rtl']
      .map(
        (dir) =>
          `<div dir="${dir}" style="font-size: 34px; width: 95px; white-space: nowrap; overflow: hidden; text-overflow: ellipsis">HITHITHIT</div>`,
      )
      .join(''),
  ),
  'HTML tables with a border attribute': label(
    `<table border="14" width="100" height="45"><tr><td/></tr></table>
    <table border="1" width="100" height="50" style="border-color: blue"><tr><td style="border-width: 12px"/></tr></table>`,
  ),
  'HTML flex boxes': label(
    '<div style="display: flex; gap: 4px; height: 40px; align-items: flex-end"><i>a</i><p style="flex: 1">&#160;</p><i style="align-self: stretch; width: 20px"/></div><div style="display: flex; flex-direction: column; height: 60px; justify-content: space-between"><i>b</i><i style="margin: 0 auto">c</i></div>',
  ),
  'HTML tables': label(
    '<table width="100%" cellpadding="3"><tr><td rowspan="2"><i>a</i></td><td colspan="2" align="right"><i>wide cell</i></td></tr><tr><td width="20"><i>b c d</i></td><td valign="bottom"><i>e</i></td></tr></table>',
  ),
};
