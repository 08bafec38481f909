// A graph under one transform: its operations, and the boxes of pixels that pass between them.
import { imageWork } from '../canvas/work';
import type { Rect } from '../geometry/rect';
import type { Transform } from '../geometry/transform';
import { type Box, NOWHERE, boxArea, isEmptyBox, uniteBoxes } from '../support/box';
import { blend, flood, merge, offset, picture, plain } from './drawn';
import { tile } from './edges';
import { lighting } from './lighting';
import { convolve, displace, morphology } from './neighbourhood';
import { type Operation, type Place, pixelsOf, unionOf, within } from './operation';
import { arithmetic, transfer } from './pointwise';
import { FIRST_STEP, SOURCE, SOURCE_ALPHA, type Step } from './steps';
import { noise } from './turbulence';

function operationOf({ settings, inputs }: Step, place: Place): Operation {
  switch (settings.kind) {
    case 'blur':
    case 'drop-shadow':
    case 'color-matrix':
      return plain(settings, place);
    case 'offset':
      return offset(settings, place);
    case 'flood':
      return flood(settings);
    case 'picture':
      return picture(settings, place);
    case 'blend':
      return blend(settings);
    case 'merge':
      return merge(inputs.length);
    case 'arithmetic':
      return arithmetic(settings);
    case 'transfer':
      return transfer(settings);
    case 'convolve':
      return convolve(settings, place);
    case 'dilate':
    case 'erode':
      return morphology(settings, place);
    case 'displace':
      return displace(settings, place);
    case 'turbulence':
    case 'fractal-noise':
      return noise(settings, place);
    case 'diffuse-light':
    case 'specular-light':
      return lighting(settings, place);
    case 'tile':
      return tile(settings, place);
  }
}

/** Lists of boxes here are by the number of a result. */
export class Plan {
  readonly operations: readonly Operation[];
  /** Outside these, results are transparent. */
  readonly crops: readonly Box[];

  constructor(
    readonly steps: readonly Step[],
    readonly region: Rect | undefined,
    readonly transform: Transform,
  ) {
    const whole = pixelsOf(region, transform);
    this.operations = steps.map((step) => operationOf(step, { transform, region: whole, isLinear: step.linearLight }));
    this.crops = [whole, whole, ...steps.map(({ crop }) => (crop ? within(pixelsOf(crop, transform), whole) : whole))];
  }

  /** What it costs to make a box of a result, in the units of a budget. */
  workOf(number: number, box: Box): number {
    return imageWork(box) + boxArea(box) * (this.operations[number - FIRST_STEP]?.cost ?? 0);
  }

  /** Where each result can have ink, if the source has it only in `ink`. */
  reaches(ink: Box): Box[] {
    const boxes = [SOURCE, SOURCE_ALPHA].map((number) => within(ink, this.crops[number]));
    this.steps.forEach(({ inputs }, index) => {
      const { reach = unionOf } = this.operations[index];
      boxes.push(within(reach(inputs.map((input) => boxes[input])), this.crops[FIRST_STEP + index]));
    });
    return boxes;
  }

  /** What is read of each result to make `output`. Nothing outside `limits` need be. */
  needs(output: Box, limits: readonly Box[]): Box[] {
    const boxes = limits.map(() => NOWHERE);
    const ask = (number: number, box: Box): void => {
      boxes[number] = uniteBoxes(boxes[number], within(box, limits[number]));
    };
    ask(boxes.length - 1, output);
    for (let index = this.steps.length - 1; index >= 0; index--) {
      const box = boxes[FIRST_STEP + index];
      if (isEmptyBox(box)) continue;
      const first = this.operations[index].needs?.(box) ?? box;
      this.steps[index].inputs.forEach((input, place) => ask(input, place === 0 ? first : box));
    }
    ask(SOURCE, boxes[SOURCE_ALPHA]);
    return boxes;
  }
}
