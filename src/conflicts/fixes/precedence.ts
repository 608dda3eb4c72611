/** Declarations of precedence that may settle a cause's shift/reduce conflicts, each in its own way. */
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
import { codeList, type Wording } from "../wording.js";
import {
  declare,
  freshName,
  insertion,
  linesBefore,
  type Source,
} from "./edits.js";
import {
  laddersFor,
  type Associativity,
  type Ladder,
  type Operator,
} from "./ladders.js";
import { usesAt } from "./uses.js";

export interface Proposal {
  readonly edits: readonly Edit[];
  /** What to write, as phrases. */
  readonly actions: readonly string[];
  /** Set if it settles every conflict the same way. */
  readonly favours?: "shift" | "reduce";
  /** The lines added, if they rank several operators. */
  readonly ladder?: Ladder;
}

/** What a cause's rules and tokens lack. */
interface Needs {
  readonly source: Source;
  readonly tokens: readonly SymbolId[];
  readonly infixes: readonly Operator[];
  /** The names that the other rules take their precedence from. */
  readonly ruleNames: readonly string[];
  /** Gives them those names, where `%prec` is needed. */
  readonly marking: Pick<Proposal, "edits" | "actions">;
  /** Whether some rule or token has a level already, so that the place of new lines matters. */
  readonly isAnchored: boolean;
  /** Tokens on a `%precedence` line that meet a rule of their own level. */
  readonly ties: readonly SymbolId[];
}

const DIRECTIVE = /%(?:left|right|nonassoc|precedence|binary)\b/g;

export function precedenceProposals(
  table: LrTable,
  source: Source,
  wording: Wording,
  clashes: readonly Clash[],
): Proposal[] {
  const needs = needsOf(table, source, wording, clashes);
  if (!needs) return [];
  const names = needs.tokens.map((token) => nameOf(source.grammar, token));
  if (needs.infixes.length === 0) return oneWayProposals(needs, names);
  const inInfix = new Set(needs.infixes.flatMap((infix) => infix.names));
  const suffixes = names.filter(
    (n) => !inInfix.has(n) && !needs.ruleNames.includes(n),
  );
  const ladders = laddersFor(needs.infixes, needs.ruleNames, suffixes);
  return ladders.flatMap((ladder) => [
    proposal(needs, [], ladder, "left"),
    ...(needs.isAnchored ? [proposal(needs, ladder, [], "left")] : []),
  ]);
}

/** Every conflict goes to the token, or every one to the rule. */
function oneWayProposals(needs: Needs, names: readonly string[]): Proposal[] {
  const line = (all: readonly string[]): Ladder =>
    all.length > 0 ? [{ associativity: "precedence", names: all }] : [];
  const [rules, tokens] = [line(needs.ruleNames), line(names)];
  const ranking = (low: Ladder, high: Ladder, tie: Associativity): Proposal =>
    needs.isAnchored
      ? proposal(needs, low, high, tie)
      : proposal(needs, [], [...low, ...high], tie);
  return [
    { ...ranking(rules, tokens, "right"), favours: "shift", ladder: undefined },
    { ...ranking(tokens, rules, "left"), favours: "reduce", ladder: undefined },
  ];
}

/** `low` goes before the precedence lines that there are, and `high` after them. */
function proposal(
  needs: Needs,
  low: Ladder,
  high: Ladder,
  tie: Associativity,
): Proposal {
  const { source, marking, isAnchored } = needs;
  const edits = [...marking.edits];
  const actions: string[] = [];
  const add = (
    ladder: Ladder,
    where: string,
    edit: (lines: string[]) => Edit,
  ): void => {
    if (ladder.length === 0) return;
    const lines = ladder.map(
      (each) => `%${each.associativity} ${each.names.join(" ")}`,
    );
    edits.push(edit(lines));
    const quoted = lines.map((line) => `\`${line}\``).join(" then ");
    actions.push(
      `add ${quoted}${isAnchored ? ` ${where} the other precedence lines` : ""}`,
    );
  };
  add(low, "before", (lines) =>
    linesBefore(source, firstDirective(source), lines),
  );
  add(high, "after", (lines) => declare(source, lines));
  for (const token of needs.ties) {
    const start = directiveOf(source, token);
    if (edits.some((edit) => edit.start === start && edit.end > start))
      continue;
    edits.push({ start, end: start + "%precedence".length, text: `%${tie}` });
    actions.push(
      `declare \`${nameOf(source.grammar, token)}\` with \`%${tie}\`, not \`%precedence\``,
    );
  }
  return {
    edits,
    actions: [...actions, ...marking.actions],
    ladder: [...low, ...high],
  };
}

function directiveOf({ text, grammar }: Source, token: SymbolId): number {
  const before = text.slice(0, grammar.symbols[token]!.precedence!.span.start);
  return [...before.matchAll(DIRECTIVE)].at(-1)?.index ?? 0;
}

function firstDirective(source: Source): number {
  const { symbols } = source.grammar;
  const levelOf = (symbol: SymbolId): number =>
    symbols[symbol]!.precedence?.level ?? Infinity;
  const lowest = [...symbols.keys()].reduce((a, b) =>
    levelOf(b) < levelOf(a) ? b : a,
  );
  return directiveOf(source, lowest);
}

/** Undefined if there is no way to give one of the rules or tokens a precedence. */
function needsOf(
  table: LrTable,
  source: Source,
  wording: Wording,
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
  const unmarked: RuleId[] = [];
  for (const rule of rules) {
    const infix = infixOf(grammar, rule, tokens);
    const own = ownName(grammar, rule, allTokens);
    if (infix) infixes.set(infix.names.join(" "), infix);
    else if (own) ruleNames.add(own);
    else unmarked.push(rule);
  }
  const name = freshName(source, markerName(grammar, unmarked, allTokens));
  const marks = unmarked.map((rule) =>
    markEdits(table, source, clashes, rule, name),
  );
  if (marks.some((edits) => edits.length === 0)) return undefined;
  if (unmarked.length > 0) ruleNames.add(name);
  const places = new Set(
    unmarked
      .map((rule) => wording.place([rule]))
      .map((p) => p.part ?? p.rule.text),
  );
  const where = unmarked.some((rule) => isOptional(grammar, rule))
    ? "the empty case of "
    : "";
  const actions =
    unmarked.length > 0
      ? [`give ${where}${codeList([...places])} \`%prec ${name}\``]
      : [];
  return {
    source,
    tokens,
    infixes: [...infixes.values()],
    ruleNames: [...ruleNames],
    marking: { edits: marks.flat(), actions },
    isAnchored:
      rules.length < allRules.length || tokens.length < allTokens.length,
    ties: [...new Set(ties)],
  };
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
    spelling: literal ?? name.replace(/^(["'])(.*)\1$/, "$2"),
  };
}

/** The rule's `%prec`, or its operator or keyword if that is used for nothing else. */
function ownName(
  grammar: Grammar,
  rule: RuleId,
  tokens: readonly SymbolId[],
): string | undefined {
  const { rhs, precSpan } = grammar.rules[rule]!;
  const own = defaultToken(grammar, rule);
  if (own === undefined || tokens.includes(own)) return undefined;
  return precSpan || (rhs.length === 2 && rhs[0] === own)
    ? nameOf(grammar, own)
    : undefined;
}

function markerName(
  grammar: Grammar,
  rules: readonly RuleId[],
  tokens: readonly SymbolId[],
): string {
  const shapes = rules.map((rule) =>
    grammar.rules[rule]!.rhs.map((symbol) =>
      isTerminal(grammar, symbol) ? "t" : "n",
    ).join(""),
  );
  if (shapes.every((shape) => shape === "tn")) return "UNARY";
  const word = /[a-z]\w*/i.exec(nameOf(grammar, tokens[0]!))?.[0];
  if (word && tokens.length === 1) return `NO_${word.toUpperCase()}`;
  const { lhs } = grammar.rules[rules[0]!]!;
  return `${/[a-z]\w*/i.exec(nameOf(grammar, lhs))?.[0].toUpperCase() ?? "RULE"}_END`;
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
