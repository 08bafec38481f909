// The scenes on the other canvases. Each engine and scene gets a process, in which it takes turns with native Skia.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { kits } from '../engines.mjs';
import { geometricMean, meanDifference, printTable, race } from '../measure.mjs';
import { frameOf, scenes } from '../scenes.mjs';
import { peers } from './kits.mjs';

const [ours, skia] = kits;
/** A picture that is further than this from Skia's, per byte, is not the same work. */
const MAX_DIFFERENCE = 12;
const TIME_LIMIT_SECONDS = 60;

async function measure(engine, scene) {
  const kit = engine === 'inkstrip' ? ours : { ...ours, engine: await peers[engine]() };
  const frames = [kit, skia].map((each) => frameOf(scenes[scene], each));
  if (!(meanDifference(...frames.map((frame) => frame(0))) <= MAX_DIFFERENCE)) return 'wrong';
  const [own, reference] = await race(frames, { minRounds: 4 });
  return reference / own;
}

function measureApart(engine, scene) {
  const options = { encoding: 'utf8', timeout: 1000 * TIME_LIMIT_SECONDS };
  const { status, stdout, error } = spawnSync(process.execPath, [import.meta.filename, engine, scene], options);
  return status === 0
    ? JSON.parse(stdout.trim().split('\n').at(-1))
    : error?.code === 'ETIMEDOUT'
      ? 'too slow'
      : 'fails';
}

if (process.argv.length > 2) {
  console.log(JSON.stringify(await measure(...process.argv.slice(2))));
} else {
  const options = { cwd: import.meta.dirname, stdio: ['ignore', 2, 2] };
  if (!existsSync(new URL('node_modules', import.meta.url)))
    execFileSync('npm', ['install', '--ignore-scripts', '--no-package-lock', '--no-audit', '--no-fund'], options);
  execFileSync('../../compare/node-canvas/install.sh', options);
  const engines = ['inkstrip', ...Object.keys(peers)];
  const rows = Object.keys(scenes).map((scene) => [scene, ...engines.map((engine) => measureApart(engine, scene))]);
  const means = engines.map((_, column) => geometricMean(rows.map((row) => row[column + 1]).filter(Number.isFinite)));
  printTable(
    'Speed against native Skia',
    ['Scene', ...engines],
    [...rows, ['geometric mean of those drawn', ...means]],
  );
}
