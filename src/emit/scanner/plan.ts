import { classMembers } from "../../lexer/alphabet.js";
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
import { contestedUnits, rivalTest } from "./guards.js";

/** In place of a state: the tables scan this token again from its start. */
export const TABLES = -1;

/** How much of the automaton becomes code, in states and ranges. V8 must still optimise the driver. */
const BUDGET = 900;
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

/** The part of the automaton that is written as code. */
export interface Plan {
  /** The edges of each mode's first state. Empty if there are too many modes. */
  readonly starts: readonly (readonly Edge[])[];
  readonly states: ReadonlyMap<number, readonly Edge[]>;
}

/** Takes the first characters whose tokens cost least, until the budget is spent. */
export function planInline(lexer: Lexer): Plan {
  const { dfa } = lexer;
  const members = [...classMembers(dfa.alphabet).slice(0, -1), range(NO_UNIT)];
  const known = new Map<number, Edge[]>();
  const edgesOf = (state: number): Edge[] => {
    if (!known.has(state)) known.set(state, stateEdges(dfa, state, members));
    return known.get(state)!;
  };
  const states = new Map<number, Edge[]>();
  let left = BUDGET - dfa.starts.length * 8;
  if (left < 0) return { starts: [], states };

  function reach(first: number): { added: Set<number>; cost: number } {
    const added = new Set(states.has(first) ? [] : [first]);
    let cost = 1;
    for (const state of added) {
      for (const { units, target, rereads } of edgesOf(state)) {
        cost += rereads || target === DEAD ? 1 : units.length / 2;
        if (target > DEAD && !states.has(target)) added.add(target);
      }
      if (cost > left) break;
    }
    return { added, cost };
  }

  const firstEdges = dfa.starts.map((start, mode) =>
    contested(edgesOf(start), lexer, mode),
  );
  const firsts = firstEdges.flatMap((edges, mode) =>
    edges.flatMap((edge) =>
      edge.target > DEAD ? [{ edge, mode, cost: reach(edge.target).cost }] : [],
    ),
  );
  const taken = dfa.starts.map(() => new Set<Edge>());
  for (const { edge, mode } of firsts.sort((a, b) => a.cost - b.cost)) {
    const { added, cost } = reach(edge.target);
    if (cost > left) continue;
    left -= cost;
    taken[mode]!.add(edge);
    for (const state of added) states.set(state, edgesOf(state));
  }
  const starts = firstEdges.map((edges, mode) =>
    merged(
      edges.map((edge) =>
        edge.target <= DEAD || taken[mode]!.has(edge)
          ? edge
          : { units: edge.units, target: TABLES },
      ),
    ),
  );
  return { starts, states };
}

/** The edges of a first state, with the units that may start a `RegExp`'s match set apart. */
function contested(
  edges: readonly Edge[],
  { regExps, entries }: Lexer,
  mode: number,
): Edge[] {
  const rivals = regExps.filter(({ entry }) =>
    entries[entry]!.modes.includes(mode),
  );
  const claimed = contestedUnits(rivals);
  return edges
    .flatMap(({ units: all, target }): Edge[] => {
      const units = intersect(all, claimed);
      const unless = target === TABLES ? undefined : rivalTest(units, rivals);
      return [
        { units: subtract(intersect(all, UNITS), claimed), target },
        unless === undefined
          ? { units, target: TABLES }
          : { units, target, unless },
      ];
    })
    .filter(({ units }) => units.length > 0);
}

function stateEdges(
  dfa: Dfa,
  state: number,
  members: readonly CharSet[],
): Edge[] {
  const { next } = dfa.states[state]!;
  if (isLast(dfa.states[state]!))
    return [{ units: range(NO_UNIT, 0xffff), target: DEAD }];
  const model = modelOf(dfa, state);
  const edges = merged(
    members.map((units, column): Edge =>
      model !== undefined && dfa.states[model]!.next[column] === next[column]
        ? { units, target: model, rereads: true }
        : { units, target: next[column]! },
    ),
  );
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

/** A looping successor that accepts alike, as a name's loop is to each state within a keyword. */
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

function merged(edges: readonly Edge[]): Edge[] {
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
