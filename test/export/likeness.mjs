// How far a viewer's picture is from ours. Viewers smooth edges and sample images each in their own way, so both are
// softened first, and a pixel counts as wrong only if nothing within a pixel of it has nearly its colour.

const FAR_LEVELS = 24;

/** The mean of each byte and those `step` before and after it, within runs of `span` bytes. */
function smoothed(from, step, span) {
  const to = new Uint8Array(from.length);
  for (let start = 0; start < from.length; start += span) {
    for (let at = start, end = start + span; at < end; at++)
      to[at] = (from[at - step >= start ? at - step : at] + from[at] + from[at + step < end ? at + step : at] + 1) / 3;
  }
  return to;
}

export function softened({ width, height, data }) {
  return { width, height, data: smoothed(smoothed(data, 4, 4 * width), 4 * width, data.length) };
}

function isStray({ data }, { width, height, data: other }, at) {
  const [x, y] = [(at >> 2) % width, ((at >> 2) / width) | 0];
  let [low, high] = [255, 0];
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
      const value = other[4 * (row * width + column) + (at & 3)];
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  return data[at] < low - FAR_LEVELS || data[at] > high + FAR_LEVELS;
}

/** Each is softened. With two references, a byte may be anywhere between theirs. Gives levels, and per cent of pixels. */
export function mismatch(found, [first, second = first]) {
  let [total, wrongCount] = [0, 0];
  for (let pixel = 0; pixel < found.data.length; pixel += 4) {
    let isWrong = false;
    for (let at = pixel; at < pixel + 3; at++) {
      const a = found.data[at] - first.data[at];
      const b = found.data[at] - second.data[at];
      const apart = a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
      total += apart;
      isWrong ||= apart > FAR_LEVELS && (isStray(found, first, at) || isStray(first, found, at));
    }
    if (isWrong) wrongCount++;
  }
  const pixelCount = found.width * found.height;
  return { mean: total / (3 * pixelCount), wrong: (100 * wrongCount) / pixelCount };
}
