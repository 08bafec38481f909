// Moves ovals by pointer and by keyboard. Each has a button of its own shape over the canvas.
import { ZOOM, drawOvals } from './ovals-view.mjs';
import { controlsOf, report, show, watchStage } from './stage.mjs';

/** The middle as shares of the stage, the radii in raster pixels, and degrees. Small ones come last, to be on top. */
const LAYOUT = [
  [0.36, 0.38, 12, 6, 35],
  [0.54, 0.48, 11, 4.5, -45],
  [0.78, 0.2, 5, 5, 0],
  [0.66, 0.84, 9, 2, 10],
  [0.3, 0.32, 3.5, 2.5, 0],
];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const DEGREE = Math.PI / 180;

const clamp = (value, limit) => Math.min(Math.max(value, 0), limit);

export function start(section) {
  const stage = section.querySelector('.stage');
  const sliders = controlsOf(section);
  const [ovals, handles] = [[], []];
  let [size, selected] = [undefined, 0];

  function draw() {
    if (!size) return;
    ovals.forEach((oval, index) => {
      oval.centerX = clamp(oval.centerX, stage.clientWidth / ZOOM);
      oval.centerY = clamp(oval.centerY, stage.clientHeight / ZOOM);
      handles[index].classList.toggle('selected', index === selected);
      Object.assign(handles[index].style, {
        left: `${ZOOM * oval.centerX}px`,
        top: `${ZOOM * oval.centerY}px`,
        width: `${2 * ZOOM * oval.radiusX}px`,
        height: `${2 * ZOOM * oval.radiusY}px`,
        rotate: `${oval.angle}rad`,
      });
      handles[index].firstChild.style.rotate = `${-oval.angle}rad`;
    });
    const { image, figures } = drawOvals(ovals, size);
    const { centerX, centerY } = ovals[selected];
    show(stage, image);
    report(section, { ...figures, position: `Oval ${selected + 1} at ${centerX.toFixed(1)}, ${centerY.toFixed(1)}` });
  }

  function select(index) {
    selected = index;
    sliders.radiusX.value = ovals[index].radiusX;
    sliders.radiusY.value = ovals[index].radiusY;
    sliders.angle.value = ovals[index].angle / DEGREE;
    draw();
  }

  function createHandle(oval, index) {
    const handle = Object.assign(document.createElement('button'), { className: 'oval' });
    handle.append(Object.assign(document.createElement('span'), { textContent: index + 1 }));
    handle.setAttribute('aria-label', `Oval ${index + 1}`);
    handle.setAttribute('aria-describedby', 'ovals-help');
    let grip;
    handle.addEventListener('focus', () => select(index));
    handle.addEventListener('pointerdown', ({ pointerId, pageX, pageY }) => {
      handle.setPointerCapture(pointerId);
      grip = { x: oval.centerX - pageX / ZOOM, y: oval.centerY - pageY / ZOOM };
      select(index);
    });
    handle.addEventListener('pointermove', ({ pointerId, pageX, pageY }) => {
      if (!handle.hasPointerCapture(pointerId)) return;
      Object.assign(oval, { centerX: grip.x + pageX / ZOOM, centerY: grip.y + pageY / ZOOM });
      draw();
    });
    handle.addEventListener('keydown', (event) => {
      if (!ARROWS[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const [stepX, stepY] = ARROWS[event.key].map((sign) => sign * (event.shiftKey ? 0.1 : 1));
      Object.assign(oval, { centerX: oval.centerX + stepX, centerY: oval.centerY + stepY });
      select(index);
    });
    return handle;
  }

  function placeOvals() {
    for (const [shareX, shareY, radiusX, radiusY, degrees] of LAYOUT) {
      const centerX = Math.round((shareX * stage.clientWidth) / ZOOM);
      const centerY = Math.round((shareY * stage.clientHeight) / ZOOM);
      ovals.push({ centerX, centerY, radiusX, radiusY, angle: degrees * DEGREE });
    }
    handles.push(...ovals.map(createHandle));
    stage.append(...handles);
  }

  placeOvals();
  section.addEventListener('input', ({ target: { name, valueAsNumber } }) => {
    ovals[selected][name] = valueAsNumber * (name === 'angle' ? DEGREE : 1);
    draw();
  });
  watchStage(stage, (newSize) => {
    size = newSize;
    select(selected);
  });
}
