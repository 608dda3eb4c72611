/**
 * Warns where LALR's merging of states changes the language without showing a conflict. IELR acts as
 * canonical LR(1) does, so each of its states is compared with the LALR state that has the same core.
 * Where their actions differ, LALR has chosen a reduction whose lookahead comes from another context,
 * by precedence or by default, and that reduction can lead only to an error.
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
import { accessingSymbol, shortestStacks, type Stack } from "./run.js";
import type { LrTable, StateId } from "./table.js";
import { phraseForRule } from "./wording.js";

/** An LALR state had several actions on `token`, and chose to reduce by `rule`, or the error that `%nonassoc` makes of it. */
interface Choice {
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
  const choices = choicesByCore(lalr, expected);
  if (choices.size === 0) return [];
  const ielr = buildTable(lalr.grammar, "ielr", { ...options, reuse: lalr });
  const problems = new Map<RuleId, Problem>();
  for (const [state, stack] of shortestStacks(ielr)) {
    const { core } = ielr.automaton.states[ielr.origins[state]!]!;
    for (const choice of choices.get(core) ?? []) {
      const proper = actionOn(ielr, state, choice.token);
      if (proper === choice.action || problems.has(choice.rule)) continue;
      if (proper === NO_ACTION || proper === REJECT) continue;
      const prefix = symbolsOn(ielr, stack);
      problems.set(choice.rule, describe(lalr.grammar, choice, prefix));
    }
  }
  return [...problems.values()];
}

function choicesByCore(
  table: LrTable,
  expected: boolean,
): Map<StateId, Choice[]> {
  const { origins, conflicts, resolutions } = table;
  const choices = new Map<StateId, Choice[]>();
  const record = (state: StateId, token: SymbolId, rule: RuleId): void => {
    const core = origins[state]!;
    const action = actionOn(table, state, token);
    if (action === SHIFT) return;
    append(choices, core, {
      token,
      rule: action === REJECT ? rule : action,
      action,
    });
  };
  for (const { state, token, rule, outcome } of resolutions) {
    if (outcome !== "shift") record(state, token, rule);
  }
  // A GLR parser also makes the moves that lose a conflict.
  const settledByDefault = expected && !table.grammar.glr ? conflicts : [];
  for (const { state, token, rules } of settledByDefault) {
    record(state, token, rules[0]!);
  }
  return choices;
}

function actionOn(table: LrTable, state: StateId, token: SymbolId): Action {
  const [move] = movesInCell(table, state, token);
  if (move) return move.kind === "shift" ? SHIFT : move.id;
  return table.states[state]!.errors.includes(token) ? REJECT : NO_ACTION;
}

function symbolsOn(table: LrTable, stack: Stack): SymbolId[] {
  const symbols: SymbolId[] = [];
  for (let at = stack; at.height > 1; at = at.below!)
    symbols.push(accessingSymbol(table, at.top)!);
  return symbols.reverse();
}

function describe(
  grammar: Grammar,
  { token, rule, action }: Choice,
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
