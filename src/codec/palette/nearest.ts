/** Finds the nearest of a palette's colours, by the sum of squares over all four channels. */
export class NearestColor {
  /** The colours in order of the sum of their channels: five numbers each, the last being that sum. */
  private readonly sorted: Float64Array;
  private readonly indices: number[];
  /** For each whole sum, the first place in that order whose sum is no less. */
  private readonly places = new Uint16Array(4 * 255 + 1);

  /** Four numbers from 0 to 255 for each colour. */
  constructor(channels: ArrayLike<number>) {
    const sumOf = (i: number): number =>
      channels[4 * i] + channels[4 * i + 1] + channels[4 * i + 2] + channels[4 * i + 3];
    this.indices = Array.from({ length: channels.length / 4 }, (_, i) => i).sort((a, b) => sumOf(a) - sumOf(b));
    this.sorted = new Float64Array(5 * this.indices.length);
    this.indices.forEach((index, place) => {
      for (let channel = 0; channel < 4; channel++) this.sorted[5 * place + channel] = channels[4 * index + channel];
      this.sorted[5 * place + 4] = sumOf(index);
    });
    for (let sum = 0, place = 0; sum < this.places.length; sum++) {
      while (place < this.indices.length && this.sorted[5 * place + 4] < sum) place++;
      this.places[sum] = place;
    }
  }

  /** Two colours whose sums differ by d are at least d / 2 apart, which ends the search each way. */
  find(red: number, green: number, blue: number, alpha: number): number {
    const { sorted } = this;
    const sum = red + green + blue + alpha;
    const middle = 5 * this.places[Math.round(sum)];
    let least = Infinity;
    let best = 0;
    for (let up = middle, down = middle - 5, goesUp = true; up < sorted.length || down >= 0; goesUp = !goesUp) {
      const at = goesUp ? up : down;
      if (at < 0 || at >= sorted.length) continue;
      const gap = goesUp ? sorted[at + 4] - sum : sum - sorted[at + 4];
      const isPast = gap > 0 && gap * gap >= 4 * least;
      if (goesUp) up = isPast ? sorted.length : up + 5;
      else down = isPast ? -1 : down - 5;
      const distance =
        square(sorted[at] - red) +
        square(sorted[at + 1] - green) +
        square(sorted[at + 2] - blue) +
        square(sorted[at + 3] - alpha);
      if (distance < least) {
        least = distance;
        best = at;
      }
    }
    return this.indices[best / 5];
  }
}

function square(value: number): number {
  return value * value;
}
