export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Seconds since some fixed moment: of this process's time on all processors, or of elapsed time. */
export function now({ cpu }) {
  if (!cpu) return performance.now() / 1e3;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * Measures each entry in turn, round after round, so that a change in the machine's load falls
 * on all alike. Gives the median of each.
 */
export async function interleave(entries, rounds, measure) {
  const samples = entries.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, entry] of entries.entries()) {
      samples[index].push(await measure(entry));
    }
  }
  return samples.map(median);
}
