// What a call may spend, and the meter that holds it to that. A drawing call is synchronous, so its meter need not be
// handed down: it is this thread's current one until the call returns.
import { oneOf, refuse } from './checks';

/** What one call may spend. Each limit may be `Infinity`. */
export interface Budget {
  /** The most bytes held at once, the result included. Default 1 GiB more than the result. */
  readonly memoryBytes?: number;
  /** Counted, not timed: a unit takes a desktop core about a nanosecond. Default 10^10. */
  readonly work?: number;
  /** The most time from the start of the call. Default none. */
  readonly timeoutMs?: number;
}

interface PartBudget extends Budget {
  readonly msLeft?: number;
}

/** For a call that can be given a budget. */
export interface BudgetOptions {
  readonly budget?: Budget;
}

/** A call would spend, or has spent, more than its budget. */
export class BudgetError extends RangeError {
  override readonly name: string = 'BudgetError';

  constructor(
    /** The part of the budget that was too small. */
    readonly limit: keyof Budget,
    message: string,
  ) {
    super(message);
  }
}

const FIELDS = ['memoryBytes', 'work', 'timeoutMs'];
const DEFAULT_MEMORY_BYTES = 2 ** 30;
const DEFAULT_WORK = 1e10;
/** Reading the clock costs a thousandth of this. */
const WORK_BETWEEN_CLOCK_READS = 50_000;

function limitOf(budget: Budget, name: keyof Budget, fallback: number): number {
  const value = budget[name] ?? fallback;
  return typeof value === 'number' && value >= 0 ? value : refuse(`budget.${name}`, 'a number of at least 0', value);
}

/** The account of one call. Once it has failed, every check throws the same error. */
export class Meter {
  failure: BudgetError | null = null;
  /** Held by someone who reports the total, and not each change. */
  engineBytes = 0;
  readonly hasDeadline: boolean;
  private readonly limits: Record<keyof Budget, number>;
  private readonly deadline: number;
  private work = 0;
  private heldBytes = 0;
  private nextClockRead = 0;

  /** `subject` opens the message of an error, as in "the SVG". */
  constructor(
    private readonly subject: string,
    private readonly budget: PartBudget = {},
  ) {
    if (typeof budget !== 'object' || budget === null) refuse('budget', 'an object', budget);
    // A limit that is misspelt would silently be none.
    for (const name of Object.keys(budget)) if (name !== 'msLeft') oneOf("a budget's field", name, FIELDS);
    this.limits = {
      memoryBytes: limitOf(budget, 'memoryBytes', DEFAULT_MEMORY_BYTES),
      work: limitOf(budget, 'work', DEFAULT_WORK),
      timeoutMs: limitOf(budget, 'timeoutMs', Infinity),
    };
    this.hasDeadline = this.limits.timeoutMs < Infinity;
    this.deadline = this.hasDeadline ? performance.now() + (budget.msLeft ?? this.limits.timeoutMs) : Infinity;
  }

  get workLeft(): number {
    return this.limits.work - this.work;
  }

  get bytesLeft(): number {
    return this.limits.memoryBytes - this.heldBytes - this.engineBytes;
  }

  /** For a part of the call that has a meter of its own, perhaps on another thread, but the same deadline. */
  get forPart(): PartBudget {
    const { memoryBytes, work, timeoutMs } = this.budget;
    return { memoryBytes, work, timeoutMs, msLeft: this.deadline - performance.now() };
  }

  /** Fails the call, and gives the error to throw. */
  excess(limit: keyof Budget, reason?: string): BudgetError {
    const fault = { memoryBytes: 'needs more memory', work: 'needs more work', timeoutMs: 'takes longer' }[limit];
    const message = `${this.subject} ${fault} than budget.${limit} allows (${this.limits[limit]})`;
    return (this.failure ??= new BudgetError(limit, reason ? `${message}: ${reason}` : message));
  }

  /** Refuses what is known to lie ahead, before any of it is done. */
  expect(work: number, bytes: number = 0, reason?: string): void {
    if (this.failure) throw this.failure;
    if (bytes > this.bytesLeft) throw this.excess('memoryBytes', reason);
    if (work > this.workLeft) throw this.excess('work', reason);
  }

  /** Throws if the deadline is nearer than this. */
  checkTime(neededMs: number = 0): void {
    if (this.hasDeadline && performance.now() + neededMs >= this.deadline) throw this.excess('timeoutMs');
  }

  spend(work: number): void {
    this.expect(work);
    if ((this.work += work || 0) < this.nextClockRead) return;
    this.nextClockRead = this.work + WORK_BETWEEN_CLOCK_READS;
    this.checkTime();
  }

  hold(bytes: number): void {
    this.expect(0, bytes);
    this.heldBytes += bytes;
  }

  /** Holds the pixels that the call returns. The default leaves as much room beside them whatever their size. */
  holdResult(bytes: number, reason: string = 'its pixels alone take more'): void {
    if (this.budget.memoryBytes === undefined) this.limits.memoryBytes += bytes;
    this.expect(0, bytes, reason);
    this.hold(bytes);
  }

  /** Counts what cannot be refused any more, or with negative bytes, what is let go. The next check sees it. */
  note(work: number, bytes: number = 0): void {
    this.work += work || 0;
    this.heldBytes += bytes;
  }
}

/** Null outside any call that has a budget. */
export let currentMeter: Meter | null = null;

/** Runs `work` on an account, or with null on none. */
export function metered<Result>(meter: Meter | null, work: () => Result): Result {
  const outer = currentMeter;
  currentMeter = meter;
  try {
    return work();
  } finally {
    currentMeter = outer;
  }
}

/** A call that has no budget of its own shares that of the call around it. */
export function meterFor(subject: string, budget: Budget | undefined): Meter {
  return (budget === undefined && currentMeter) || new Meter(subject, budget);
}
