/**
 * Gives the list with one more item. Most lists stay short, and `push` would leave room in each for
 * over a dozen more items, so a short one is made again at its exact size.
 */
export function appended(list: unknown[], item: unknown): unknown[] {
  if (list.length === 1) return [list[0], item];
  if (list.length === 2) return [list[0], list[1], item];
  list.push(item);
  return list;
}
