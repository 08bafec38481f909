import { Paint } from 'inkstrip';
import { FontLibrary, Paragraph } from 'inkstrip/text';

export const title = 'Text in many scripts';
export const size = { width: 800, height: 480 };

export const assets = {
  inter: '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
  arabic: '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2',
  devanagari: '@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2',
  emoji: 'twemoji-colr-font/twemoji.woff2',
  dejavu: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
};

export function draw(canvas, files) {
  const fonts = new FontLibrary({ systemFonts: false });
  for (const family of Object.keys(assets)) fonts.add(files[family], { family });
  const ink = Paint.color('#1d2433').with({ fonts, fontFamily: Object.keys(assets), fontSize: 32 });
  canvas.clear('#fbf8f1');
  const sunset = Paint.linearGradient({ start: { x: 40, y: 0 }, end: { x: 700, y: 0 }, stops: ['#5b3df5', '#f0563a'] });
  canvas.fillText('Every script, anywhere', 40, 88, ink.with({ fontSize: 60, fontWeight: 800 }).withSource(sunset));
  canvas.fillText('Ελληνικά · Кириллица · שלום עולם', 40, 156, ink);
  canvas.fillText('हिन्दी क्षत्रिय · السلام عليكم', 40, 212, ink);
  canvas.fillText('🎨 🦊 🌍 👩🏽‍🚀 👨‍👩‍👧 🇯🇵 🇧🇷', 40, 276, ink.with({ fontSize: 40 }));
  const spans = [
    'A paragraph wraps by the Unicode rules and can be justified. Its spans may be ',
    { text: 'bold', fontWeight: 750 },
    ', ',
    { text: 'slanted', fontStyle: 'italic' },
    ', ',
    { text: 'underlined', decorations: ['underline'], paint: Paint.color('#5b3df5') },
    ' or ',
    { text: 'highlighted', background: Paint.color('#ffe28a') },
    ', and may change direction, as with مرحبا بالعالم, in the middle of a line. When there is more to say than the lines allow, the last one ends in an ellipsis and the rest of the text is left out, however long it goes on.',
  ];
  const layout = { width: 720, align: 'justify', lineHeight: 1.55, maxLines: 4 };
  new Paragraph(spans, ink.with({ fontSize: 22 }), layout).draw(canvas, 40, 312);
}
