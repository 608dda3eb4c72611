/**
 * Remembers the latest results of a pure function. After an edit, an editor or a watcher asks much the
 * same questions as before it. There are two generations of entries. When the newer one reaches
 * `capacity`, the older one is dropped, so an entry lasts for as long as it is still asked for.
 */
export class Recent<Value> {
  private readonly capacity: number;
  private readonly sizeOf: (value: Value) => number;
  private newer = new Map<string, Value>();
  private older = new Map<string, Value>();
  private filled = 0;

  /** The size of an entry is the length of its key plus `sizeOf` its value. */
  constructor(capacity: number, sizeOf: (value: Value) => number = () => 0) {
    this.capacity = capacity;
    this.sizeOf = sizeOf;
  }

  /** The value may be shared with other callers, so none may change it. */
  ensure(key: string, make: () => Value): Value {
    if (this.newer.has(key)) return this.newer.get(key)!;
    const value = this.older.has(key) ? this.older.get(key)! : make();
    const size = key.length + this.sizeOf(value);
    if (size > this.capacity) return value;
    if (this.filled + size > this.capacity)
      [this.older, this.newer, this.filled] = [this.newer, new Map(), 0];
    this.newer.set(key, value);
    this.filled += size;
    return value;
  }
}
