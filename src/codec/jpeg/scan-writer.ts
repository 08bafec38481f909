// The second half of writing: holds a scan's tokens until its Huffman tables are chosen, then turns them into bytes.
import type { Steps } from '../steps';
import { optimalDefinition, storeCodes } from './codes';
import { MAX_BLOCK_TOKENS, TABLE_COUNT, TABLE_SYMBOLS } from './layout';
import { Marker, segmentBytes } from './markers';
import { AC_SYMBOLS, DC_SYMBOLS } from './tables';
import type { Address, Workspace } from './workspace';

const TOKEN_BYTES = 4;
/** Enough for a file of about 5 MB. In a longer scan, the tables suit that much and have a code for every symbol. */
const MAX_HELD_BYTES = 32 << 20;
/** The tokens that are written at a time. */
const PIECE_BYTES = 256 << 10;
/** Runs of 2 to 32,767 blocks with an empty band, which only progressive scans have. */
const RUN_SYMBOLS = Array.from({ length: 14 }, (_, index) => 16 * (index + 1));

export class ScanWriter {
  /** The segments and data so far. */
  readonly parts: Uint8Array[] = [];
  /** The end of the tokens, for their maker to move on. */
  end: Address;
  private readonly counts: Address;
  private readonly codes: Address;
  private readonly scratchEnd: Address;
  private readonly output: Address;
  private readonly tokens: Address;
  /** The header of the current scan, until it has been written. */
  private header: readonly number[] | undefined;
  private tables: readonly number[] = [];

  /** Tokens come at most `rowBlockCount` blocks at a time, and a scan has at most `blockCount`. */
  constructor(
    private readonly workspace: Workspace,
    rowBlockCount: number,
    blockCount: number,
    private readonly isProgressive: boolean,
  ) {
    this.counts = workspace.allocate(4 * TABLE_COUNT * TABLE_SYMBOLS);
    this.codes = workspace.allocate(8 * TABLE_COUNT * TABLE_SYMBOLS);
    this.scratchEnd = workspace.allocate(PIECE_BYTES) + PIECE_BYTES;
    this.output = workspace.allocate(2 * PIECE_BYTES);
    const blockBytes = TOKEN_BYTES * MAX_BLOCK_TOKENS;
    const capacity = Math.min(blockBytes * blockCount, MAX_HELD_BYTES + blockBytes * rowBlockCount);
    this.end = this.tokens = workspace.allocate(capacity);
  }

  /** A scan of these components, and of the coefficients from `firstPlace` to `lastPlace` in zigzag order. */
  begin(components: readonly number[], firstPlace: number, lastPlace: number): void {
    const parts = components.flatMap((component) => [component + 1, component === 0 ? 0 : 0x11]);
    this.header = [components.length, ...parts, firstPlace, lastPlace, 0];
    this.tables = [0, 1, 2, 3].filter(
      (table) =>
        components.some((component) => Math.min(component, 1) === table >> 1) &&
        (table % 2 ? lastPlace > 0 : firstPlace === 0),
    );
    this.workspace.exports.beginTokens(this.counts);
  }

  /** Call this after each row of tokens. */
  *pause(): Steps<void> {
    if (this.end - this.tokens > (this.header ? MAX_HELD_BYTES : PIECE_BYTES)) yield* this.flush(false);
    yield;
  }

  *finish(): Steps<void> {
    yield* this.flush(true);
    const last = this.workspace.exports.endBits();
    if (last >= 0) this.parts.push(Uint8Array.from(last === 0xff ? [last, 0] : [last]));
  }

  private *flush(isLast: boolean): Steps<void> {
    const { exports, bytes } = this.workspace;
    if (this.header) {
      const definitions = ([] as number[]).concat(...this.tables.map((table) => this.chooseCodes(table, isLast)));
      this.parts.push(segmentBytes(Marker.HuffmanTables, definitions), segmentBytes(Marker.StartOfScan, this.header));
      this.header = undefined;
    }
    for (let at = this.tokens; at < this.end; at += PIECE_BYTES) {
      const end = exports.writeTokens(
        this.output,
        at,
        Math.min(at + PIECE_BYTES, this.end),
        this.codes,
        this.scratchEnd,
      );
      this.parts.push(bytes.slice(this.output, end));
      yield;
    }
    this.end = this.tokens;
  }

  /** Returns the table as a file holds it, behind the byte that names it. */
  private chooseCodes(table: number, areAllCounted: boolean): number[] {
    const { buffer } = this.workspace.bytes;
    const isAc = table % 2 === 1;
    const counts = new Uint32Array(buffer, this.counts + 4 * TABLE_SYMBOLS * table, TABLE_SYMBOLS);
    if (!areAllCounted) {
      const possible = isAc ? [...AC_SYMBOLS, ...(this.isProgressive ? RUN_SYMBOLS : [])] : DC_SYMBOLS;
      for (const symbol of possible) counts[symbol]++;
    }
    const definition = optimalDefinition(counts);
    storeCodes(new Uint32Array(buffer, this.codes + 8 * TABLE_SYMBOLS * table, 2 * TABLE_SYMBOLS), definition);
    return [(isAc ? 16 : 0) + (table >> 1), ...definition];
  }
}
