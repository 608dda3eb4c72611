import {
  intersect,
  range,
  subtract,
  union,
  UNITS,
  type CharSet,
} from "../../lexer/char-set.js";
import { DEAD, isLast, NO_MATCH, type Dfa } from "../../lexer/dfa.js";
import type { Lexer } from "../../lexer/lexer.js";
import { NO_UNIT } from "./branches.js";
import { contestedUnits, mayMatchTest } from "./guards.js";

/** In place of a state: the tables scan this token again from its start. */
export const TABLES = -1;

/** A state with more ranges than this outside ASCII leaves those characters to the tables. */
const WIDE_RANGES = 24;
const BEYOND_ASCII = range(0x80, 0xffff);

export interface Edge {
  readonly units: CharSet;
  readonly target: number;
  /** The target reads the unit again, and does with it just what this state would. */
  readonly rereads?: true;
  /** From a first state: a condition under which a `RegExp` may match, and the tables take over. */
  readonly unless?: string;
}

/** The edges of a first state, with the units that may start a `RegExp`'s match set apart. */
export function contested(
  edges: readonly Edge[],
  { regExps, entries }: Lexer,
  mode: number,
): Edge[] {
  const inMode = regExps.filter(({ entry }) =>
    entries[entry]!.modes.includes(mode),
  );
  const claimed = contestedUnits(inMode);
  return edges
    .flatMap(({ units: all, target }): Edge[] => {
      const units = intersect(all, claimed);
      const unless =
        target === TABLES ? undefined : mayMatchTest(units, inMode);
      return [
        { units: subtract(intersect(all, UNITS), claimed), target },
        unless === undefined
          ? { units, target: TABLES }
          : { units, target, unless },
      ];
    })
    .filter(({ units }) => units.length > 0);
}

export function stateEdges(dfa: Dfa, state: number): Edge[] {
  const { next } = dfa.states[state]!;
  if (isLast(dfa.states[state]!))
    return [{ units: range(NO_UNIT, 0xffff), target: DEAD }];
  const model = modelOf(dfa, state) ?? twinOf(dfa, state);
  const groups = new Map<
    number,
    { units: number[]; target: number; rereads?: true }
  >();
  const { runStarts, runClasses } = dfa.alphabet;
  // The end of the text is the last run, and the lowest value of `code`.
  for (let run = -1; run < runStarts.length - 1; run++) {
    const column = runClasses.at(run)!;
    const rereads =
      model !== undefined && dfa.states[model]!.next[column] === next[column];
    const key = rereads ? -1 : next[column]!;
    if (!groups.has(key))
      groups.set(
        key,
        rereads
          ? { units: [], target: model, rereads }
          : { units: [], target: key },
      );
    const { units } = groups.get(key)!;
    const first = runStarts[run] ?? NO_UNIT;
    if (units.at(-1) === first) units.pop();
    else units.push(first);
    units.push(runStarts[run + 1]!);
  }
  const edges: Edge[] = [...groups.values()];
  const wide = edges.flatMap(({ units }) => intersect(units, BEYOND_ASCII));
  if (wide.length <= 2 * WIDE_RANGES) return edges;
  const narrow = edges.map((edge) => ({
    ...edge,
    units: subtract(edge.units, BEYOND_ASCII),
  }));
  return [
    ...narrow.filter(({ units }) => units.length > 0),
    { units: BEYOND_ASCII, target: TABLES },
  ];
}

/**
 * A successor that loops and accepts the same entry. Each state inside a keyword has the loop of
 * names as such a model: it need test only for the keyword's next letter, and leaves the rest to it.
 */
function modelOf({ states }: Dfa, state: number): number | undefined {
  const { accept, late, next } = states[state]!;
  if (accept === NO_MATCH || next.includes(state)) return undefined;
  return [...new Set(next)].find((target) => {
    const model = states[target]!;
    return (
      model.accept === accept &&
      model.late === late &&
      model.next.includes(target)
    );
  });
}

/**
 * For a state that loops and has several ways on, one that has the same ways on and no loop. In
 * `(0|[1-9][0-9]*)(\.[0-9]+)?(e[0-9]+)?`, the loop of digits leaves what follows to the state after `0`.
 */
function twinOf({ states }: Dfa, state: number): number | undefined {
  const { accept, late, next } = states[state]!;
  const onward = new Set(next.filter((target) => target !== DEAD));
  if (accept === NO_MATCH || !onward.has(state) || onward.size < 3)
    return undefined;
  const twin = states.findIndex(
    (other) =>
      other.accept === accept &&
      other.late === late &&
      next.every(
        (target, column) =>
          other.next[column] === (target === state ? DEAD : target),
      ),
  );
  return twin < 0 ? undefined : twin;
}

export function merged(edges: readonly Edge[]): Edge[] {
  const groups = new Map<string, Edge[]>();
  for (const edge of edges) {
    const key = `${edge.target} ${edge.rereads} ${edge.unless}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(edge);
  }
  return [...groups.values()].map((group) => ({
    ...group[0]!,
    units: union(group.map(({ units }) => units)),
  }));
}
