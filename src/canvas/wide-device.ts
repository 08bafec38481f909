// The device of a Display P3 canvas. It converts each draw's colours, and hands them to a device that takes them as they are.
import type { ColorSpace } from '../color/space';
import type { FullFilter } from '../paint/filter';
import type { Paint } from '../paint/paint';
import type { Pixmap } from '../pixmap/pixmap';
import type { PlacedPixmap } from '../coverage/surface';
import type { Box } from '../support/box';
import { remembered } from '../support/remembered';
import { colorInP3, shaderInP3 } from './convert-paint';
import { Device, type DrawState, type Drawing, type LayerStyle } from './device';
import { engineOf } from './graph';
import type { Mesh } from './mesh';
import type { Recording } from './picture-paint';
import { RasterDevice } from './raster-device';

/** The same picture, whose draws are converted when it is replayed. */
const pictureInP3 = /* @__PURE__ */ remembered((picture: object): object => {
  const replayOn: Recording['replayOn'] = (device, state) =>
    (picture as Recording).replayOn(new WideDevice(device), state);
  return Object.assign(Object.create(picture), { replayOn });
});

function convertPaint(paint: Paint): Paint {
  const { shader } = paint;
  return paint.withShader(
    shader.kind === 'picture' ? { ...shader, picture: pictureInP3(shader.picture) } : shaderInP3(shader),
  );
}

function filterInP3(filter: FullFilter): FullFilter {
  if (filter.kind === 'graph') return { ...filter, graph: engineOf(filter).recolored(colorInP3, pictureInP3) };
  return filter.kind === 'drop-shadow' ? { ...filter, color: colorInP3(filter.color) } : filter;
}

const meshInP3 = /* @__PURE__ */ remembered((mesh: Mesh): Mesh =>
  Object.assign(Object.create(Object.getPrototypeOf(mesh)), mesh, { colors: mesh.colors?.map(colorInP3) ?? null }),
);

class WideDevice extends Device {
  readonly isRecording = false;
  override readonly colorSpace = 'display-p3';
  readonly width: number;
  readonly height: number;

  constructor(private readonly inner: Device) {
    super();
    this.width = inner.width;
    this.height = inner.height;
  }

  get bounds(): Box {
    return this.inner.bounds;
  }

  draw(drawing: Drawing, paint: Paint, state: DrawState): void {
    const converted = convertPaint(paint);
    this.inner.draw(
      drawing.kind === 'mesh' ? { kind: 'mesh', mesh: meshInP3(drawing.mesh) } : drawing,
      converted,
      state,
    );
  }

  pushLayer(style: LayerStyle, state: DrawState): void {
    this.inner.pushLayer({ ...style, filters: style.filters.map(filterInP3) }, state);
  }

  popLayer(): void {
    this.inner.popLayer();
  }

  flush(): Pixmap {
    return this.inner.flush();
  }
}

/** Makes a device that knows nothing of colour spaces draw in one. */
export function deviceIn(colorSpace: ColorSpace, device: RasterDevice): Device {
  return colorSpace === 'srgb' ? device : new WideDevice(device);
}

/** The device that draws on these pixels, in their colour space. */
export function deviceOver(pixels: PlacedPixmap, isBlank: boolean): Device {
  return deviceIn(pixels.pixmap.colorSpace, RasterDevice.over(pixels, isBlank));
}
