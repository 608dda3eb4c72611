/**
 * How yacc chooses among the actions on one token. Each reduction, in the order of the rules, is
 * held against the shift for as long as the shift stands; precedence never chooses between two
 * reductions. Every construction decides through here, and IELR also asks what would be decided.
 */
import type {
  Grammar,
  Precedence,
  RuleId,
  SymbolId,
} from "../grammar/grammar.js";
import type { Resolution } from "./table.js";

/** A rule to reduce by, or one of the constants below. */
export type Action = number;
export const SHIFT: Action = -1;
/** An error that `%nonassoc` asks for. */
export const REJECT: Action = -2;
export const NO_ACTION: Action = -3;

/** The result of applying precedence to the actions that one token has in one state. */
export interface Contest {
  /** What the parser does: `%nonassoc`'s error, else the shift, else the earliest rule. */
  readonly winner: Action;
  /** Whether precedence left the shift standing. */
  readonly shift: boolean;
  /** The reductions that it left standing. */
  readonly rules: readonly RuleId[];
  readonly settled: readonly Pick<Resolution, "rule" | "outcome">[];
}

const OUTCOME_OF_A_TIE = {
  left: "reduce",
  right: "shift",
  nonassoc: "error",
  precedence: undefined,
} as const;

/** `candidates` are the rules that can be reduced on `token`, ascending. */
export function contest(
  grammar: Grammar,
  token: SymbolId,
  canShift: boolean,
  candidates: readonly RuleId[],
): Contest {
  const rules: RuleId[] = [];
  const settled: Pick<Resolution, "rule" | "outcome">[] = [];
  let shift = canShift;
  let rejected = false;
  for (const rule of candidates) {
    const outcome = shift ? compare(grammar, rule, token) : undefined;
    if (outcome) settled.push({ rule, outcome });
    if (outcome === "reduce" || outcome === "error") shift = false;
    if (outcome === "reduce" || !outcome) rules.push(rule);
    if (outcome === "error") rejected = true;
  }
  const winner = rejected ? REJECT : shift ? SHIFT : (rules[0] ?? NO_ACTION);
  return { winner, shift, rules, settled };
}

export function precedenceOfRule(
  grammar: Grammar,
  rule: RuleId,
): Precedence | undefined {
  const symbol = grammar.rules[rule]!.precedenceSymbol;
  return symbol === undefined ? undefined : grammar.symbols[symbol]!.precedence;
}

/** What precedence says of a rule against shifting a token, if anything. */
export function compare(
  grammar: Grammar,
  rule: RuleId,
  token: SymbolId,
): Resolution["outcome"] | undefined {
  return comparePrecedence(
    precedenceOfRule(grammar, rule),
    grammar.symbols[token]!.precedence,
  );
}

export function comparePrecedence(
  ofRule: Precedence | undefined,
  ofToken: Precedence | undefined,
): Resolution["outcome"] | undefined {
  if (!ofRule || !ofToken) return undefined;
  if (ofRule.level === ofToken.level) {
    return OUTCOME_OF_A_TIE[ofToken.associativity];
  }
  return ofRule.level > ofToken.level ? "reduce" : "shift";
}
