/**
 * Which classes a grammar belongs to. The LR classes share one LR(0) automaton, and each stops at
 * its first conflict. LR(1) is decided through IELR, which has a conflict wherever canonical LR(1) has one.
 */
import { DEFAULT_LIMITS, unlessTooLarge } from "../diagnostics/limits.js";
import { isTerminal, type Grammar } from "../grammar/grammar.js";
import type { LrAutomaton } from "./automaton.js";
import { automataOf, type TableOptions } from "./build.js";
import { decide, decideReachable, isConflict } from "./decide.js";
import { llTable } from "./ll1/ll1.js";
import {
  LookaheadProof,
  MOST_LOOKAHEAD,
  type Need,
} from "./lookahead/proof.js";
import { lr1Automaton } from "./lr1.js";
import type { LrTable } from "./table.js";

/** `with-precedence`: it has conflicts, and its precedence declarations settle them all. */
export type Membership = "yes" | "no" | "with-precedence";

export interface Classes {
  /** Every alternative starts with a token that no other alternative of its nonterminal starts with. */
  readonly simple: Membership;
  readonly ll1: Membership;
  readonly lr0: Membership;
  readonly slr: Membership;
  readonly lalr: Membership;
  readonly lr1: Membership;
  /** If it is not LR(1): `lr2` or the like, for the least k that will do, or else for that of `%lookahead`. */
  readonly [lrK: `lr${number}`]: Membership | undefined;
}

export function classify(
  grammar: Grammar,
  options: TableOptions = {},
): Classes {
  const automaton = automataOf(grammar, options);
  const lalr = membershipOf(automaton("lalr"));
  const precise = lalr === "yes" ? undefined : automaton("ielr");
  const lr1 = precise ? lr1Membership(precise, options) : "yes";
  return {
    simple: isSimple(grammar) ? "yes" : "no",
    ll1: isLl1(grammar) ? "yes" : "no",
    lr0: membershipOf(automaton("lr0")),
    slr: membershipOf(automaton("slr")),
    lalr,
    lr1,
    ...(lr1 === "no" && lrKMembership(precise!, options)),
  };
}

/** The most steps that are spent on finding k, if the grammar has no `%lookahead`. */
const STEPS_UNASKED = 200_000;

function lrKMembership(
  automaton: LrAutomaton,
  { limits = DEFAULT_LIMITS }: TableOptions,
): Record<string, Membership> {
  const { lookahead, symbols } = automaton.grammar;
  const asked = lookahead?.count ?? 0;
  const steps = asked ? limits.lookaheadSteps : STEPS_UNASKED;
  const plain = { ...automaton.grammar, lookahead: undefined, glr: undefined };
  const tableOf = (grammar: Grammar): LrTable =>
    decide({ ...automaton, grammar }, limits);
  const most = Math.max(asked, MOST_LOOKAHEAD);
  const table = tableOf(plain);
  const need = needOfTable(table, most, steps);
  if (need === undefined || need === 1) return {};
  if (need === Infinity) return asked > 1 ? { [`lr${asked}`]: "no" } : {};
  const bare = symbols.map((symbol) => ({ ...symbol, precedence: undefined }));
  const isBare =
    table.resolutions.length === 0 ||
    needOfTable(tableOf({ ...plain, symbols: bare }), need, steps) === need;
  return { [`lr${need}`]: isBare ? "yes" : "with-precedence" };
}

/** The lookahead that decides all of a table's conflicts. */
function needOfTable(table: LrTable, most: number, steps: number): Need {
  const proof = new LookaheadProof(table, steps);
  let need = 1;
  for (const cell of table.conflicts) {
    const own = proof.need(cell, most);
    if (own === undefined || own === Infinity) return own;
    need = Math.max(need, own);
  }
  return need;
}

/** The most states that are built to confirm a conflict. */
const MOST_CANONICAL_STATES = 5_000;

/**
 * Precedence can cut states of canonical LR(1) off. IELR may have merged one of them, conflict and
 * all, with a state that stays; so under precedence a conflict is confirmed, where that is cheap.
 */
function lr1Membership(
  ielr: LrAutomaton,
  { limits = DEFAULT_LIMITS }: TableOptions,
): Membership {
  const membership = membershipOf(ielr);
  const parserStates = Math.min(limits.parserStates, MOST_CANONICAL_STATES);
  const isDoubtful =
    membership === "no" &&
    ielr.states.length <= parserStates / 4 &&
    ielr.grammar.symbols.some(({ precedence }) => precedence);
  if (!isDoubtful) return membership;
  const budget = { limits: { ...limits, parserStates } };
  const canonical = unlessTooLarge(() => lr1Automaton(ielr.lr0, budget));
  return canonical ? membershipOf(canonical) : membership;
}

function isSimple(grammar: Grammar): boolean {
  return grammar.symbols.slice(grammar.terminalCount + 1).every(({ rules }) => {
    const useful = rules.filter((rule) => grammar.rules[rule]!.useful);
    const firsts = useful.map((rule) => grammar.rules[rule]!.rhs[0]);
    return (
      firsts.every(
        (first) => first !== undefined && isTerminal(grammar, first),
      ) && new Set(firsts).size === firsts.length
    );
  });
}

function isLl1(grammar: Grammar): boolean {
  const { conflicts, leftRecursion } = llTable(grammar);
  return conflicts.length === 0 && leftRecursion.length === 0;
}

function membershipOf(automaton: LrAutomaton): Membership {
  let membership: Membership = "yes";
  decideReachable(automaton, (_state, _token, contest) => {
    membership = isConflict(contest) ? "no" : "with-precedence";
    return membership !== "no";
  });
  return membership;
}
