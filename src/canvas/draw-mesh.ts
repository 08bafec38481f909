// Draws a mesh as one aliased fill for each triangle, each with its own program.
import { Path } from '../geometry/path';
import { Transform } from '../geometry/transform';
import { Stage } from '../kernel/layout';
import { premultiplied } from '../color/color';
import type { Paint } from '../paint/paint';
import { addSourceStages, finishBrush } from '../pipeline/brush';
import { Program } from '../pipeline/program';
import { type SpanOutput, coverFill } from '../coverage/cover';
import type { Target } from '../coverage/target';
import { type Box, growBox, intersectBoxes, isEmptyBox } from '../support/box';
import { shadeToImage } from './custom-shader';
import type { DrawState } from './device';
import type { Mesh } from './mesh';

/** The map from the unit triangle to three of these points. */
function triangleFrame(points: Float64Array, [first, second, third]: Uint32Array): Transform {
  const [x, y] = [points[2 * first], points[2 * first + 1]];
  return new Transform(
    points[2 * second] - x,
    points[2 * second + 1] - y,
    points[2 * third] - x,
    points[2 * third + 1] - y,
    x,
    y,
  );
}

/** Texture coordinates that lie on a line have no inverse, so they are spread by this much. */
const TEXTURE_SPREAD = 1e-4;

function textureToUnit(frame: Transform): Transform | null {
  const { a, b, c, d, e, f } = frame;
  const spread = (sign: number): Transform | null =>
    new Transform(a + TEXTURE_SPREAD, b, c, d + sign * TEXTURE_SPREAD, e, f).inverse();
  return frame.inverse() ?? spread(1) ?? spread(-1);
}

export function drawMesh(
  target: Target,
  bounds: Box,
  mesh: Mesh,
  paint: Paint,
  { transform, clip, globalAlpha }: DrawState,
): void {
  const { positions, colors, textureCoordinates, triangles } = mesh;
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = triangles.subarray(first, first + 3);
    const path = new Path();
    for (const vertex of corners) path.lineTo(positions[2 * vertex], positions[2 * vertex + 1]);
    const visible = intersectBoxes(growBox(path.controlBounds().transformedBounds(transform), 1), bounds);
    const unitToDevice = transform.concat(triangleFrame(positions, corners));
    const deviceToUnit = unitToDevice.inverse();
    if (deviceToUnit === null || isEmptyBox(visible)) continue;
    const toUnit = textureCoordinates && textureToUnit(triangleFrame(textureCoordinates, corners));
    const paintToDevice = toUnit ? unitToDevice.concat(toUnit) : transform;
    let { shader } = paint;
    if (shader.kind === 'custom') {
      const box = target.visibleBox(visible, clip);
      const cover = (output: SpanOutput): void => coverFill(output, path, transform, 'nonzero', false);
      const covered = isEmptyBox(box) ? [] : target.survey(box, clip, cover);
      if (covered.length === 0) continue;
      [shader] = shadeToImage(shader, paintToDevice, covered);
    }

    const view = target.view(bounds, clip);
    if (view.isEmpty) return;
    const program = new Program(view.kernel);
    const source = addSourceStages(
      program,
      shader,
      shader === paint.shader ? paintToDevice : Transform.IDENTITY,
      visible,
    );
    if (source === 'nothing') continue;
    if (colors) {
      const [origin, alongX, alongY] = Array.from(corners, (vertex) => premultiplied(colors[vertex], 1));
      const rise = (to: number[]): number[] => to.map((value, channel) => value - origin[channel]);
      program.addWithMatrix(Stage.coordinates, deviceToUnit);
      program.add(Stage.vertexColors, [...origin, ...rise(alongX), ...rise(alongY)]);
    }
    finishBrush(program, colors ? 'translucent' : source, paint.settings, paint.settings.opacity * globalAlpha);
    coverFill(view, path, transform, 'nonzero', false);
  }
}
