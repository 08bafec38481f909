import { BudgetError } from 'inkstrip';
import { expect, vi } from 'vitest';

/** The BudgetError that a call must throw. */
export function excessOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof BudgetError) return error;
    throw error;
  }
  return expect.unreachable('the call kept within its budget');
}

/** Makes each reading of the clock a millisecond later, so that a deadline falls at the same place on every machine. */
export function tickingClock() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => ++now);
}
