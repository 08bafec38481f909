import { Path2D, createCanvas } from 'inkstrip/canvas2d';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, skipsBrowser } from '../support/chromium.mjs';
import { difference, premultiply, saveDifference } from '../support/pictures';
import { runRandomCalls } from './random-calls.mjs';
import { CREATE_CANVAS, pageWithSampleFont } from './sample-page';

const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 200) }, (_, i) => i + 1);
/** Pictures that differ for a reason in docs/canvas2d.md. */
const KNOWN = {
  62: 'after roundRect with a negative size, Chromium goes on from the flipped corner',
  116: 'Chromium forgets a subpath that is closed with one point',
  150: 'Chromium squeezes a gradient with the text that it fills',
};
const pictureOf = ({ pixels }) => premultiply({ width: 64, height: 64, data: pixels });

describe.skipIf(skipsBrowser)('random call sequences, beside Chromium', () => {
  let browser, ours, theirs;

  beforeAll(async () => {
    browser = await launchChromium();
    const page = await pageWithSampleFont(browser);
    theirs = JSON.parse(
      await page.evaluate(
        `JSON.stringify([${SEEDS}].map((seed) => (${runRandomCalls})(seed, ${CREATE_CANVAS}, Path2D)))`,
      ),
    );
    ours = SEEDS.map((seed) => runRandomCalls(seed, createCanvas, Path2D));
  });
  afterAll(() => browser?.close());

  test('give the same values and exceptions', () => {
    const disagreements = ours.flatMap(({ log }, i) =>
      log.flatMap((line, step) => (line === theirs[i].log[step] ? [] : `${line} | ${theirs[i].log[step]}`)),
    );
    // Chromium sometimes reads letterSpacing back as an empty string, which the standard does not allow.
    expect(disagreements.filter((line) => !/\| letterSpacing\(.*\) $/.test(line))).toEqual([]);
  });

  test('give the same pictures, but for edge filtering', () => {
    const apart = SEEDS.flatMap((seed, i) => {
      const pictures = [pictureOf(ours[i]), pictureOf(theirs[i])];
      const { mean, farShare } = difference(...pictures, 96);
      return (mean <= 2.5 && farShare <= 0.01) || seed in KNOWN
        ? []
        : `${saveDifference(`calls ${seed}`, ...pictures)} ${mean.toFixed(1)} ${farShare.toFixed(3)}`;
    });
    expect(apart).toEqual([]);
  });
});
