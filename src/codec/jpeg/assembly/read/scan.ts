// Walks a scan's units (the standard's MCUs) a row at a time, from bits to coefficients. Where data is missing the
// blocks stay as they were, and reading picks up again at the next restart marker.
import { BLOCK_BYTES, Flaw, ScanKind } from '../../layout';
import {
  readFirstAc,
  readFirstDc,
  readRefinedAc,
  readRefinedDc,
  readSequential,
  resetReaders,
  setBand,
} from './blocks';
import { cursor, lastCursor, loadNextSegment, marker } from './segments';

/** One of the blocks that each unit has. */
class UnitBlock {
  /** Its address in the first unit, and the bytes from there to the next unit across and down. */
  start: usize;
  acrossBytes: usize;
  downBytes: usize;
  dcTable: usize;
  acTable: usize;
  predictor: usize;
}

const UNIT_BLOCK_BYTES = 24;
/** Four components, each of up to 4x4 blocks. */
const UNIT_BLOCKS = memory.data(64 * UNIT_BLOCK_BYTES, 4);
const PREDICTORS = memory.data(16, 16);
const FIRST_RESTART = 0xd0;
/** No marker below this is defined, so it is a changed byte and not the end of the scan. */
const FIRST_MARKER = 0xc0;

let kind = ScanKind.Sequential;
let unitsAcross: usize = 0;
let unitBlocksEnd: usize = 0;
let restartInterval = 0;
let unitsToRestart = 0;
let restartCount = 0;
let isStarved = false;
let flaw = Flaw.None;
let missingFrom = -1;
/** Each block's nonzero places lie at this plus a sixteenth of its address. */
let placesOrigin: usize = 0;

/** `interval` is the number of units between restart markers, or 0. */
export function beginScan(scanKind: ScanKind, across: usize, interval: i32): void {
  kind = scanKind;
  unitsAcross = across;
  unitBlocksEnd = UNIT_BLOCKS;
  restartInterval = interval;
  unitsToRestart = interval > 0 ? interval : i32.MAX_VALUE;
  restartCount = 0;
  flaw = Flaw.None;
  beginSegment();
}

/** `places` has 8 bytes for each block from `blocks` on. */
export function setScanBand(first: i32, last: i32, lowBit: i32, blocks: usize, places: usize): void {
  setBand(first, last, lowBit);
  placesOrigin = places - (blocks >> 4);
}

export function addScanBlock(
  component: usize,
  start: usize,
  acrossBytes: usize,
  downBytes: usize,
  dcTable: usize,
  acTable: usize,
): void {
  const block = changetype<UnitBlock>(unitBlocksEnd);
  block.start = start;
  block.acrossBytes = acrossBytes;
  block.downBytes = downBytes;
  block.dcTable = dcTable;
  block.acTable = acTable;
  block.predictor = PREDICTORS + 4 * component;
  unitBlocksEnd += UNIT_BLOCK_BYTES;
}

/** The first thing that was wrong with the scan so far. */
export function scanFlaw(): Flaw {
  return flaw;
}

/** The number of the unit in which the file came to its end, or -1. */
export function firstMissingUnit(): i32 {
  return missingFrom;
}

function beginSegment(): void {
  v128.store(PREDICTORS, i32x4.splat(0));
  resetReaders();
  isStarved = false;
  missingFrom = -1;
}

function report(found: Flaw): void {
  if (flaw == Flaw.None) flaw = found;
}

function starve(unit: i32): void {
  report(Flaw.EndsEarly);
  isStarved = true;
  if (marker == 0 && missingFrom < 0) missingFrom = unit;
}

/** A marker one or two ahead of its turn waits for it, and one as far behind is passed over, as in libjpeg. */
function restart(unit: i32): void {
  const expected = restartCount++ & 7;
  unitsToRestart = restartInterval;
  while (marker != 0) {
    const isRestart = (marker & ~7) == FIRST_RESTART;
    if (!isRestart && marker >= FIRST_MARKER) break;
    const lead = (marker - expected) & 7;
    if (!isRestart || lead != 0) report(Flaw.WrongRestart);
    if (isRestart && (lead == 1 || lead == 2)) break;
    loadNextSegment();
    if (isRestart && lead < 6) {
      beginSegment();
      return;
    }
  }
  starve(unit);
}

/** @inline */
function readBlock(scanKind: ScanKind, block: usize, part: UnitBlock): bool {
  if (scanKind == ScanKind.FirstAc) return readFirstAc(block, part.acTable, placesOrigin + (block >> 4));
  if (scanKind == ScanKind.RefinedAc) return readRefinedAc(block, part.acTable, placesOrigin + (block >> 4));
  if (scanKind == ScanKind.RefinedDc) {
    readRefinedDc(block);
    return true;
  }
  if (scanKind == ScanKind.FirstDc) return readFirstDc(block, part.dcTable, part.predictor);
  return readSequential(block, part.dcTable, part.acTable, part.predictor);
}

/** Inlined for each kind of scan, so that each has a loop of its own. @inline */
function readUnits(scanKind: ScanKind, row: usize): void {
  for (let column: usize = 0; column < unitsAcross; column++) {
    if (unitsToRestart == 0) restart(i32(row * unitsAcross + column));
    unitsToRestart--;
    if (isStarved) continue;
    for (let at = UNIT_BLOCKS; at < unitBlocksEnd; at += UNIT_BLOCK_BYTES) {
      const part = changetype<UnitBlock>(at);
      const block = part.start + row * part.downBytes + column * part.acrossBytes;
      const isKnown = readBlock(scanKind, block, part);
      if (cursor < lastCursor) {
        if (scanKind == ScanKind.Sequential) memory.fill(block, 0, BLOCK_BYTES);
        starve(i32(row * unitsAcross + column));
        break;
      }
      if (!isKnown) report(Flaw.UnknownCode);
    }
  }
}

function readSequentialRow(row: usize): void {
  readUnits(ScanKind.Sequential, row);
}

function readFirstAcRow(row: usize): void {
  readUnits(ScanKind.FirstAc, row);
}

function readRefinedAcRow(row: usize): void {
  readUnits(ScanKind.RefinedAc, row);
}

export function readScanRow(row: usize): void {
  if (kind == ScanKind.Sequential) readSequentialRow(row);
  else if (kind == ScanKind.FirstAc) readFirstAcRow(row);
  else if (kind == ScanKind.RefinedAc) readRefinedAcRow(row);
  else if (kind == ScanKind.FirstDc) readUnits(ScanKind.FirstDc, row);
  else readUnits(ScanKind.RefinedDc, row);
}
