/** Where the run of characters ends that a sticky pattern such as `[^\n]*` matches from `start`. */
export function endOfRun(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}
