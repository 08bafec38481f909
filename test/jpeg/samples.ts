// JPEG files, and ways to take them apart.
import { readFileSync, readdirSync } from 'node:fs';
import { Pixmap } from 'inkstrip';

const FOLDER = new URL('files/', import.meta.url);

export const JPEG_NAMES = readdirSync(FOLDER).filter((name) => name.endsWith('.jpg'));
export const readJpeg = (name) => readFileSync(new URL(name, FOLDER));
export const ROCKET = readFileSync(new URL('../../examples/assets/rocket.jpg', import.meta.url));

/** The offsets of a marker. None of the samples has one by chance. */
export function markerOffsets(file, marker) {
  return [...file.keys()].filter((at) => file[at] === 0xff && file[at + 1] === marker);
}

export function segment(marker, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
  return Buffer.concat([Buffer.of(0xff, marker, (body.length + 2) >> 8, body.length + 2), body]);
}

/** The file with more bytes after its first marker. */
export const withSegments = (file, ...segments) => Buffer.concat([file.subarray(0, 2), ...segments, file.subarray(2)]);

export const withOrientation = (file, orientation) =>
  withSegments(file, segment(0xe1, 'Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0', [orientation, 0, 0]));

export function paintedPixmap(width, height, colorAt) {
  const pixmap = new Pixmap(width, height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) pixmap.data.set([...colorAt(x, y), 255], 4 * (y * width + x));
  return pixmap;
}

/** The mean of each whole square of pixels. */
export function averaged({ width, height, data }, side) {
  return paintedPixmap(Math.floor(width / side), Math.floor(height / side), (x, y) =>
    [0, 1, 2].map((channel) => {
      let sum = 0;
      for (let i = 0; i < side * side; i++)
        sum += data[4 * ((y * side + Math.floor(i / side)) * width + x * side + (i % side)) + channel];
      return Math.round(sum / side / side);
    }),
  );
}
