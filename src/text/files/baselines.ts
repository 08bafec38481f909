// Where a font says that its em square and its baselines lie, in font units above the alphabetic baseline.

export interface Baselines {
  /** The share of the em square that lies above the baseline. */
  readonly emShare?: number;
  readonly hanging?: number;
  readonly ideographic?: number;
}

const MAX_BASELINES = 16;
const [HANGING_TAG, IDEOGRAPHIC_TAG] = [0x68616e67, 0x6964656f];

/** The BASE table's horizontal baselines for its first script, by tag. */
function readBaseTable(base: DataView): Map<number, number> {
  const follow = (table: number, field: number): number => {
    const offset = base.getUint16(table + field);
    if (offset === 0) throw new RangeError('no such subtable');
    return table + offset;
  };
  const heights = new Map<number, number>();
  try {
    const axis = follow(0, 4);
    const [tags, values] = [follow(axis, 0), follow(follow(follow(axis, 2), 6), 0)];
    for (let index = 0; index < Math.min(base.getUint16(tags), MAX_BASELINES); index++)
      heights.set(base.getUint32(tags + 2 + 4 * index), base.getInt16(follow(values, 4 + 2 * index) + 2));
  } catch {
    // The table is optional, so a font is still usable when it is missing or cut short.
  }
  return heights;
}

export function readBaselines(os2: DataView, base: DataView): Baselines {
  const [above, below] = os2.byteLength >= 72 ? [os2.getInt16(68), -os2.getInt16(70)] : [0, 0];
  const heights = base.byteLength > 0 ? readBaseTable(base) : undefined;
  return {
    emShare: above > 0 && below >= 0 ? above / (above + below) : undefined,
    hanging: heights?.get(HANGING_TAG),
    ideographic: heights?.get(IDEOGRAPHIC_TAG),
  };
}
