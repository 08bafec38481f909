// A report of three A4 pages, with Chart.js charts, a table, links, an outline and structure tags. The figures are made up.
import { Chart } from 'chart.js/auto';
import { Paint, Path, Picture, Rect } from 'inkstrip';
import { createCanvas, registerFont } from 'inkstrip/canvas2d';
import { decodeImage } from 'inkstrip/codec';
import { encodePdf } from 'inkstrip/pdf';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { assetFile, readAsset } from './gallery/catalog.mjs';

const [WIDTH, HEIGHT, LEFT, RIGHT] = [595, 842, 56, 539];
const [NAVY, BLUE, AMBER, GREY, PALE] = ['#0d1b36', '#2f6bed', '#f5a524', '#5b667a', '#f1f4fa'];
const INTER = '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
const TITLE = 'A year of launches';
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const LAUNCHES = [4, 5, 7, 6, 8, 7, 9, 10, 9, 12, 11, 14];
const TONNES = [38, 52, 66, 61, 85, 78, 101, 117, 104, 139, 131, 168];
const ORBITS = [
  ['Low Earth', 58, 802, 99.1],
  ['Sun-synchronous', 19, 161, 98.4],
  ['Geostationary', 13, 104, 97.2],
  ['Medium Earth', 7, 46, 96.5],
  ['Lunar and beyond', 5, 27, 94.8],
];
const sum = (values) => values.reduce((all, value) => all + value);

const fonts = new FontLibrary({ systemFonts: false });
fonts.add(readAsset(INTER), { family: 'Inter' });
registerFont(assetFile(INTER), { family: 'Inter' });
Object.assign(Chart.defaults.font, { family: 'Inter', size: 9 });
const ink = (color, fontSize, more) => Paint.color(color).with({ fonts, fontFamily: 'Inter', fontSize, ...more });

function tagged(canvas, tag, draw) {
  canvas.beginTag(tag);
  draw();
  canvas.endTag();
}

function write(canvas, role, text, x, y, paint) {
  tagged(canvas, { role }, () => canvas.fillText(text, x, y, paint));
}

function paragraph(canvas, text, y, x = LEFT) {
  const layout = new Paragraph([text], ink('#2a3447', 10.5), { width: RIGHT - x, lineHeight: 1.6 });
  tagged(canvas, { role: 'P' }, () => layout.draw(canvas, x, y));
}

function heading(canvas, text, y, level) {
  canvas.addBookmark(text, LEFT, y - 40, level);
  canvas.addDestination(text, LEFT, y - 40);
  write(canvas, `H${level + 1}`, text, LEFT, y, ink(NAVY, level === 1 ? 24 : 14, { fontWeight: 700 }));
}

function link(canvas, text, x, y, target) {
  const paint = ink(BLUE, 10.5, { fontWeight: 550 });
  tagged(canvas, { role: 'Link' }, () => {
    canvas.fillText(text, x, y, paint);
    canvas.addLink(new Rect(x, y - 11, x + canvas.measureText(text, paint).width, y + 4), target);
  });
}

/** Chart.js draws on a recording canvas, so its shapes stay vector and its labels text. */
function chart(canvas, alt, { x0, y0, width, height }, { options, ...rest }) {
  const surface = createCanvas(width, height, 'pdf');
  const drawn = new Chart(surface, { ...rest, options: { animation: false, responsive: false, ...options } });
  canvas.save();
  canvas.translate(x0, y0);
  tagged(canvas, { role: 'Figure', alt }, () => surface.toPictures()[0].drawOn(canvas));
  canvas.restore();
  drawn.destroy();
}

function table(canvas, top) {
  const totals = ['All', ...[1, 2].map((column) => sum(ORBITS.map((row) => row[column]))), ''];
  const rows = [['Orbit', 'Launches', 'Tonnes', 'On time'], ...ORBITS.map((row) => row.with(3, `${row[3]}%`)), totals];
  tagged(canvas, { role: 'Table' }, () =>
    rows.forEach((cells, row) => {
      const y = top + 28 * row;
      const band = new Path().roundedRect(LEFT, y, RIGHT - LEFT, 28, 5);
      if (row % 2 === 0)
        tagged(canvas, { role: 'Artifact' }, () => canvas.fillPath(band, Paint.color(row ? PALE : NAVY)));
      const paint = ink(row ? NAVY : 'white', 10, {
        fontWeight: row % (rows.length - 1) ? 400 : 650,
        fontFeatures: { tnum: 1 },
      });
      tagged(canvas, { role: 'TR' }, () =>
        cells.forEach((cell, column) => {
          const [x, textAlign] = column ? [RIGHT - 14 - 105 * (3 - column), 'right'] : [LEFT + 14, 'left'];
          write(canvas, row ? 'TD' : 'TH', String(cell), x, y + 18, paint.with({ textAlign }));
        }),
      );
    }),
  );
}

function cover(canvas) {
  const photo = decodeImage(readAsset('./rocket.jpg'));
  const dusk = Paint.linearGradient({ start: { x: 0, y: 270 }, end: { x: 0, y: 396 }, stops: [`${NAVY}00`, NAVY] });
  tagged(canvas, { role: 'Figure', alt: 'A rocket on its launch pad at night' }, () => {
    canvas.drawPixmap(photo, 0, 0, { width: WIDTH, height: 397 });
    canvas.fillRect(0, 270, WIDTH, 240, dusk);
    canvas.fillPath(new Path().roundedRect(LEFT, 384, 48, 5, 2.5), Paint.color(AMBER));
  });
  canvas.addBookmark(TITLE, 0, 0);
  write(canvas, 'H1', TITLE, LEFT, 438, ink('white', 42, { fontWeight: 800 }));
  write(canvas, 'P', 'An example report. Its figures are made up.', LEFT, 468, ink('#b9c6e4', 13));
  const figures = [
    [sum(LAUNCHES), 'launches'],
    [sum(TONNES).toLocaleString('en'), 'tonnes to orbit'],
    [`${LAUNCHES.at(-1) / LAUNCHES[0]}×`, 'the pace of January'],
  ];
  figures.forEach(([figure, label], index) => {
    const x = LEFT + 165 * index;
    tagged(canvas, { role: 'Artifact' }, () =>
      canvas.fillPath(new Path().roundedRect(x, 550, 153, 92, 10), Paint.color(PALE)),
    );
    write(canvas, 'P', String(figure), x + 18, 596, ink(BLUE, 30, { fontWeight: 750 }));
    write(canvas, 'P', label, x + 18, 620, ink(GREY, 10.5));
  });
  write(canvas, 'H2', 'Contents', LEFT, 690, ink(NAVY, 14, { fontWeight: 700 }));
  ['Month by month', 'Where they went'].forEach((destination, index) =>
    link(canvas, `${destination}, page ${index + 2}`, LEFT, 716 + 21 * index, { destination }),
  );
}

function months(canvas) {
  heading(canvas, 'Month by month', 96, 1);
  paragraph(
    canvas,
    'The pace rose through the year, from one launch a week to one every other day. The second pad opened in July, and after that no month had fewer than nine flights.',
    114,
  );
  const legend = { position: 'bottom', labels: { usePointStyle: true, boxHeight: 6 } };
  const x = { grid: { display: false } };
  chart(canvas, 'Launches rose from 4 in January to 14 in December', new Rect(LEFT, 172, RIGHT, 420), {
    type: 'bar',
    data: { labels: MONTHS, datasets: [{ label: 'Launches', data: LAUNCHES, backgroundColor: BLUE, borderRadius: 4 }] },
    options: { scales: { x }, plugins: { legend } },
  });
  heading(canvas, 'Mass to orbit', 466, 2);
  paragraph(canvas, 'Loads grew too: a flight carried twelve tonnes in December, and under ten in January.', 478);
  const colors = { borderColor: AMBER, backgroundColor: `${AMBER}30`, pointBackgroundColor: AMBER };
  chart(canvas, 'Mass rose from 38 tonnes in January to 168 in December', new Rect(LEFT, 526, RIGHT, 764), {
    type: 'line',
    data: { labels: MONTHS, datasets: [{ label: 'Tonnes', data: TONNES, fill: true, tension: 0.35, ...colors }] },
    options: { scales: { x, y: { min: 0 } }, plugins: { legend } },
  });
}

function orbits(canvas) {
  heading(canvas, 'Where they went', 96, 1);
  paragraph(
    canvas,
    'More than half of the flights, and seven tonnes in ten, went to low Earth orbit. The longest journeys have the narrowest launch windows, and were the most often late.',
    114,
  );
  table(canvas, 174);
  heading(canvas, 'Share of launches', 420, 2);
  const backgroundColor = [BLUE, '#7ea6f8', AMBER, '#2bb596', NAVY];
  chart(canvas, 'Low Earth orbit took 58 of 102 launches', new Rect(LEFT, 440, 420, 630), {
    type: 'doughnut',
    data: { labels: ORBITS.map(([name]) => name), datasets: [{ data: ORBITS.map((row) => row[1]), backgroundColor }] },
    options: {
      cutout: '62%',
      plugins: { legend: { position: 'right', labels: { usePointStyle: true, padding: 16 } } },
    },
  });
  heading(canvas, 'About this file', 682, 2);
  paragraph(
    canvas,
    'Its text can be selected, its charts are vector, and the photo, by SpaceX, is the original JPEG.',
    694,
  );
  link(canvas, 'Charts by Chart.js', LEFT, 740, { url: 'https://www.chartjs.org/' });
  link(canvas, 'Back to the cover', LEFT + 120, 740, { page: 1 });
}

function footer(canvas, pageNumber) {
  canvas.fillRect(LEFT, 790, RIGHT - LEFT, 0.5, Paint.color('#cfd6e4'));
  canvas.fillText(TITLE, LEFT, 807, ink(GREY, 8.5));
  canvas.fillText(String(pageNumber), RIGHT, 807, ink(GREY, 8.5, { textAlign: 'right' }));
}

export function reportPdf() {
  const pages = [cover, months, orbits].map((draw, index) =>
    Picture.record(WIDTH, HEIGHT, (canvas) => {
      draw(canvas);
      tagged(canvas, { role: 'Artifact' }, () => footer(canvas, index + 1));
    }),
  );
  return encodePdf(pages, { title: TITLE, language: 'en' });
}
