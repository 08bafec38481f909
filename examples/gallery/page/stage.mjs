// A stage is a box that holds one <canvas>, with one pixel for each of the screen's.

/** Calls `listener` when `element` comes within `margin` of the viewport, and when it leaves. */
export function watchVisible(element, listener, margin = '300px') {
  const observer = new IntersectionObserver((entries) => listener(entries.at(-1).isIntersecting), {
    rootMargin: margin,
  });
  observer.observe(element);
}

function watchDensity(listener) {
  const changed = () => {
    watchDensity(listener);
    listener();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true });
}

/** Calls `listener` with the stage's size in device pixels: first when it nears the viewport, then on each change. */
export function watchStage(stage, listener) {
  let [isNear, reported] = [false, ''];
  function check() {
    if (!isNear) return;
    const box = stage.getBoundingClientRect();
    const [width, height] = [box.width, box.height].map((length) => Math.floor(length * devicePixelRatio));
    const key = `${width} ${height} ${devicePixelRatio}`;
    if (width === 0 || height === 0 || key === reported) return;
    reported = key;
    listener({ width, height, pixelRatio: devicePixelRatio });
  }
  watchVisible(stage, (isVisible) => {
    isNear = isVisible;
    check();
  });
  new ResizeObserver(check).observe(stage);
  watchDensity(check);
}

/** Sizes the stage's canvas in device pixels, so that the browser does not resample it. */
export function contextOf(stage, width, height) {
  const canvas = stage.querySelector('canvas');
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.style.width = `${width / devicePixelRatio}px`;
  canvas.style.height = `${height / devicePixelRatio}px`;
  return canvas.getContext('2d');
}

export function show(stage, { width, height, data }) {
  contextOf(stage, width, height).putImageData(new ImageData(data, width, height), 0, 0);
}

/** Fills each `<output name>` of a section. */
export function report(section, values) {
  for (const [name, value] of Object.entries(values)) section.querySelector(`output[name=${name}]`).value = value;
}

/** A section's inputs, by name. */
export function controlsOf(section) {
  const controls = section.querySelectorAll('input[name], select[name], button[name]');
  return Object.fromEntries(Array.from(controls, (control) => [control.name, control]));
}
