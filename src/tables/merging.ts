/**
 * Where LALR's merging of states silently changes the parser. IELR acts as canonical LR(1) does, so
 * each state that it splits is held against the merged one. Where they differ, a reduction that is
 * possible only in another context has won, by precedence or by default, and can lead only to an error.
 */
import { append } from "../collections/maps.js";
import { warning, type Problem } from "../diagnostics/problem.js";
import {
  nameOf,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../grammar/grammar.js";
import { buildTable, type TableOptions } from "./build.js";
import { movesInCell } from "./cells.js";
import { NO_ACTION, REJECT, SHIFT, type Action } from "./precedence.js";
import type { LrTable, StateId } from "./table.js";
import { phraseForRule } from "./wording.js";

/** A token that a merged state gives to a rule, or to the error that `%nonassoc` makes of a rule. */
interface Capture {
  readonly token: SymbolId;
  readonly rule: RuleId;
  readonly action: Action;
}

/** One for each rule that wins where it should not. Conflicts count only if they are `expected`. */
export function mergingWarnings(
  lalr: LrTable,
  expected: boolean,
  options: TableOptions,
): Problem[] {
  if (lalr.algorithm !== "lalr") return [];
  const captures = capturesByCore(lalr, expected);
  if (captures.size === 0) return [];
  const ielr = buildTable(lalr.grammar, "ielr", { ...options, reuse: lalr });
  const arrivals = shortestArrivals(ielr);
  const problems = new Map<RuleId, Problem>();
  for (const state of arrivals.keys()) {
    const { core } = ielr.automaton.states[ielr.origins[state]!]!;
    for (const capture of captures.get(core) ?? []) {
      const proper = actionOn(ielr, state, capture.token);
      if (proper === capture.action || problems.has(capture.rule)) continue;
      if (proper === NO_ACTION || proper === REJECT) continue;
      const prefix = pathTo(state, arrivals);
      problems.set(capture.rule, describe(lalr.grammar, capture, prefix));
    }
  }
  return [...problems.values()];
}

function capturesByCore(
  table: LrTable,
  expected: boolean,
): Map<StateId, Capture[]> {
  const { origins, conflicts, resolutions } = table;
  const captures = new Map<StateId, Capture[]>();
  const record = (state: StateId, token: SymbolId, rule: RuleId): void => {
    const core = origins[state]!;
    const action = actionOn(table, state, token);
    if (action === SHIFT) return;
    append(captures, core, {
      token,
      rule: action === REJECT ? rule : action,
      action,
    });
  };
  for (const { state, token, rule, outcome } of resolutions) {
    if (outcome !== "shift") record(state, token, rule);
  }
  for (const { state, token, rules } of expected ? conflicts : []) {
    record(state, token, rules[0]!);
  }
  return captures;
}

function actionOn(table: LrTable, state: StateId, token: SymbolId): Action {
  const [move] = movesInCell(table, state, token);
  if (move) return move.kind === "shift" ? SHIFT : move.id;
  return table.states[state]!.errors.includes(token) ? REJECT : NO_ACTION;
}

type Arrivals = Map<StateId, { from: StateId; symbol: SymbolId } | undefined>;

/** The states in breadth-first order, each with the last step of a shortest path to it. */
function shortestArrivals({ grammar, states }: LrTable): Arrivals {
  const arrivals: Arrivals = new Map(
    grammar.starts.map((_, state) => [state, undefined]),
  );
  for (const from of arrivals.keys()) {
    const { symbols, targets } = states[from]!;
    for (let at = 0; at < targets.length; at++) {
      if (arrivals.has(targets[at]!)) continue;
      arrivals.set(targets[at]!, { from, symbol: symbols[at]! });
    }
  }
  return arrivals;
}

function pathTo(state: StateId, arrivals: Arrivals): SymbolId[] {
  const path: SymbolId[] = [];
  for (let step = arrivals.get(state); step; step = arrivals.get(step.from)) {
    path.push(step.symbol);
  }
  return path.reverse();
}

function describe(
  grammar: Grammar,
  { token, rule, action }: Capture,
  prefix: readonly SymbolId[],
): Problem {
  const next = `\`${nameOf(grammar, token)}\``;
  const before = prefix
    .filter((symbol) => grammar.symbols[symbol]!.helper !== "midRule")
    .map((symbol) => nameOf(grammar, symbol));
  const place = before.length
    ? `after \`${before.join(" ")}\``
    : "at the start";
  const phrase = phraseForRule(grammar, rule);
  return {
    ...warning(
      grammar.rules[rule]!.span,
      `LALR's merging of states makes the parser reject ${next} ${place}, where the grammar allows it`,
      "`%define lr.type ielr` keeps the two contexts apart",
    ),
    details:
      action === REJECT
        ? `Elsewhere ${next} may follow ${phrase}, and \`%nonassoc\` makes that an error. LALR cannot tell the two places apart.`
        : `Elsewhere ${next} may follow ${phrase}. LALR cannot tell the two places apart, so it ends that rule here too.`,
  };
}
