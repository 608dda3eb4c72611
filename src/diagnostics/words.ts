/** `no symbols`, `1 symbol`, `2 symbols`. */
export function countOf(count: number, noun: string): string {
  return `${count === 0 ? "no" : count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(words: readonly string[]): string {
  const last = words.at(-1)!;
  return words.length > 1
    ? `${words.slice(0, -1).join(", ")} and ${last}`
    : last;
}
