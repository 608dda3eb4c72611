/** Which of a cause's rules and tokens lack a precedence, and under what names they can get one. */
import { append } from "../../collections/maps.js";
import {
  isTerminal,
  nameOf,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import { precedenceOfRule } from "../../tables/precedence.js";
import type { LrTable } from "../../tables/table.js";
import type { Clash } from "../clash.js";
import type { Edit } from "../explanation.js";
import { codeList, Wording } from "../wording.js";
import { freshName, insertion, type Source } from "./edits.js";
import type { Operator } from "./ladders.js";
import { usesAt } from "./inlining.js";
import { operatorOf } from "./operators.js";

export interface Needs {
  readonly source: Source;
  readonly tokens: readonly SymbolId[];
  readonly infixes: readonly Operator[];
  /** The names that the other rules take their precedence from. */
  readonly ruleNames: readonly string[];
  /** Whether those rules are all prefix operators. */
  readonly areUnary: boolean;
  /** Gives them those names, where `%prec` is needed. */
  readonly marking: Change;
  /** Whether some rule or token has a level already, so that the place of new lines matters. */
  readonly isAnchored: boolean;
  /** Tokens on a `%precedence` line that meet a rule of their own level. */
  readonly ties: readonly SymbolId[];
}

export interface Change {
  readonly edits: readonly Edit[];
  /** What to write, as phrases. */
  readonly actions: readonly string[];
}

/** Undefined if there is no way to give one of the rules or tokens a precedence. */
export function needsOf(
  table: LrTable,
  source: Source,
  clashes: readonly Clash[],
): Needs | undefined {
  const { grammar } = source;
  const levelOf = (token: SymbolId): number | undefined =>
    grammar.symbols[token]!.precedence?.level;
  const ruleOf = (clash: Clash): RuleId => clash.forks[0]!.rules[1];
  const allRules = [...new Set(clashes.map(ruleOf))].sort((a, b) => a - b);
  const allTokens = [...new Set(clashes.map(({ token }) => token))];
  const rules = allRules.filter((rule) => !precedenceOfRule(grammar, rule));
  const tokens = allTokens.filter((token) => !levelOf(token));
  const ties = clashes
    .filter(
      (clash) =>
        levelOf(clash.token) && precedenceOfRule(grammar, ruleOf(clash)),
    )
    .map(({ token }) => token);

  const infixes = new Map<string, Operator>();
  const ruleNames = new Set<string>();
  // By name, the rules that need `%prec` with that name.
  const marked = new Map<string, RuleId[]>();
  const unmarked: RuleId[] = [];
  for (const rule of rules) {
    const declared = declaredOperator(grammar, rule);
    const infix = infixOf(grammar, rule, tokens);
    const own = ownName(grammar, rule, allTokens);
    if (declared) append(marked, declared, rule);
    else if (infix) infixes.set(infix.names.join(" "), infix);
    else if (own) ruleNames.add(own);
    else unmarked.push(rule);
  }
  if (unmarked.length > 0) {
    const name = freshName(source, markerName(grammar, unmarked, allTokens));
    marked.set(name, unmarked);
    ruleNames.add(name);
  }
  const marks = [...marked].flatMap(([name, own]) =>
    own.map((rule) => markEdits(table, source, clashes, rule, name)),
  );
  if (marks.some((edits) => edits.length === 0)) return undefined;
  return {
    source,
    tokens,
    infixes: [...infixes.values()],
    ruleNames: [...ruleNames],
    areUnary: rules.every((rule) => isUnary(grammar, rule)),
    marking: {
      edits: marks.flat(),
      actions: [...marked].map(([name, own]) => markAction(grammar, own, name)),
    },
    isAnchored:
      rules.length < allRules.length ||
      marks.length > unmarked.length ||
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
        grammar.rules[each]!.span.start === span.start &&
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

/** `e : e OP e`, or `e : e '?' e ':' e`, whose first token is one of `tokens`. */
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

/** The rule's `%prec`, or its operator or keyword if that is used for nothing else. */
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

function markerName(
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

function markAction(
  grammar: Grammar,
  rules: readonly RuleId[],
  name: string,
): string {
  const wording = new Wording(grammar);
  const places = rules.map((rule) => wording.place([rule]));
  const names = new Set(places.map(({ part, rule }) => part ?? rule.text));
  const isEmptyCase = rules.some((rule) => isOptional(grammar, rule));
  return `write \`%prec ${name}\` on ${isEmptyCase ? "the empty case of " : ""}${codeList([...names])}`;
}

function isOptional(grammar: Grammar, rule: RuleId): boolean {
  const { lhs, rhs } = grammar.rules[rule]!;
  return grammar.symbols[lhs]!.helper === "optional" && rhs.length === 0;
}

/** The edits that write `%prec name` on a rule. None if EBNF leaves no place for it. */
function markEdits(
  table: LrTable,
  { text, grammar }: Source,
  clashes: readonly Clash[],
  rule: RuleId,
  name: string,
): Edit[] {
  const { lhs, span, precSpan } = grammar.rules[rule]!;
  const { helper } = grammar.symbols[lhs]!;
  const mark = `%prec ${name}`;
  if (precSpan)
    return [{ start: precSpan.start, end: precSpan.end, text: mark }];
  if (!helper || helper === "group") return [insertion(span.end, ` ${mark}`)];
  if (!isOptional(grammar, rule) || grammar.dialect !== "native") return [];
  return usesAt(table, clashes, lhs)
    .filter(({ end }) => text[end - 1] === "?")
    .map(({ start, end }) => {
      const item = text.slice(start, end - 1).replace(/^\(([^]*)\)$/, "$1");
      return { start, end, text: `(${item} | %empty ${mark})` };
    });
}
