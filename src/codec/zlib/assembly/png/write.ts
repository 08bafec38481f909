// From bands of premultiplied pixels to the zlib stream of a PNG file.
import { HISTORY_BYTES, PIECE_BYTES, PngFilter } from '../../layout';
import { MIN_MATCH } from '../alphabet';
import { isBlockFull, isBlockWorthEnding } from '../blocks';
import { parseChains } from '../chains';
import { acceptInput, beginStream, endBlock, level, makeRoom, windowStart } from '../deflate';
import { extendMatch } from '../matches';
import { reserve } from '../memory';
import { addLiterals, addMatch, continueMatch } from '../tokens';
import { bandStart, freshCount, freshRow, keepLastRow, reserveBand, surveyBand, width } from './band';
import { filterRow } from './filter';
import { FIRST_THOROUGH_LEVEL, Method, beginMethods, chooseMethod, distanceAbove, filterOf } from './method';
import { History, TABLES_BYTES, parsePixels, parseRuns } from './parse';

/** A whole number of pixels of either size. */
const PIECE_OF_ROW: usize = PIECE_BYTES - (PIECE_BYTES % 12);
/** Up to this length, repeats cost fewer bits as copies of the row above than as runs of their own. */
const MAX_COPIED_ROW_BYTES: usize = 512;

const history = changetype<History>(memory.data(offsetof<History>()));
/** With the filter's byte. */
let rowBytes: usize = 0;
let method = Method.Plain;
let isAtTop = false;
/** Whether the last row was a repeat, and the filter that it had. */
let hasRepeated = false;
let repeatFilter = PngFilter.Up;

/** Returns the address for each band. The caller takes the output once a band leaves it with `heldBytes`. */
export function beginRows(columns: usize, bandRows: usize, pixelBytes: u32, rowLevel: i32, heldBytes: usize): usize {
  rowBytes = 1 + columns * pixelBytes;
  beginStream(rowLevel, rowBytes, heldBytes + 2 * rowBytes * bandRows);
  reserveBand(columns, bandRows);
  beginMethods(pixelBytes);
  history.start = windowStart;
  history.pixelBytes = history.rowDistance = pixelBytes;
  history.tables = reserve(TABLES_BYTES);
  memory.fill(history.tables, 0, TABLES_BYTES);
  method = Method.Plain;
  isAtTop = true;
  return bandStart;
}

/** @inline */
function isBlank(row: usize): bool {
  return load<u8>(row) == 0 && extendMatch(row + 1, 1, 0, row + 4 * width) >= u32(4 * width - 1);
}

/** Filtered against the row above it is all zeros, which need neither a search nor a checksum of each byte. */
function addRepeatedRow(row: usize): void {
  if (isBlockFull()) endBlock(false);
  // A transparent row is all zeros as it is, and so is the number of that filter: such rows make one long run.
  if (!hasRepeated) repeatFilter = isBlank(row) ? PngFilter.None : PngFilter.Up;
  const to = makeRoom();
  memory.fill(to, 0, rowBytes);
  store<u8>(to, repeatFilter);
  if (hasRepeated && repeatFilter == PngFilter.None) continueMatch(rowBytes, 1);
  else if (hasRepeated && rowBytes <= MAX_COPIED_ROW_BYTES) continueMatch(rowBytes, rowBytes);
  else if (rowBytes < 2 + usize(MIN_MATCH)) addLiterals(to, to + rowBytes);
  else {
    addLiterals(to, to + 2);
    addMatch(rowBytes - 2, 1);
  }
  acceptInput(rowBytes, rowBytes - 1);
  hasRepeated = true;
}

function parsePiece(literalStart: usize, start: usize, end: usize): void {
  const isPlain = method == Method.Plain;
  if (level == 0) addLiterals(literalStart, end);
  else if (method == Method.Noisy) parseRuns(literalStart, end);
  else if (method == Method.Searched || level >= FIRST_THOROUGH_LEVEL) {
    parseChains(literalStart, end, isPlain ? HISTORY_BYTES : 0);
  } else parsePixels(isPlain, history, literalStart, start, end);
}

/** Returns whether the row is opaque. */
function addFreshRow(row: usize, above: usize): bool {
  const to = makeRoom();
  const end = to + rowBytes;
  const isOpaque = filterRow(filterOf(method), to, row, above, width, history.pixelBytes);
  for (let start = to + 1; start < end; start += PIECE_OF_ROW) {
    if (isBlockFull()) endBlock(false);
    parsePiece(start == to + 1 ? to : start, start, min(start + PIECE_OF_ROW, end));
  }
  acceptInput(rowBytes, 0);
  hasRepeated = false;
  history.rowDistance = distanceAbove(rowBytes, history.pixelBytes);
  return isOpaque;
}

/** Without `mayBeTranslucent`, returns false and spoils the stream if a pixel is not opaque after all. */
export function addBand(rowCount: usize, mayBeTranslucent: bool): bool {
  surveyBand(rowCount, isAtTop, mayBeTranslucent);
  isAtTop = false;
  if (isBlockFull()) endBlock(false);
  const chosen = level == 0 ? Method.Plain : chooseMethod();
  if (filterOf(chosen) != filterOf(method) && isBlockWorthEnding()) endBlock(false);
  method = chosen;
  for (let y: usize = 0, index: usize = 0; y < rowCount; y++) {
    const row = bandStart + 4 * width * y;
    const isFresh = index < freshCount && freshRow(index) == row;
    const above = freshRow(index - 1);
    if (isFresh) {
      index++;
      if (!addFreshRow(row, above) && !mayBeTranslucent) return false;
    } else if (level == 0) addFreshRow(above, above);
    else addRepeatedRow(above);
  }
  keepLastRow();
  return true;
}
