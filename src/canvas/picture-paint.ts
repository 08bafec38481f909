// A paint that repeats a Picture, as an image at the device's resolution.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { type ImageShader, imageShader } from '../paint/pattern';
import type { PictureShader } from '../paint/shader';
import { Texture } from '../pixmap/texture';
import { type Box, boxAt, growBox } from '../support/box';
import { LruCache } from '../support/lru';
import type { Device, DrawState } from './device';
import type { Rasterizer } from './far-layer';

/** What the rasterizer asks of a Picture. */
export interface Recording {
  /** @internal */
  replayOn(device: Device, state: DrawState): void;
}

/** A tile of more pixels than this is not made whole. */
const MAX_TILE_PIXELS = 1 << 21;
const MAX_TILE_SIDE = 4096;
/** Tiles are drawn one by one only where they are at least this many pixels apart. */
const MIN_DIRECT_PITCH = 128;
/** The most tiles that a box of a few pitches can touch. Rounding gives more, very far from the origin. */
const MAX_DIRECT_TILES = 1024;
export const MAX_KEPT_TILE_BYTES = 32 << 20;
const ENTRY_BYTES = 1024;

const tiles = new LruCache<string, Texture>(
  MAX_KEPT_TILE_BYTES,
  ({ width, height }) => 4 * width * height + ENTRY_BYTES,
);
const numbers = new WeakMap<object, number>();
let pictureCount = 0;

/** From the unit square to user space. */
function unitTransform({ tile, transform }: PictureShader): Transform {
  return transform.concat(new Transform(tile.width, 0, 0, tile.height, tile.x0, tile.y0));
}

/** The whole pixels that a tile is across and down, when it is made as one image. */
export function tileSize(shader: PictureShader, userToDevice: Transform): [columns: number, rows: number] {
  const { a, b, c, d } = userToDevice.concat(unitTransform(shader));
  const sides = [Math.hypot(a, b), Math.hypot(c, d)].map((side) => Math.min(Math.round(side) || 1, MAX_TILE_SIDE));
  return [sides[0], sides[1]];
}

/** From the picture's space to the pixels of a tile of this size. */
export function tileTransform(tile: Rect, columns: number, rows: number): Transform {
  return Transform.scaling(columns / tile.width, rows / tile.height).concat(Transform.translation(-tile.x0, -tile.y0));
}

/** Whether tiles are so large that only their visible parts are drawn. It does not depend on the window. */
export function hasLargeTiles(shader: PictureShader, userToDevice: Transform): boolean {
  const { a, b, c, d, determinant } = userToDevice.concat(unitTransform(shader));
  const [area, longest] = [Math.abs(determinant), Math.max(Math.hypot(a, b), Math.hypot(c, d))];
  return (area > MAX_TILE_PIXELS || longest > MAX_TILE_SIDE) && area / longest >= MIN_DIRECT_PITCH;
}

/** Where a tile's pixels are the device's, it is moved onto them, which keeps its edges sharp. */
function snapped({ a, b, c, d, e, f }: Transform): Transform | null {
  const isUnscaled = b === 0 && c === 0 && Math.abs(a - 1) + Math.abs(d - 1) < 1e-9;
  return isUnscaled ? Transform.translation(Math.ceil(e - 0.5), Math.ceil(f - 0.5)) : null;
}

/** One tile, as an image that repeats. `deviceToUser` undoes `userToDevice`. */
export function tileShader(
  shader: PictureShader,
  userToDevice: Transform,
  deviceToUser: Transform,
  rasterizer: Rasterizer,
): ImageShader {
  const { picture, tile } = shader;
  const [columns, rows] = tileSize(shader, userToDevice);
  if (!numbers.has(picture)) numbers.set(picture, pictureCount++);
  const key = [numbers.get(picture), tile.x0, tile.y0, tile.x1, tile.y1, columns, rows].join();
  let texture = tiles.get(key);
  if (texture === undefined) {
    const transform = tileTransform(tile, columns, rows);
    const box = boxAt(0, 0, columns, rows);
    const image = rasterizer.render(box, (device) =>
      (picture as Recording).replayOn(device, { transform, clip: null, globalAlpha: 1 }),
    );
    // The image is only lent.
    texture = tiles.add(key, Texture.from(image.pixmap));
  }
  const transform = unitTransform(shader).concat(Transform.scaling(1 / columns, 1 / rows));
  const onPixels = snapped(userToDevice.concat(transform));
  return imageShader(texture, {
    repeat: 'repeat',
    transform: onPixels ? deviceToUser.concat(onPixels) : transform,
    sampling: onPixels ? 'nearest' : 'bicubic',
  });
}

/** The parts of large tiles that lie in a box of device pixels. */
export function pieceShader(
  shader: PictureShader,
  userToDevice: Transform,
  deviceToUser: Transform,
  box: Box,
  rasterizer: Rasterizer,
): ImageShader {
  const { picture, tile } = shader;
  const toDevice = userToDevice.concat(shader.transform);
  const toUnit = userToDevice.concat(unitTransform(shader)).inverse() ?? Transform.scaling(0);
  const cells = growBox(new Rect(box.x0, box.y0, box.x1, box.y1).transformedBounds(toUnit), 0);
  const [columns, rows] = [cells.x1 - cells.x0, cells.y1 - cells.y0];
  // Without anti-aliasing, each pixel belongs to just one tile.
  const shape = { kind: 'path', path: tile.toPath(), fillRule: 'nonzero', antiAlias: false } as const;
  const image = rasterizer.render(box, (device) => {
    for (let index = 0; index < Math.min(columns * rows, MAX_DIRECT_TILES); index++) {
      const [column, row] = [cells.x0 + (index % columns), cells.y0 + Math.floor(index / columns)];
      const transform = toDevice.concat(Transform.translation(column * tile.width, row * tile.height));
      (picture as Recording).replayOn(device, { transform, clip: { parent: null, shape, transform }, globalAlpha: 1 });
    }
  });
  const transform = deviceToUser.concat(Transform.translation(box.x0, box.y0));
  return imageShader(Texture.adopt(image.pixmap), { transform, sampling: 'nearest' });
}
