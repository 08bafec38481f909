// Timing for the benchmarks. Contenders take turns, so that a change in the machine's load meets them all.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each function, which may be async, after the first quarter of rounds has warmed it. */
export async function race(contenders, { seconds = 1.5, minRounds = 8 } = {}) {
  const times = contenders.map(() => []);
  const end = performance.now() + 1000 * seconds;
  for (let round = 0; round < minRounds || performance.now() < end; round++) {
    for (const [index, contender] of contenders.entries()) {
      const start = performance.now();
      await contender(round);
      times[index].push(performance.now() - start);
    }
    // Native engines free their buffers between turns of the event loop.
    await new Promise(setImmediate);
  }
  return times.map((all) => median(all.slice(all.length >> 2)));
}

/** Prints a Markdown table. Numbers get three significant digits. */
export function printTable(title, header, rows) {
  const text = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' ? String(Number(cell.toPrecision(3))) : cell)),
  );
  const widths = header.map((_, column) => Math.max(3, ...text.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [`\n## ${title}\n`, line(text[0]), line(widths.map((width) => '-'.repeat(width))), ...text.slice(1).map(line)].join(
      '\n',
    ),
  );
}

export const meanDifference = (a, b) => a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
