import { geoGraticule10, geoNaturalEarth1, geoPath } from 'd3-geo';
import { Paint, Path } from 'inkstrip';
import { feature, mesh, neighbors } from 'topojson-client';

export const title = 'A world map, from Natural Earth data';
export const size = { width: 1280, height: 700 };
export const assets = { atlas: 'world-atlas/countries-50m.json' };

const LAND = ['#f4e3b5', '#cfe3b0', '#f3c9a8', '#e3cfe6', '#f7f0d8', '#b9dcc8'];

export function draw(canvas, { atlas }) {
  const world = JSON.parse(new TextDecoder().decode(atlas));
  const { countries, land } = world.objects;
  const projection = geoNaturalEarth1().fitExtent(
    [
      [30, 24],
      [size.width - 30, size.height - 32],
    ],
    { type: 'Sphere' },
  );
  const project = (geometry) => Path.fromSvg(geoPath(projection)(geometry) ?? '');

  canvas.clear('#f7f5f0');
  const globe = project({ type: 'Sphere' });
  canvas.fillPath(globe, Paint.color('#12304a70').with({ blur: 9 }));
  canvas.fillPath(
    globe,
    Paint.radialGradient({ center: { x: 640, y: 300 }, radius: 700, stops: ['#5ba4cf', '#24608f'] }),
  );
  canvas.strokePath(project(geoGraticule10()), Paint.color('#ffffff38').with({ lineWidth: 0.6 }));
  canvas.fillPath(project(feature(world, land)), Paint.color('#c9f0ffb0').with({ blur: 3.5 }));

  // Each country takes the next colour that none of its neighbours has.
  const beside = neighbors(countries.geometries);
  const colors = [];
  // Added up in a layer of their own, countries that share a border leave no seam for the sea to show through.
  canvas.pushLayer();
  feature(world, countries).features.forEach((country, index) => {
    const turn = LAND.map((_, i) => LAND[(i + index) % LAND.length]);
    colors[index] = turn.find((color) => beside[index].every((other) => colors[other] !== color)) ?? turn[0];
    canvas.fillPath(project(country), Paint.color(colors[index]).with({ blendMode: 'plus' }));
  });
  canvas.popLayer();
  canvas.strokePath(
    project(mesh(world, countries)),
    Paint.color('#40566a').with({ lineWidth: 0.45, lineJoin: 'round' }),
  );
  canvas.strokePath(globe, Paint.color('#12304a').with({ lineWidth: 1.5 }));
}
