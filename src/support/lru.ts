/** A map that forgets its least recently used entries once their costs pass a budget. The newest always stays. */
export class LruCache<Key, Value> {
  private readonly entries = new Map<Key, Value>();
  /** The sum of the entries' costs. */
  spent = 0;

  constructor(
    private readonly budget: number,
    private readonly costOf: (value: Value, key: Key) => number,
  ) {}

  get(key: Key): Value | undefined {
    const value = this.entries.get(key);
    if (value !== undefined) {
      this.entries.delete(key);
      this.entries.set(key, value);
    }
    return value;
  }

  /** `key` must not be present. */
  add(key: Key, value: Value): Value {
    this.spent += this.costOf(value, key);
    if (this.spent > this.budget) this.shed();
    this.entries.set(key, value);
    return value;
  }

  /** Frees a quarter at a time: finding a map's first entry after many deletions is not cheap. */
  private shed(): void {
    for (const [key, value] of this.entries) {
      if (this.spent <= 0.75 * this.budget) return;
      this.entries.delete(key);
      this.spent -= this.costOf(value, key);
    }
  }
}
