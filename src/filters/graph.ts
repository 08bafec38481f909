import { type GraphEngine, type GraphSource, type PictureCounter, setGraphReader } from '../canvas/graph';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { Color } from '../color/color';
import { GraphFilter } from '../paint/filter';
import { finiteRect } from '../paint/pattern';
import { type Box, NOWHERE, growBox, isEmptyBox } from '../support/box';
import { flag } from '../support/checks';
import { Evaluation, isModest } from './evaluate';
import type { FilterNode } from './nodes';
import { type Image, REACHABLE, drawn, scalesOf, within } from './operation';
import { Plan } from './plan';
import { FIRST_STEP, SOURCE, type Step, nodeOfSteps, stepsOf } from './steps';

/** What holds for all of a graph's nodes. */
export interface FilterGraphOptions {
  /** The source and every result are transparent outside it. Default none. */
  readonly region?: Rect;
  /** Whether nodes work on linear light, as in SVG, and not on sRGB. Default false. */
  readonly linearLight?: boolean;
}

/** Whether a step needs the axes of user space to be those of the pixels. */
function isAxial({ settings }: Step): boolean {
  if (settings.kind === 'blur' || settings.kind === 'drop-shadow') return settings.sigma !== settings.sigmaY;
  return ['convolve', 'dilate', 'erode', 'tile'].includes(settings.kind);
}

/** The whole pixels that resampling a box touches. */
function moved(box: Box, transform: Transform): Box {
  if (transform === Transform.IDENTITY || isEmptyBox(box)) return box;
  const { x0, y0, x1, y1 } = growBox(within(box, REACHABLE), 1);
  return within(growBox(new Rect(x0, y0, x1, y1).transformedBounds(transform), 1), REACHABLE);
}

/** An immutable filter of many steps, which a layer or a paint can take. It stays vector in a Picture. */
export class FilterGraph extends GraphFilter implements GraphEngine {
  /** @internal */
  readonly stored: { readonly steps: readonly Step[]; readonly region: Rect | undefined };

  /** `output` is the node whose result is shown. The nodes are checked and copied now. */
  constructor(output: FilterNode, { region, linearLight = false }: FilterGraphOptions = {}) {
    super();
    const steps = stepsOf(output, flag('linearLight', linearLight));
    this.stored = { steps, region: region && finiteRect('region', region).abs() };
    setGraphReader(readGraph);
  }

  /**
   * Under a turn or a skew, steps that follow the axes work on upright pixels, which are then drawn turned. Null if the
   * transform is flat.
   */
  private placed(transform: Transform): { plan: Plan; toDevice: Transform; toPixels: Transform } | null {
    const { steps, region } = this.stored;
    const inverse = transform.inverse();
    if (inverse === null) return null;
    if ((transform.b === 0 && transform.c === 0) || !steps.some(isAxial))
      return { plan: new Plan(steps, region, transform), toDevice: Transform.IDENTITY, toPixels: Transform.IDENTITY };
    const upright = Transform.scaling(...scalesOf(transform));
    const toPixels = upright.concat(inverse);
    const toDevice = toPixels.inverse();
    return toDevice && { plan: new Plan(steps, region, upright), toDevice, toPixels };
  }

  /** @internal */
  recolored(color: (color: Color) => Color, picture: (picture: object) => object): GraphFilter {
    const steps = this.stored.steps.map(({ settings, ...rest }) => {
      const changes =
        'color' in settings
          ? { color: color(settings.color as Color) }
          : 'picture' in settings
            ? { picture: picture(settings.picture) }
            : {};
      return { ...rest, settings: { ...settings, ...changes } };
    });
    return Object.assign(Object.create(this), { stored: { ...this.stored, steps } });
  }

  /** @internal */
  inputBox(output: Box, transform: Transform): Box {
    const placed = this.placed(transform);
    if (placed === null) return NOWHERE;
    const { plan, toDevice, toPixels } = placed;
    return moved(plan.needs(moved(output, toPixels), plan.crops)[SOURCE], toDevice);
  }

  /** @internal */
  outputBox(input: Box, transform: Transform): Box {
    const placed = this.placed(transform);
    return placed ? moved(placed.plan.reaches(moved(input, placed.toPixels)).at(-1)!, placed.toDevice) : NOWHERE;
  }

  /** @internal */
  work(output: Box, ink: Box, transform: Transform, countPicture: PictureCounter): number {
    const placed = this.placed(transform);
    if (placed === null) return 0;
    const { plan, toPixels } = placed;
    const box = moved(output, toPixels);
    return plan.needs(box, plan.reaches(moved(ink, toPixels))).reduce((sum, needed, number) => {
      if (isEmptyBox(needed)) return sum;
      const made = isModest(needed, box) ? needed : box;
      const settings = plan.steps[number - FIRST_STEP]?.settings;
      if (settings?.kind === 'picture') countPicture(settings.picture, made, plan.transform);
      return sum + plan.workOf(number, made);
    }, 0);
  }

  /** @internal */
  run(output: Box, transform: Transform, source: GraphSource): Image {
    const placed = this.placed(transform);
    if (placed === null) return null;
    const { plan, toDevice, toPixels } = placed;
    const evaluation = new Evaluation(plan, source, toPixels);
    const image = evaluation.output(moved(output, toPixels));
    evaluation.release();
    if (image === null || toDevice === Transform.IDENTITY) return image;
    const box = within(moved(image.pixmap.boxAt(image.x, image.y), toDevice), output);
    if (isEmptyBox(box)) return null;
    return drawn(source.rasterizer, box, (canvas) => source.rasterizer.drawImage(canvas.device, image, toDevice));
  }
}

/** The graph of what `stored` was, which is checked as a caller's own nodes are. */
export function readGraph(stored: unknown): FilterGraph {
  const { steps, region } = stored as FilterGraph['stored'];
  return new FilterGraph(nodeOfSteps(steps), { region });
}
