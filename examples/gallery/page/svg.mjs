// Draws a dropped or chosen SVG file. One that fails leaves the last picture in place.
import { DrawingWorker } from './drawing-worker.mjs';
import sample from './sample.svg';
import { controlsOf, report, show, watchStage } from './stage.mjs';

const MAX_FILE_MIB = 64;
const MAX_WARNINGS = 50;

export function start(section) {
  const stage = section.querySelector('.stage');
  const { picker } = controlsOf(section);
  const worker = new DrawingWorker('svg-worker.js');
  let shownFile = new File([sample], 'sample.svg');
  let [wantedFile, size] = [shownFile, undefined];

  function showError(message) {
    section.querySelector('.error').textContent = message;
  }

  function showWarnings(warnings) {
    const lines = warnings.slice(0, MAX_WARNINGS);
    if (warnings.length > lines.length) lines.push(`And ${warnings.length - lines.length} more`);
    const items = lines.map((textContent) => Object.assign(document.createElement('li'), { textContent }));
    section.querySelector('.warnings').replaceChildren(...items);
  }

  async function draw() {
    if (!size) return;
    const file = wantedFile;
    report(section, { status: `Drawing ${file.name}…` });
    const reply = await worker.run({ file, ...size });
    if (!reply) return;
    if (!reply.image) {
      wantedFile = shownFile;
      showError(`${file.name}: ${reply.error}`);
      report(section, { status: `Still showing ${shownFile.name}` });
      return;
    }
    const { image, warnings, milliseconds } = reply;
    shownFile = file;
    show(stage, image);
    showWarnings(warnings);
    report(section, {
      status: `${file.name}: ${image.width} × ${image.height} pixels, drawn in ${milliseconds.toFixed(0)} ms`,
    });
  }

  function open(file) {
    if (!file) return showError('That was not a file. Drop an .svg or .svgz file.');
    if (file.size > MAX_FILE_MIB * 2 ** 20) return showError(`${file.name} is larger than ${MAX_FILE_MIB} MiB.`);
    showError('');
    wantedFile = file;
    draw();
  }

  picker.addEventListener('change', () => {
    if (picker.files.length > 0) open(picker.files[0]);
    // The same file can then be chosen again after an edit.
    picker.value = '';
  });
  section.addEventListener('dragover', () => stage.classList.add('receiving'));
  section.addEventListener('dragleave', () => stage.classList.remove('receiving'));
  section.addEventListener('drop', ({ dataTransfer }) => {
    stage.classList.remove('receiving');
    open(dataTransfer.files[0]);
  });
  watchStage(stage, (newSize) => {
    size = newSize;
    draw();
  });
}
