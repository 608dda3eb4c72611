import { ensure } from "../collections/maps.js";
import { countUpTo } from "../collections/sorted.js";
import { END_OF_TEXT, rangesOf, type CharSet } from "./char-set.js";

/** The UTF-16 units in classes that an automaton cannot tell apart. The last class is the end of the text. */
export interface Alphabet {
  readonly size: number;
  /** The first unit of each run of one class, ascending from 0. The last is `END_OF_TEXT`. */
  readonly runStarts: readonly number[];
  readonly runClasses: readonly number[];
}

/** The coarsest alphabet in which each set is a union of classes, and those classes for each. */
export function partition(sets: readonly CharSet[]): {
  alphabet: Alphabet;
  classesOf: number[][];
} {
  const runStarts = [...new Set([0, END_OF_TEXT, ...sets.flat()])]
    .filter((bound) => bound <= END_OF_TEXT)
    .sort((a, b) => a - b);
  const runsOf = (set: CharSet): number[] => {
    const runs: number[] = [];
    for (const [first, last] of rangesOf(set))
      for (
        let run = countUpTo(runStarts, first) - 1;
        runStarts[run]! <= last;
        run++
      )
        runs.push(run);
    return runs;
  };
  const labels = runStarts.map((start): number =>
    start === END_OF_TEXT ? 1 : 0,
  );
  let labelCount = 2;
  for (const set of sets) {
    const split = new Map<number, number>();
    for (const run of runsOf(set))
      labels[run] = ensure(split, labels[run]!, () => labelCount++);
  }
  const runClasses = numberInOrder(labels);
  return {
    alphabet: { size: runClasses.at(-1)! + 1, runStarts, runClasses },
    classesOf: sets.map((set) => [
      ...new Set(runsOf(set).map((run) => runClasses[run]!)),
    ]),
  };
}

/** The alphabet in which each class has become `merged[class]`. */
export function mergeClasses(
  alphabet: Alphabet,
  merged: readonly number[],
): Alphabet {
  const runStarts: number[] = [];
  const runClasses: number[] = [];
  alphabet.runClasses.forEach((old, run) => {
    if (merged[old] === runClasses.at(-1)) return;
    runStarts.push(alphabet.runStarts[run]!);
    runClasses.push(merged[old]!);
  });
  return { size: runClasses.at(-1)! + 1, runStarts, runClasses };
}

export function classOf(alphabet: Alphabet, unit: number): number {
  return alphabet.runClasses[countUpTo(alphabet.runStarts, unit) - 1]!;
}

/** The units of each class. */
export function classMembers({
  size,
  runStarts,
  runClasses,
}: Alphabet): CharSet[] {
  const members = Array.from({ length: size }, (): number[] => []);
  runStarts.forEach((start, run) => {
    members[runClasses[run]!]!.push(start, runStarts[run + 1] ?? start + 1);
  });
  return members;
}

/** Numbers the distinct keys from 0, as they first appear. */
export function numberInOrder<Key>(keys: readonly Key[]): number[] {
  const numbers = new Map<Key, number>();
  return keys.map((key) => ensure(numbers, key, () => numbers.size));
}
