/**
 * An LR state often settles by itself whether a contextual token fits: it shifts the token, or it has
 * no move on it. Only a token that it reduces on has to be tried on the stack. The states that settle
 * the contenders alike have the same _view_ of the lexer, in which those that fit are ordinary
 * entries, and those that cannot fit are left out.
 */
import { groupBy } from "../../collections/maps.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { transitionIndex } from "../../tables/automaton.js";
import { movesInCell } from "../../tables/cells.js";
import type { LrTable, StateId, Table } from "../../tables/table.js";

/** One of a contender's entries. */
export interface Role {
  readonly entry: number;
  /** The token that has to fit, if it is contextual. */
  readonly token: SymbolId | undefined;
  /** Fitting is not enough: it has hooks, or is a keyword that must be a whole word. */
  readonly hasOtherTests: boolean;
  /**
   * Where an ordinary `>` does not fit, the error names a `>>` that is there. So a stream has to wait
   * for such a literal, and a document has to note that it looked, even where it cannot fit.
   */
  readonly mayBeNamed: boolean;
}

export interface View {
  /** The entries that are sure to fit. */
  readonly sure: readonly number[];
  /** The contenders that are still matched apart. */
  readonly asked: readonly number[];
  readonly states: readonly StateId[];
}

/** Whether a token fits in a state, whatever lies under that on the stack. */
type Fit = "always" | "never" | "perhaps";

/** Each view adds start states to the automaton, so only the commonest are kept. */
const MOST_VIEWS = 12;
/** Finding the views takes a step for each state and entry. Past this many, none is looked for. */
const MOST_STEPS = 300_000;
/** Empty rules can follow one another for ever. */
const MOST_EMPTY_RULES = 8;

/** The first view settles nothing, and serves every state that no other lists. */
export function viewsOf(
  table: Table | undefined,
  contenders: readonly (readonly Role[])[],
): View[] {
  const general = { ...settle(contenders, () => "perhaps"), states: [] };
  if (table?.kind !== "lr") return [general];
  if (table.states.length * contenders.flat().length > MOST_STEPS)
    return [general];
  const keyOf = ({ sure, asked }: Omit<View, "states">): string =>
    `${sure.join()} ${asked.join()}`;
  const seen = table.states.flatMap(({ symbols, reductions }, state) =>
    // A state that can only make one reduction reads no token.
    symbols.length === 0 && reductions.length === 1
      ? []
      : { state, ...settle(contenders, (token) => fitIn(table, state, token)) },
  );
  const groups = groupBy(seen, keyOf);
  groups.delete(keyOf(general));
  const commonest = [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_VIEWS)
    .map((group) => ({
      ...group[0]!,
      states: group.map(({ state }) => state),
    }));
  return [general, ...commonest];
}

function settle(
  contenders: readonly (readonly Role[])[],
  fitOf: (token: SymbolId) => Fit,
): Omit<View, "states"> {
  const sure = new Set<number>();
  const asked = new Set<number>();
  contenders.forEach((roles, contender) => {
    for (const { entry, token, hasOtherTests, mayBeNamed } of roles) {
      const fit = token === undefined ? "perhaps" : fitOf(token);
      if (fit === "always" && !hasOtherTests) sure.add(entry);
      else if (fit !== "never" || mayBeNamed) asked.add(contender);
    }
  });
  return { sure: [...sure], asked: [...asked] };
}

function fitIn(table: LrTable, from: StateId, token: SymbolId): Fit {
  const { rules, symbols } = table.grammar;
  if (symbols[token]!.fallback !== undefined) return "perhaps";
  for (let id = from, count = 0; count < MOST_EMPTY_RULES; count++) {
    const [move, other] = movesInCell(table, id, token);
    if (!move) return id === from ? "never" : "perhaps";
    if (other) break;
    if (move.kind === "shift") return "always";
    // An empty rule pops nothing, so the state that it leads to is known.
    const { lhs, rhs, guard } = rules[move.id]!;
    if (rhs.length > 0 || guard) break;
    const state = table.states[id]!;
    id = state.targets[transitionIndex(state, lhs)]!;
  }
  return "perhaps";
}
