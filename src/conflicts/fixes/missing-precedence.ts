/**
 * Works out which rules and tokens of some shift/reduce conflicts lack a precedence, and which names
 * must be declared to give them one.
 */
import { append } from "../../collections/maps.js";
import { textOf, placeKey } from "../../diagnostics/problem.js";
import {
  isTerminal,
  nameOf,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { precedenceOfRule } from "../../tables/precedence.js";
import type { LrTable } from "../../tables/table.js";
import { reducedRule, type Conflict } from "../conflict.js";
import type { Edit } from "../explanation.js";
import { codeList, Wording } from "../wording.js";
import { freshName, replacement, type Source } from "./edits.js";
import { usesAt } from "./inline-edits.js";
import type { Operator } from "./operator-orders.js";
import { operatorOf } from "./operators.js";

export interface MissingPrecedence {
  readonly source: Source;
  /** The tokens that have no level. */
  readonly tokens: readonly SymbolId[];
  /** The operators of the infix rules that have none. */
  readonly infixes: readonly Operator[];
  /** The names that the other rules take their precedence from. */
  readonly ruleNames: readonly string[];
  /** Whether those rules are all prefix operators. */
  readonly areUnary: boolean;
  /** The `%prec`s that rules need in order to take their precedence from a name. */
  readonly precChange: Change;
  /**
   * Whether one of the rules or tokens has a level already. It then matters whether new lines go
   * before or after the old ones.
   */
  readonly hasLevels: boolean;
  /**
   * Tokens of a `%precedence` line that conflict with a rule of their own level, and so need an
   * associativity.
   */
  readonly ties: readonly SymbolId[];
}

export interface Change {
  readonly edits: readonly Edit[];
  /** Phrases that tell the author what to write. */
  readonly actions: readonly string[];
}

/** Undefined if there is no way to give one of the rules or tokens a precedence. */
export function missingPrecedence(
  table: LrTable,
  source: Source,
  conflicts: readonly Conflict[],
): MissingPrecedence | undefined {
  const { grammar } = source;
  const levelOf = (token: SymbolId): number | undefined =>
    grammar.symbols[token]!.precedence?.level;

  const allRules = [...new Set(conflicts.map(reducedRule))].sort(
    (a, b) => a - b,
  );
  const allTokens = [...new Set(conflicts.map(({ token }) => token))];
  const rules = allRules.filter((rule) => !precedenceOfRule(grammar, rule));
  const tokens = allTokens.filter((token) => !levelOf(token));
  const ties = conflicts
    .filter(
      (conflict) =>
        levelOf(conflict.token) &&
        precedenceOfRule(grammar, reducedRule(conflict)),
    )
    .map(({ token }) => token);

  const infixes = new Map<string, Operator>();
  const ruleNames = new Set<string>();
  // By name, the rules that need `%prec` with that name.
  const byPrecName = new Map<string, RuleId[]>();
  const unnamed: RuleId[] = [];
  for (const rule of rules) {
    const declared = declaredOperator(grammar, rule);
    const infix = infixOf(grammar, rule, tokens);
    const own = ownName(grammar, rule, allTokens);
    if (declared) append(byPrecName, declared, rule);
    else if (infix) infixes.set(infix.names.join(" "), infix);
    else if (own) ruleNames.add(own);
    else unnamed.push(rule);
  }
  if (unnamed.length > 0) {
    const name = freshName(source, precName(grammar, unnamed, allTokens));
    byPrecName.set(name, unnamed);
    ruleNames.add(name);
  }
  const precs = [...byPrecName].flatMap(([name, own]) =>
    own.map((rule) => precEdits(table, source, conflicts, rule, name, own)),
  );
  if (precs.some((edits) => edits.length === 0)) return undefined;
  return {
    source,
    tokens,
    infixes: [...infixes.values()],
    ruleNames: [...ruleNames],
    areUnary: rules.every((rule) => isUnary(grammar, rule)),
    precChange: {
      edits: precs.flat(),
      actions: [...byPrecName].map(([name, own]) =>
        precPhrase(grammar, own, name),
      ),
    },
    hasLevels:
      rules.length < allRules.length ||
      precs.length > unnamed.length ||
      tokens.length < allTokens.length,
    ties: [...new Set(ties)],
  };
}

/**
 * A token for the rule's `%prec`, if all the operators of its alternative are declared on one level.
 * The rules that inlining or parameters made of that alternative would share the `%prec`.
 */
function declaredOperator(grammar: Grammar, rule: RuleId): string | undefined {
  const { span, precSpan } = grammar.rules[rule]!;
  const levelOf = (token?: SymbolId): number | undefined =>
    token === undefined ? token : grammar.symbols[token]!.precedence?.level;
  const tokensOf = (each: RuleId): readonly (SymbolId | undefined)[] =>
    operatorOf(grammar, each, (token) => levelOf(token) !== undefined)
      ?.tokens ?? [undefined];
  const [token] = tokensOf(rule);
  if (precSpan || !levelOf(token)) return undefined;
  const isShared = [...grammar.rules.keys()]
    .filter(
      (each) =>
        placeKey(grammar.rules[each]!.span) === placeKey(span) &&
        grammar.rules[each]!.span.end === span.end,
    )
    .flatMap(tokensOf)
    .every((other) => levelOf(other) === levelOf(token));
  return isShared ? nameOf(grammar, token!) : undefined;
}

/** The token that a rule would take its precedence from, if that had any. */
function defaultToken(grammar: Grammar, rule: RuleId): SymbolId | undefined {
  const { rhs, precedenceSymbol } = grammar.rules[rule]!;
  if (precedenceSymbol !== undefined || grammar.dialect === "native")
    return precedenceSymbol;
  return rhs.find((symbol) => isTerminal(grammar, symbol));
}

/**
 * The operator of a rule like `e : e OP e` or `e : e '?' e ':' e`, if its first token is one of
 * `tokens`.
 */
function infixOf(
  grammar: Grammar,
  rule: RuleId,
  tokens: readonly SymbolId[],
): Operator | undefined {
  const { rhs } = grammar.rules[rule]!;
  const own = defaultToken(grammar, rule);
  if (own === undefined || !tokens.includes(rhs[1]!)) return undefined;
  if (isTerminal(grammar, rhs[0]!) || isTerminal(grammar, rhs.at(-1)!))
    return undefined;
  const { name, literal } = grammar.symbols[rhs[1]!]!;
  return {
    names: [...new Set([name, nameOf(grammar, own)])],
    isBinary: rhs.length === 3,
    spelling: literal ?? name.replace(/^(["'])(.*)\1$/, "$2"),
  };
}

/**
 * A name that the rule already takes its precedence from, and that is not one of the conflicts'
 * tokens: its `%prec`, or its prefix operator.
 */
function ownName(
  grammar: Grammar,
  rule: RuleId,
  tokens: readonly SymbolId[],
): string | undefined {
  const { precSpan } = grammar.rules[rule]!;
  const own = defaultToken(grammar, rule);
  if (own === undefined || tokens.includes(own)) return undefined;
  return precSpan || isUnary(grammar, rule) ? nameOf(grammar, own) : undefined;
}

/** A name for a new `%prec`, such as `UNARY` or `NO_ELSE`. */
function precName(
  grammar: Grammar,
  rules: readonly RuleId[],
  tokens: readonly SymbolId[],
): string {
  if (rules.every((rule) => isUnary(grammar, rule))) return "UNARY";
  const word = /[a-z]\w*/i.exec(nameOf(grammar, tokens[0]!))?.[0];
  if (word && tokens.length === 1) return `NO_${word.toUpperCase()}`;
  const { lhs } = grammar.rules[rules[0]!]!;
  return `${/[a-z]\w*/i.exec(nameOf(grammar, lhs))?.[0].toUpperCase() ?? "RULE"}_END`;
}

function isUnary(grammar: Grammar, rule: RuleId): boolean {
  const { rhs } = grammar.rules[rule]!;
  return (
    rhs.length === 2 &&
    isTerminal(grammar, rhs[0]!) &&
    !isTerminal(grammar, rhs[1]!)
  );
}

function precPhrase(
  grammar: Grammar,
  rules: readonly RuleId[],
  name: string,
): string {
  const wording = new Wording(grammar);
  const places = rules.map((rule) => wording.place([rule]));
  const names = new Set(places.map(({ part, rule }) => part ?? rule.text));
  const isOnEmpty = rules.every((rule) => isEmptyOption(grammar, rule));
  return `write \`%prec ${name}\` on ${isOnEmpty ? "the empty case of " : ""}${codeList([...names])}`;
}

function isEmptyOption(grammar: Grammar, rule: RuleId): boolean {
  const { lhs, rhs } = grammar.rules[rule]!;
  return grammar.symbols[lhs]!.helper === "optional" && rhs.length === 0;
}

/**
 * The edits that write `%prec name` on `rule`, one of `all` the rules that get it. There are none if
 * EBNF leaves no place for it.
 */
function precEdits(
  table: LrTable,
  { grammar }: Source,
  conflicts: readonly Conflict[],
  rule: RuleId,
  name: string,
  all: readonly RuleId[],
): Edit[] {
  const { lhs, span, precSpan } = grammar.rules[rule]!;
  const { helper } = grammar.symbols[lhs]!;
  const prec = `%prec ${name}`;
  if (precSpan) return [replacement(precSpan, prec)];
  if (!helper || helper === "group")
    return [replacement({ ...span, start: span.end }, ` ${prec}`)];
  if (helper !== "optional" || grammar.dialect !== "native") return [];
  // `x?` becomes `(x | %empty)`. Its two rules give the same edit, which is made once.
  const [onEmpty, onItem] = [true, false].map((isEmpty) =>
    all.some(
      (each) =>
        grammar.rules[each]!.lhs === lhs &&
        isEmptyOption(grammar, each) === isEmpty,
    )
      ? ` ${prec}`
      : "",
  );
  return usesAt(table, conflicts, lhs)
    .filter((use) => textOf(use).endsWith("?"))
    .map((use) => {
      const item = textOf(use)
        .slice(0, -1)
        .replace(/^\(([^]*)\)$/, "$1");
      return replacement(use, `(${item}${onItem} | %empty${onEmpty})`);
    });
}
