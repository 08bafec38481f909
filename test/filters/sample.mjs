// What sample-v2.inkp is a recording of: every kind of filter node, and a picture paint.
import { ColorMatrix, Paint, Path, Picture, Rect, Transform } from 'inkstrip';
import { FilterGraph } from 'inkstrip/filters';

export function drawSample(canvas) {
  const dot = Picture.record(6, 6, (inner) => inner.fillPath(new Path().circle(3, 3, 2), Paint.color('teal')));
  const position = { x: 4, y: 2, z: 9 };
  const nodes = [
    { kind: 'blur', sigma: 1, sigmaY: 2, linearLight: true },
    { kind: 'drop-shadow', offsetX: 2, color: 'navy' },
    { kind: 'color-matrix', matrix: ColorMatrix.hueRotation(2) },
    { kind: 'offset', offsetY: 3, input: 'source-alpha', crop: new Rect(0, 0, 9, 16) },
    {
      kind: 'merge',
      inputs: [
        { kind: 'flood', color: 'gold' },
        { kind: 'picture', picture: dot },
      ],
    },
    { kind: 'blend', blendMode: 'xor', backdrop: { kind: 'dilate', radius: 2 } },
    { kind: 'arithmetic', k2: 1, k3: -0.5, backdrop: { kind: 'erode', radius: 1 } },
    { kind: 'transfer', green: [1, 0] },
    { kind: 'convolve', weights: [1, -1], columns: 2, bias: 0.5, keepsAlpha: true },
    { kind: 'displace', scale: 5, map: { kind: 'turbulence', frequency: 0.2, seed: 3 } },
    { kind: 'fractal-noise', frequency: 0.1, octaves: 2, stitch: new Rect(0, 0, 16, 16) },
    { kind: 'diffuse-light', light: { kind: 'distant', azimuth: 1, elevation: 1 } },
    { kind: 'diffuse-light', light: { kind: 'point', position }, color: 'pink' },
    { kind: 'specular-light', light: { kind: 'spot', position, target: { x: 8, y: 8, z: 0 } }, shininess: 3 },
    { kind: 'tile', tile: new Rect(0, 0, 7, 7) },
  ];
  nodes.forEach((node, index) => {
    canvas.setTransform(Transform.translation(16 * (index % 4), 16 * (index >> 2)));
    const filter = new FilterGraph(node, { region: new Rect(0, 0, 16, 16) });
    canvas.fillRect(4, 4, 8, 8, Paint.color('tomato').with({ filter }));
  });
  canvas.fillRect(16, 0, 16, 16, dot.toPaint({ tile: new Rect(1, 1, 6, 6), transform: Transform.rotation(0.4) }));
}
