// Uses each entry, and whatever they load on first use.
import { Paint, Path, Picture } from 'inkstrip';
import * as boolean from 'inkstrip/boolean';
import { createCanvas } from 'inkstrip/canvas2d';
import { roundCorners } from 'inkstrip/effects';
import { FilterGraph } from 'inkstrip/filters';
import { RenderPool } from 'inkstrip/parallel';
import { encodePdf } from 'inkstrip/pdf';
import { ovalListToRaster } from 'inkstrip/raster';
import { parseSvg } from 'inkstrip/svg';
import { encodeSvg } from 'inkstrip/svg-export';
import { FontLibrary, Paragraph } from 'inkstrip/text';

const hash = (bytes) => bytes.reduce((sum, byte) => (Math.imul(sum, 31) + byte) | 0, 0);

export async function everything() {
  const fonts = new FontLibrary({ systemFonts: false });
  const svg = parseSvg(
    '<svg width="90" height="40"><style>text { fill: teal }</style><filter id="a"><feDropShadow/></filter><text y="30" filter="url(#a)">Ink \u05d0</text></svg>',
    { fonts },
  );
  const picture = Picture.record(90, 90, (canvas) => {
    svg.draw(canvas);
    canvas.fillRect(70, 70, 9, 9, Paint.color('red').with({ filter: new FilterGraph({ kind: 'dilate', radius: 2 }) }));
    canvas.fillPath(
      boolean.union(new Path().circle(30, 60, 20), roundCorners(new Path().rect(30, 50, 50, 20), 4)),
      Paint.color('gold'),
    );
  });
  const pool = new RenderPool({ threads: 2 });
  const pixmap = await pool.render(picture);
  pool.close();
  const ctx = createCanvas(90, 90).getContext('2d');
  ctx.drawImage(pixmap, 0, 0);
  const { lines } = new Paragraph('one two three', Paint.color('red').with({ fonts }), { width: 40 });
  const ovals = ovalListToRaster([{ centerX: 4, centerY: 4, radiusX: 3, radiusY: 2, angle: 0 }], 8, 8);
  return [
    hash(picture.render().data),
    hash(ctx.getImageData(0, 0, 90, 90).data),
    hash(encodePdf(picture)),
    encodeSvg(picture).length,
    createCanvas(9, 9, 'pdf').toBuffer().length,
    lines.length,
    JSON.stringify(ovals).length,
  ].join();
}
