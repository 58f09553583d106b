/** Keeps the most recently used entries whose weights add up to at most `capacity`. */
export class RecentCache<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; weight: number }>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value, key: Key) => number = () => 1,
  ) {}

  obtain(key: Key, make: () => Value): Value {
    let entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
    } else {
      const value = make();
      entry = { value, weight: this.weigh(value, key) };
      this.weight += entry.weight;
      for (const [oldestKey, oldest] of this.entries) {
        if (this.weight <= this.capacity) break;
        this.entries.delete(oldestKey);
        this.weight -= oldest.weight;
      }
    }
    this.entries.set(key, entry);
    return entry.value;
  }
}
