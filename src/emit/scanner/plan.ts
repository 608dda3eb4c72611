/**
 * Which part of the automaton becomes code. Code scans a fifth faster than the tables do, but V8
 * compiles the whole driver again each time that it first meets a branch. So a small lexer is all
 * code and needs no tables, and a larger one leaves to them at least its keywords.
 */
import { union, UNITS, type CharSet } from "../../lexer/char-set.js";
import { DEAD } from "../../lexer/dfa.js";
import type { Lexer } from "../../lexer/lexer.js";
import { contested, merged, stateEdges, TABLES, type Edge } from "./edges.js";

/** In comparisons, roughly. */
const SMALL_LEXER = 200;
const MOST_CODE = 450;
const MOST_MODES = 24;

export interface Plan {
  /** One that serves them all if there are too many. */
  readonly modes: readonly ModePlan[];
  readonly states: ReadonlyMap<number, readonly Edge[]>;
}

export interface ModePlan {
  /** Units whose runs are skipped, and which start nothing else. */
  readonly spaces: CharSet;
  /** Units that start keywords and names, if those are left to the tables. They are the commonest, and are tested first. */
  readonly words: CharSet;
  /** Those of its first state, for the other units. */
  readonly edges: readonly Edge[];
}

type EdgesOf = (state: number) => readonly Edge[];

export function planInline(lexer: Lexer): Plan {
  const { dfa } = lexer;
  if (dfa.starts.length > MOST_MODES) {
    const edges = [{ units: UNITS, target: TABLES }];
    return { modes: [{ spaces: [], words: [], edges }], states: new Map() };
  }
  const known = new Map<number, Edge[]>();
  const edgesOf: EdgesOf = (state) => {
    if (!known.has(state)) known.set(state, stateEdges(dfa, state));
    return known.get(state)!;
  };
  const modes = dfa.starts.map((start, mode) => {
    const edges = contested(edgesOf(start), lexer, mode);
    const skip = edges.find(
      (edge) => edges.length > 1 && skipsSpaces(lexer, edge, edgesOf),
    );
    return {
      spaces: skip?.units ?? [],
      edges: edges.filter((edge) => edge !== skip),
    };
  });
  const firsts = modes.flatMap(({ edges }) =>
    edges.filter(({ target }) => target > DEAD),
  );
  const whole = reach(firsts, edgesOf, new Set(), SMALL_LEXER);
  const words = whole ? new Set<Edge>() : wordEdges(firsts, edgesOf);
  const others = firsts.filter((edge) => !words.has(edge));
  const states = whole?.states ?? cheapest(others, edgesOf);
  const kept = (edge: Edge): Edge =>
    edge.target <= DEAD || states.has(edge.target)
      ? edge
      : { units: edge.units, target: TABLES };
  return {
    modes: modes.map(({ spaces, edges }) => ({
      spaces,
      words: union(
        edges.filter((edge) => words.has(edge)).map(({ units }) => units),
      ),
      edges: merged(edges.filter((edge) => !words.has(edge)).map(kept)),
    })),
    states: new Map([...states].map((state) => [state, edgesOf(state)])),
  };
}

/**
 * The first edges that lead into a keyword, or into the loop of names that a keyword may turn into.
 * The tables read a name as fast as code does, and there is then no need to tell the two apart.
 */
function wordEdges(firsts: readonly Edge[], edgesOf: EdgesOf): Set<Edge> {
  const nameLoopOf = (state: number): number | undefined => {
    const edges = edgesOf(state);
    if (edges.some(({ target }) => target === state)) return undefined;
    return edges.find(({ rereads }) => rereads)?.target;
  };
  const loops = new Set(firsts.map(({ target }) => nameLoopOf(target)));
  return new Set(
    firsts.filter(
      ({ target, unless }) =>
        unless === undefined &&
        (loops.has(target) || nameLoopOf(target) !== undefined),
    ),
  );
}

/** The states behind those first edges that cost least and lead to no keyword. */
function cheapest(firsts: readonly Edge[], edgesOf: EdgesOf): Set<number> {
  const taken = new Set<number>();
  const costs = firsts.flatMap((edge) => {
    const alone = reach([edge], edgesOf, taken, MOST_CODE, Infinity);
    return alone ? [{ edge, cost: alone.cost }] : [];
  });
  let left = MOST_CODE;
  for (const { edge } of costs.sort((a, b) => a.cost - b.cost)) {
    const added = reach([edge], edgesOf, taken, left);
    left -= added?.cost ?? 0;
    for (const state of added?.states ?? []) taken.add(state);
  }
  return taken;
}

/** The states behind `edges` that are not yet `taken`, unless they cost more than `budget`. */
function reach(
  edges: readonly Edge[],
  edgesOf: EdgesOf,
  taken: ReadonlySet<number>,
  budget: number,
  keywordCost = 1,
): { states: Set<number>; cost: number } | undefined {
  const isNew = (target: number): boolean =>
    target > DEAD && !taken.has(target);
  const states = new Set(edges.map(({ target }) => target).filter(isNew));
  let cost = 0;
  for (const state of states) {
    // A state that rereads and does not loop lies inside a keyword.
    const loops = edgesOf(state).some(({ target }) => target === state);
    for (const { units, target, rereads } of edgesOf(state)) {
      if (rereads) cost += loops ? 1 : keywordCost;
      else cost += target === DEAD ? 1 : units.length / 2;
      if (isNew(target)) states.add(target);
    }
    if (cost > budget) return undefined;
  }
  return { states, cost };
}

/** Whether the edge leads to a loop on its own units that is skipped and does nothing else. */
function skipsSpaces(
  { dfa, entries }: Lexer,
  { units, target, unless }: Edge,
  edgesOf: EdgesOf,
): boolean {
  if (target <= DEAD || unless !== undefined) return false;
  const { accept, late } = dfa.states[target]!;
  const entry = entries[accept];
  if (
    !entry ||
    late > 0 ||
    entry.token !== undefined ||
    entry.action ||
    entry.modeChanges.length > 0
  )
    return false;
  return edgesOf(target).every(
    (edge) =>
      edge.target === DEAD ||
      (edge.target === target && edge.units.join() === units.join()),
  );
}
