interface Entry<T> {
  readonly item: T;
  readonly priority: number;
  readonly arrival: number;
}

/** A binary heap. The least priority comes out first, and of equals the one that went in first. */
export class PriorityQueue<T> {
  private readonly heap: Entry<T>[] = [];
  private arrivals = 0;

  push(item: T, priority: number): void {
    const { heap } = this;
    const entry = { item, priority, arrival: this.arrivals++ };
    let at = heap.length;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (!precedes(entry, heap[parent]!)) break;
      heap[at] = heap[parent]!;
      at = parent;
    }
    heap[at] = entry;
  }

  pop(): T | undefined {
    const { heap } = this;
    const least = heap[0]?.item;
    const last = heap.pop()!;
    if (heap.length === 0) return least;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      const sibling = heap[child + 1];
      if (sibling && precedes(sibling, heap[child]!)) child++;
      if (precedes(last, heap[child]!)) break;
      heap[at] = heap[child]!;
      at = child;
    }
    heap[at] = last;
    return least;
  }
}

function precedes<T>(a: Entry<T>, b: Entry<T>): boolean {
  return a.priority === b.priority
    ? a.arrival < b.arrival
    : a.priority < b.priority;
}
