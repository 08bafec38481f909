// Counts the kernel's work, in the units of a budget, and reports it where a draw can be given up without harm.
import { account } from './host';

/** About a millisecond. */
const REPORTED_WORK: u64 = 1 << 20;

let unreported: u64 = 0;

/** @inline */
export function addWork(work: u64): void {
  unreported += work;
}

/** @inline */
export function isReportDue(): bool {
  return unreported >= REPORTED_WORK;
}

/** The host may throw, so the cells must be clear, and every tile with commands noted as drawn. */
export function reportWork(): void {
  const work = unreported;
  unreported = 0;
  account(f64(work));
}
