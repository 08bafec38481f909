// A graph of nodes as a list of checked steps, each after those that it reads.
import type { Rect } from '../geometry/rect';
import { finiteRect } from '../paint/pattern';
import { flag, integerBetween, oneOf, refuse } from '../support/checks';
import type { FilterInput, FilterNode } from './nodes';
import { INPUT_NAMES, type Settings, settingsOf } from './settings';

/** Results are numbered: these two, and then that of each step. */
export const [SOURCE, SOURCE_ALPHA, FIRST_STEP] = [0, 1, 2];
const SOURCES = ['source', 'source-alpha'] as const;
const KINDS = [...INPUT_NAMES.keys()].sort();
const MAX_STEPS = 2 ** 16;

export interface Step {
  readonly settings: Settings;
  /** The numbers of the results that it reads. */
  readonly inputs: readonly number[];
  readonly crop: Rect | undefined;
  readonly linearLight: boolean;
}

function inputsOf(node: FilterNode): readonly FilterInput[] {
  const names = INPUT_NAMES.get(oneOf("a filter node's kind", node?.kind as string, KINDS))!;
  if (node.kind !== 'merge')
    return names.map((name) => (node as unknown as Record<string, FilterInput>)[name] ?? 'source');
  return Array.isArray(node.inputs) ? node.inputs : refuse('inputs', 'an array', node.inputs);
}

/** The last step is that of `output`. There is no recursion, so a chain may be long. */
export function stepsOf(output: FilterNode, linearLight: boolean): Step[] {
  const steps: Step[] = [];
  /** NaN for a node whose inputs are still being visited. */
  const numbers = new Map<FilterInput, number>(SOURCES.map((name, number) => [name, number]));
  const way = [{ node: output, inputs: inputsOf(output), next: 0 }];
  numbers.set(output, NaN);
  while (way.length > 0) {
    const visit = way.at(-1)!;
    const { node, inputs } = visit;
    if (visit.next === inputs.length) {
      const crop = node.crop && finiteRect('crop', node.crop).abs();
      const isLinear = flag('linearLight', node.linearLight ?? linearLight);
      numbers.set(way.pop()!.node, FIRST_STEP + steps.length);
      steps.push({
        settings: settingsOf(node),
        inputs: inputs.map((input) => numbers.get(input)!),
        crop,
        linearLight: isLinear,
      });
      continue;
    }
    const input = inputs[visit.next++];
    if (Number.isNaN(numbers.get(input))) throw new TypeError('a filter node must not read its own result');
    if (numbers.has(input)) continue;
    if (typeof input === 'string') refuse('an input', 'a filter node, "source" or "source-alpha"', input);
    if (numbers.set(input, NaN).size > MAX_STEPS)
      throw new RangeError(`a filter graph may have at most ${MAX_STEPS} nodes`);
    way.push({ node: input, inputs: inputsOf(input), next: 0 });
  }
  return steps;
}

/** The output node of stored steps, of which nothing is trusted: `stepsOf` checks it. */
export function nodeOfSteps(steps: readonly Step[]): FilterNode {
  const results: FilterInput[] = [...SOURCES];
  if (!Array.isArray(steps)) refuse("a graph's steps", 'a list', steps);
  for (const { settings, inputs, crop, linearLight } of steps as readonly Step[]) {
    if (!settings || !Array.isArray(inputs)) throw new TypeError('a step of a graph lacks its settings or its inputs');
    const read = inputs.map((number) => results[integerBetween('an input', number, 0, results.length - 1)]);
    const named = (INPUT_NAMES.get(settings.kind) ?? []).map((name, index) => [name, read[index]]);
    results.push({ ...settings, ...Object.fromEntries(named), inputs: read, crop, linearLight });
  }
  return results.at(-1) as FilterNode;
}
