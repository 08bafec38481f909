// Builds a program: a list of stages with their parameters, bound to lowp or highp functions once it is complete.
import type { Transform } from '../geometry/transform';
import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { STEP_HEADER_BYTES, Stage } from '../kernel/layout';

const HEADER_WORDS = STEP_HEADER_BYTES / 4;
/** Room for the longest program, which has a dozen stages. */
const MAX_BYTES = 1024;

/** The work of a stage on one tile, in lowp and in highp. */
const STAGE_WORK = [6, 14];
/** For the stages that do much more than others, how many times as much. */
const STAGE_WEIGHTS: Partial<Record<Stage, number>> = {
  [Stage.gradientStops]: 8,
  [Stage.bilinear]: 6,
  [Stage.bicubic]: 24,
  [Stage.layer]: 2,
  [Stage.softLight]: 6,
  [Stage.hue]: 12,
  [Stage.saturation]: 12,
  [Stage.colorBlend]: 8,
  [Stage.luminosity]: 8,
};

const bytes = new Uint8Array(MAX_BYTES);
const ints = new Int32Array(bytes.buffer);
const floats = new Float32Array(bytes.buffer);
const doubles = new Float64Array(bytes.buffer);

/** Only one is being built at a time: they share their scratch. */
export class Program {
  readonly stages: Stage[] = [];
  /** Set when a stage's parameters are beyond its lowp form. */
  exceedsLowp = false;
  private wordCount = 0;
  private weight = 0;

  constructor(readonly kernel: Kernel) {}

  /** Adds a stage with room for this many 32-bit parameters, and returns the index of the first. */
  private open(stage: Stage, parameterWords: number): number {
    const start = this.wordCount;
    this.stages.push(stage);
    this.weight += STAGE_WEIGHTS[stage] ?? 1;
    this.wordCount += HEADER_WORDS + ((parameterWords + 3) & ~3);
    ints[start + 1] = 4 * (this.wordCount - start);
    return start + HEADER_WORDS;
  }

  add(stage: Stage, parameters: readonly number[] = []): void {
    const at = this.open(stage, parameters.length);
    for (let i = 0; i < parameters.length; i++) floats[at + i] = parameters[i];
  }

  addWithInts(stage: Stage, parameters: readonly number[]): void {
    const at = this.open(stage, parameters.length);
    for (let i = 0; i < parameters.length; i++) ints[at + i] = parameters[i];
  }

  addWithMatrix(stage: Stage, { a, b, c, d, e, f }: Transform): void {
    const at = this.open(stage, 12) / 2;
    doubles[at] = a;
    doubles[at + 1] = c;
    doubles[at + 2] = e;
    doubles[at + 3] = b;
    doubles[at + 4] = d;
    doubles[at + 5] = f;
  }

  get fitsLowp(): boolean {
    return !this.exceedsLowp && this.stages.every((stage) => this.kernel.exports.stageEntry(stage, false) !== 0);
  }

  /** What a tile costs, in the units of a budget. */
  tileWork(highp: boolean): number {
    return this.weight * STAGE_WORK[Number(highp)];
  }

  /** Copies the program into the arena. */
  store(highp: boolean): Address {
    const { kernel, wordCount } = this;
    for (let index = 0, at = 0; at < wordCount; at += ints[at + 1] / 4)
      ints[at] = kernel.exports.stageEntry(this.stages[index++], highp);
    ints[wordCount] = 0;
    const address = kernel.exports.allocate(4 * wordCount + 4);
    const memory = kernel.ints;
    for (let i = 0; i <= wordCount; i++) memory[(address >> 2) + i] = ints[i];
    return address;
  }
}

/** What a colour source adds up to. */
export type SourceAlpha = 'opaque' | 'translucent' | 'nothing';
