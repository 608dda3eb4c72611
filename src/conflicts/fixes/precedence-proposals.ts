/**
 * Proposes precedence declarations that may settle some shift/reduce conflicts. None has been tried
 * yet.
 */
import type { Span } from "../../diagnostics/problem.js";
import { nameOf } from "../../grammar/grammar.js";
import type { Edit } from "../explanation.js";
import { codeList } from "../wording.js";
import {
  declare,
  isIn,
  linesBefore,
  replacement,
  type Source,
} from "./edits.js";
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
    const span = directiveOf(source.grammar.symbols[token]!.precedence!.span);
    const change = replacement(span, `%${tie}`);
    const isMade = ({ fileName, start, end }: Edit): boolean =>
      fileName === change.fileName && start === span.start && end > start;
    if (edits.some(isMade)) continue;
    edits.push(change);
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

/** The directive of the precedence line that holds `token`. */
function directiveOf(token: Span): Span {
  const before = token.file.text.slice(0, token.start);
  const found = [...before.matchAll(DIRECTIVE)].at(-1);
  const start = found?.index ?? 0;
  return { ...token, start, end: start + (found?.[0].length ?? 0) };
}

/** Where a line must go to be the loosest. An import stands for the lines that it brings. */
function firstDirective(source: Source): number {
  const spans = source.grammar.symbols.flatMap(
    ({ precedence }) => precedence?.span ?? [],
  );
  const [own] = spans
    .filter((span) => isIn(source, span))
    .sort((a, b) => a.start - b.start);
  const starts = [
    own ? directiveOf(own).start : -1,
    spans.some(({ file }) => file.isImported)
      ? source.text.search(/^[ \t]*%import\b/m)
      : -1,
  ].filter((start) => start >= 0);
  return starts.length > 0 ? Math.min(...starts) : 0;
}
