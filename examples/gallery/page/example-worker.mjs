// Runs the files of examples/pictures off the main thread.
import { assetPath } from './asset-path.mjs';

async function fetchBytes(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} gave status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

self.onmessage = async ({ data: { name, width } }) => {
  try {
    const { size, assets = {}, draw } = await import(`../../pictures/${name}.mjs`);
    const loaded = await Promise.all(
      Object.entries(assets).map(async ([key, asset]) => [key, await fetchBytes(assetPath(name, key, asset))]),
    );
    const start = performance.now();
    const image = draw(Object.fromEntries(loaded), width / size.width).toImageData();
    self.postMessage({ image, milliseconds: performance.now() - start }, [image.data.buffer]);
  } catch (error) {
    self.postMessage({ error: error.message });
  }
};
