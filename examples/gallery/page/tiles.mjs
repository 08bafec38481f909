// Lays a shape's tiles and strips over its magnified coverage.
import { Canvas, Paint, Path, Rect, Transform } from 'inkstrip';
import { stripsOf, tilesOf } from 'inkstrip/raster';
import { controlsOf, report, show, watchStage } from './stage.mjs';

const TILE_SIDE = 4;
/** The stage is about this many raster pixels high. */
const ROWS = 80;
/** Each lies within 50 units of the origin. */
const SHAPES = {
  Heart: 'M0 -20C16 -52 78 -16 0 42C-78 -16 -16 -52 0 -20z',
  Star: 'M0 -50L12 -17L48 -15L19 6L29 40L0 20L-29 40L-19 6L-48 -15L-12 -17z',
  Ring: 'M-48 0a48 48 0 0 1 96 0a48 48 0 0 1 -96 0zM-12 0a20 20 0 0 0 40 0a20 20 0 0 0 -40 0z',
  Square: 'M-35 -35H35V35H-35z',
};
const [INK, FILL, EDGE, TILE] = ['#2a3147', '#5db4f0a0', '#f26a1b', '#f26a1b50'].map((color) => Paint.color(color));

const boxOf = ({ x, y, width = TILE_SIDE }) => new Rect(x, y, x + width, y + TILE_SIDE);

/** Alphas run down each column. A fill has one column, which repeats across its width. */
function drawCoverage(canvas, strips) {
  for (const { x, y, width, kind, alphas } of strips) {
    alphas.forEach((alpha, i) => {
      const ink = INK.with({ opacity: alpha / 255 });
      canvas.fillRect(x + Math.floor(i / TILE_SIDE), y + (i % TILE_SIDE), kind === 'fill' ? width : 1, 1, ink);
    });
  }
}

export function start(section) {
  const stage = section.querySelector('.stage');
  const controls = controlsOf(section);
  controls.shape.append(...Object.keys(SHAPES).map((name) => new Option(name)));
  let size;

  function draw() {
    if (!size) return;
    const cellPixels = Math.max(1, Math.round(size.height / ROWS));
    const [columns, rows] = [size.width / cellPixels, size.height / cellPixels];
    const transform = Transform.translation(columns / 2, rows / 2)
      .concat(Transform.rotation((controls.angle.valueAsNumber * Math.PI) / 180))
      .concat(Transform.scaling((Math.min(columns, rows) / 100) * (controls.scale.valueAsNumber / 100)));
    const path = Path.fromSvg(SHAPES[controls.shape.value]).transformed(transform);
    const [tiles, strips] = [tilesOf(path), stripsOf(path)];
    const [edges, fills] = ['edge', 'fill'].map((kind) => strips.filter((strip) => strip.kind === kind));

    const canvas = new Canvas(size.width, size.height);
    canvas.clear('#fbfaf7');
    canvas.scale(cellPixels);
    drawCoverage(canvas, strips);
    const lineWidth = Math.round(size.pixelRatio) / cellPixels;
    if (controls.fills.checked) for (const fill of fills) canvas.fillPath(boxOf(fill).inflate(-lineWidth), FILL);
    if (controls.tiles.checked) for (const tile of tiles) canvas.fillPath(boxOf(tile).inflate(-lineWidth), TILE);
    if (controls.edges.checked) {
      for (const edge of edges) canvas.strokePath(boxOf(edge).inflate(-lineWidth / 2), EDGE.with({ lineWidth }));
    }
    show(stage, canvas.toImageData());
    report(section, { tiles: tiles.length, edges: edges.length, fills: fills.length });
  }

  section.addEventListener('input', draw);
  watchStage(stage, (newSize) => {
    size = newSize;
    draw();
  });
}
