// The map that the thread and streaming benchmarks draw: 241 countries, filled and outlined.
import { createRequire } from 'node:module';
import { Color, Paint, Path, Picture } from 'inkstrip';
import { feature } from 'topojson-client';

export function worldMap(size) {
  const atlas = createRequire(import.meta.url)('world-atlas/countries-50m.json');
  const border = Paint.color('#223').with({ lineWidth: 1.5, lineJoin: 'round' });
  return Picture.record(size, size, (canvas) => {
    canvas.clear('#dbe9f4');
    canvas.scale(size / 1024);
    feature(atlas, atlas.objects.countries).features.forEach(({ geometry }, index) => {
      const path = new Path();
      for (const ring of geometry.coordinates.flat(geometry.type === 'Polygon' ? 0 : 1)) {
        path.polygon(ring.map(([east, north]) => ({ x: 1024 * (0.5 + east / 360), y: 1024 * (0.5 - north / 180) })));
      }
      canvas.fillPath(path, Paint.color(new Color((index * 67) % 256, (index * 131) % 256, (index * 29) % 256, 0.8)));
      canvas.strokePath(path, border);
    });
  });
}
