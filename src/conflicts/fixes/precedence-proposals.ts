/**
 * Proposes precedence declarations that may settle some shift/reduce conflicts. None has been tried
 * yet.
 */
import { nameOf, type SymbolId } from "../../grammar/grammar.js";
import type { Edit } from "../explanation.js";
import { codeList } from "../wording.js";
import { declare, linesBefore, type Source } from "./edits.js";
import type { Change, MissingPrecedence } from "./missing-precedence.js";
import {
  ordersFor,
  type Associativity,
  type Levels,
  type Level,
} from "./operator-orders.js";

export interface Proposal extends Change {
  /** Set if it settles every conflict the same way. */
  readonly favours?: "shift" | "reduce";
  /** The precedence lines that it adds. */
  readonly levels: Levels;
  /** A phrase that says how they rank against the lines that were there. */
  readonly ranking?: string;
  /** The operators that it inlines first, as a phrase. */
  readonly inlined?: string;
}

const DIRECTIVE = /%(?:left|right|nonassoc|precedence|binary)\b/g;

export function precedenceProposals(missing: MissingPrecedence): Proposal[] {
  const names = missing.tokens.map((token) =>
    nameOf(missing.source.grammar, token),
  );
  if (missing.infixes.length === 0) return oneWayProposals(missing, names);
  const inInfix = new Set(missing.infixes.flatMap((infix) => infix.names));
  const suffixes = names.filter(
    (n) => !inInfix.has(n) && !missing.ruleNames.includes(n),
  );
  const orders = ordersFor(missing.infixes, missing.ruleNames, suffixes);
  return orders.flatMap((levels) => [
    proposal(missing, [], levels, "left"),
    ...(missing.hasLevels ? [proposal(missing, levels, [], "left")] : []),
  ]);
}

/** Without infix operators there are two ways: always shift, or always reduce. */
function oneWayProposals(
  missing: MissingPrecedence,
  names: readonly string[],
): Proposal[] {
  const line = (all: readonly string[]): Levels =>
    all.length > 0 ? [{ associativity: "precedence", names: all }] : [];
  const [rules, tokens] = [line(missing.ruleNames), line(names)];
  const ranking = (low: Levels, high: Levels, tie: Associativity): Proposal =>
    missing.hasLevels
      ? proposal(missing, low, high, tie)
      : proposal(missing, [], [...low, ...high], tie);
  // New prefix and postfix operators usually both bind tighter than all the declared ones.
  const isBothEnds =
    missing.hasLevels && missing.areUnary && rules.length + tokens.length === 2;
  return [
    ...(isBothEnds
      ? [proposal(missing, [], [...rules, ...tokens], "left")]
      : []),
    { ...ranking(rules, tokens, "right"), favours: "shift" },
    { ...ranking(tokens, rules, "left"), favours: "reduce" },
  ];
}

/**
 * `low` goes before the existing precedence lines, and `high` after them. `tie` replaces a
 * `%precedence` that needs an associativity.
 */
function proposal(
  missing: MissingPrecedence,
  low: Levels,
  high: Levels,
  tie: Associativity,
): Proposal {
  const { source, precChange, hasLevels } = missing;
  const edits = [...precChange.edits];
  const actions: string[] = [];
  const add = (
    levels: Levels,
    where: string,
    edit: (lines: string[]) => Edit,
  ): void => {
    if (levels.length === 0) return;
    const lines = levels.map(
      (each) => `%${each.associativity} ${each.names.join(" ")}`,
    );
    edits.push(edit(lines));
    const quoted = lines.map((line) => `\`${line}\``).join(" then ");
    actions.push(
      `add ${quoted}${hasLevels ? ` ${where} the other precedence lines` : ""}`,
    );
  };
  add(low, "before", (lines) =>
    linesBefore(source, firstDirective(source), lines),
  );
  add(high, "after", (lines) => declare(source, lines));
  for (const token of missing.ties) {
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
    actions: [...actions, ...precChange.actions],
    levels: [...low, ...high],
    ...(hasLevels && { ranking: rankingOf(low, high) }),
  };
}

function rankingOf(low: Levels, high: Levels): string {
  const phrase = (level: Level | undefined, how: string): string[] =>
    level
      ? [
          `${codeList(level.names)} ${level.names.length > 1 ? "bind" : "binds"} ${how}`,
        ]
      : [];
  return [
    ...phrase(low[0], "loosest"),
    ...phrase(high.at(-1), "tightest"),
  ].join(", and ");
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
