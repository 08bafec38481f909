// The picture that the farm cuts into tiles: the world's countries, from Natural Earth by way of world-atlas.
import { createRequire } from 'node:module';
import { Paint, Path, Picture } from 'inkstrip';
import { feature } from 'topojson-client';

export const TILE_SIZE = 256;

const LAND = ['#e9d8a6', '#c9dfb0', '#f2c6a0', '#d8c3e0', '#f4e6c4', '#b9d8c8'].map((color) => Paint.color(color));
/** A hairline, so one pixel wide at every zoom. */
const BORDER = Paint.color('#4a5568').with({ lineWidth: 0 });
const MAX_LATITUDE = 85.06;

/** A ring in Web Mercator. One that crosses the date line runs on past the edge, and one round the pole is closed there. */
function project(ring) {
  let last = ring[0][0];
  const points = ring.map(([east, north]) => {
    last = east + 360 * Math.round((last - east) / 360);
    const latitude = (Math.max(north, -MAX_LATITUDE) * Math.PI) / 180;
    return { x: TILE_SIZE * (0.5 + last / 360), y: TILE_SIZE * (0.5 - Math.asinh(Math.tan(latitude)) / (2 * Math.PI)) };
  });
  const ends = [points.at(-1), points[0]];
  return Math.abs(ends[0].x - ends[1].x) > 1 ? [...points, ...ends.map(({ x }) => ({ x, y: TILE_SIZE + 1 }))] : points;
}

export function recordMap() {
  const atlas = createRequire(import.meta.url)('world-atlas/countries-110m.json');
  const countries = feature(atlas, atlas.objects.countries).features.map(({ geometry }) =>
    geometry.coordinates
      .flat(geometry.type === 'Polygon' ? 0 : 1)
      .reduce((path, ring) => path.polygon(project(ring)), new Path()),
  );
  return Picture.record(TILE_SIZE, TILE_SIZE, (canvas) => {
    canvas.clear('#a8cce4');
    canvas.translate(-TILE_SIZE, 0);
    for (let copy = 0; copy < 3; copy++, canvas.translate(TILE_SIZE, 0)) {
      countries.forEach((path, index) => {
        canvas.fillPath(path, LAND[index % LAND.length]);
        canvas.strokePath(path, BORDER);
      });
    }
  });
}
