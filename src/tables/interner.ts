const FREE = -1;

/**
 * Numbers sequences of integers in the order first seen, so that equal ones get equal numbers. It
 * has its own hash table, as a `Map` keyed by strings makes canonical LR(1) measurably slower.
 */
export class Interner {
  /** The sequences end to end, and by number where each starts. */
  private values = new Uint32Array(256);
  private readonly starts = [0];
  private readonly hashes: number[] = [];
  /** An open-addressed hash table of numbers, at most half full. */
  private table = new Int32Array(64).fill(FREE);

  get size(): number {
    return this.hashes.length;
  }

  /** The number of the first `length` values of `sequence`, which are copied if they are new. */
  intern(sequence: Uint32Array, length: number): number {
    let hash = length;
    for (let at = 0; at < length; at++) {
      hash = Math.imul(hash ^ sequence[at]!, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash &= 0x3fffffff;
    const { table } = this;
    const mask = table.length - 1;
    for (
      let slot = hash & mask;
      table[slot] !== FREE;
      slot = (slot + 1) & mask
    ) {
      const id = table[slot]!;
      if (this.hashes[id] === hash && this.equals(id, sequence, length)) {
        return id;
      }
    }
    return this.append(sequence, length, hash);
  }

  /** A view that stays valid, and must not be changed. */
  get(id: number): Uint32Array {
    return this.values.subarray(this.starts[id], this.starts[id + 1]);
  }

  private equals(id: number, sequence: Uint32Array, length: number): boolean {
    const start = this.starts[id]!;
    if (this.starts[id + 1] !== start + length) return false;
    for (let at = 0; at < length; at++) {
      if (this.values[start + at] !== sequence[at]) return false;
    }
    return true;
  }

  private append(sequence: Uint32Array, length: number, hash: number): number {
    const id = this.size;
    const start = this.starts[id]!;
    if (start + length > this.values.length) {
      const values = new Uint32Array((start + length) * 2);
      values.set(this.values);
      this.values = values;
    }
    for (let at = 0; at < length; at++) this.values[start + at] = sequence[at]!;
    this.starts.push(start + length);
    this.hashes.push(hash);
    if (this.size * 2 > this.table.length) {
      this.table = new Int32Array(this.table.length * 4).fill(FREE);
      for (let old = 0; old < id; old++) this.place(old);
    }
    this.place(id);
    return id;
  }

  private place(id: number): void {
    const mask = this.table.length - 1;
    let slot = this.hashes[id]! & mask;
    while (this.table[slot] !== FREE) slot = (slot + 1) & mask;
    this.table[slot] = id;
  }
}
