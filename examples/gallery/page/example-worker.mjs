// Runs the files of examples/pictures off the main thread.
import { assetPath } from './asset-path.mjs';
import { examplePicture, examplePixels } from './example-output.mjs';

async function fetchBytes(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} gave status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function fileOf(format, picture, title) {
  if (format === 'pdf')
    return new Blob([(await import('inkstrip/pdf')).encodePdf(picture, { title })], { type: 'application/pdf' });
  return new Blob([(await import('inkstrip/svg-export')).encodeSvg(picture, { title })], { type: 'image/svg+xml' });
}

/** With a `format` it replies with a file, and otherwise with pixels. */
self.onmessage = async ({ data: { name, width, format } }) => {
  try {
    const example = await import(`../../pictures/${name}.mjs`);
    const fetching = Object.entries(example.assets ?? {}).map(async ([key, asset]) => [
      key,
      await fetchBytes(assetPath(name, key, asset)),
    ]);
    const assets = Object.fromEntries(await Promise.all(fetching));
    if (format) return self.postMessage({ file: await fileOf(format, examplePicture(example, assets), example.title) });
    const start = performance.now();
    const image = examplePixels(example, assets, width).toImageData();
    self.postMessage({ image, milliseconds: performance.now() - start }, [image.data.buffer]);
  } catch (error) {
    self.postMessage({ error: error.message });
  }
};
