// Which readings of one stretch of input win. src/tables/ambiguity.ts has the same rules.

import { MERGES, RESULTS } from "../grammar.js";
import { FIRST_REDUCTION, KIND_BITS } from "../moves.js";
import {
  childrenOf,
  isShift,
  readingsOf,
  type Edge,
  type Path,
} from "./vertex.js";

/** Some rule has a `%prefer`, or a `%dprec`. */
declare const PREFERS: boolean;
declare const HAS_DPRECS: boolean;
/** By reduction: its `%prefer` and its `%dprec`, or 0. */
declare const PREFERENCES: Int32Array;
declare const DPRECS: Int32Array;
/** By reduction: a number for the function that its `%merge` names, or 0; and the place of its rule. */
declare const MERGERS: Int32Array;
declare const RULE_ORDER: Int32Array;

/** An index into the tables of reductions. Shifting and accepting have none that is in range. */
export function reductionOf(path: Path): number {
  return isShift(path) ? -1 : FIRST_REDUCTION - (path.move >> KIND_BITS);
}

/** Settles the edges of one graph, each once. */
export class Judge {
  /** The first edge that was found to stay ambiguous, with two of its readings. */
  ambiguity: [Edge, Path, Path] | undefined;
  private readonly winners = new Map<Edge, Path[]>();
  /* if PREFERS */ private readonly scores = new Map<Edge, number>();

  /** The readings that `%prefer` and `%dprec` leave. */
  winnersOf(edge: Edge): Path[] {
    let readings = this.winners.get(edge);
    if (readings) return readings;
    readings = readingsOf(edge);
    if (readings.length < 2) return readings;
    if (PREFERS) {
      const best = this.scoreOf(edge);
      readings = readings.filter((one) => this.scoreOfReading(one) === best);
    }
    if (HAS_DPRECS && agreeOn(RESULTS, readings)) {
      const dprecOf = (one: Path): number => DPRECS[reductionOf(one)] ?? 0;
      const best = readings.reduce((a, b) => Math.max(a, dprecOf(b)), 0);
      readings = readings.filter((one) => [0, best].includes(dprecOf(one)));
    }
    if (MERGES) readings.sort(compareReadings);
    this.winners.set(edge, readings);
    return readings;
  }

  /** The winners, if they can be merged. If not, the ambiguity is noted and the first goes on alone. */
  settle(edge: Edge): Path[] {
    const readings = this.winnersOf(edge);
    let rival = 1;
    if (MERGES) {
      while (
        readings[rival] &&
        canMerge(readings[rival - 1]!, readings[rival]!)
      )
        rival++;
    }
    if (rival >= readings.length) return readings;
    this.ambiguity ??= [edge, readings[rival - 1]!, readings[rival]!];
    readings.length = 1;
    return readings;
  }

  /** The highest score of any reading. The forest may be deep, so this does not recurse. */
  /* if PREFERS */ private scoreOf(root: Edge): number {
    const { scores } = this;
    for (const pending = [root]; !scores.has(root);) {
      const edge = pending.at(-1)!;
      const readings = scores.has(edge) ? [] : readingsOf(edge);
      const before = pending.length;
      for (const child of readings.flatMap(childrenOf)) {
        if (child.readings && !scores.has(child)) pending.push(child);
      }
      if (pending.length > before) continue;
      for (const reading of readings) {
        const best = scores.get(edge) ?? -Infinity;
        scores.set(edge, Math.max(best, this.scoreOfReading(reading)));
      }
      pending.pop();
    }
    return scores.get(root)!;
  }

  /* if PREFERS */ private scoreOfReading(reading: Path): number {
    return childrenOf(reading).reduce(
      (sum, child) => sum + (this.scores.get(child) ?? 0),
      PREFERENCES[reductionOf(reading)] ?? 0,
    );
  }
}

/**
 * The table skips some unit rules, so one edge may have readings of different nonterminals. They
 * then stand for two of those unit rules, which nothing settles.
 */
function agreeOn(column: Int32Array, readings: readonly Path[]): boolean {
  const first = column[reductionOf(readings[0]!)];
  return readings.every((one) => column[reductionOf(one)] === first);
}

/** Two readings that compare equal differ further down, in unit rules that were skipped. */
function canMerge(one: Path, other: Path): boolean {
  return (
    MERGERS[reductionOf(one)]! > 0 &&
    agreeOn(MERGERS, [one, other]) &&
    (!HAS_DPRECS || agreeOn(DPRECS, [one, other])) &&
    agreeOn(RESULTS, [one, other]) &&
    compareReadings(one, other) !== 0
  );
}

/** The earlier rule first, and within one rule, the reading whose first symbols are longer. */
function compareReadings(one: Path, other: Path): number {
  let order = RULE_ORDER[reductionOf(one)]! - RULE_ORDER[reductionOf(other)]!;
  for (; order === 0 && one.edge; one = one.rest!, other = other.rest!) {
    order = other.edge!.from.index - one.edge.from.index;
  }
  return order;
}
