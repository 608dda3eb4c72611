/** Declarations of precedence that may settle a cause's shift/reduce conflicts, each in its own way. */
import { nameOf, type SymbolId } from "../../grammar/grammar.js";
import type { Edit } from "../explanation.js";
import { codeList } from "../wording.js";
import { declare, linesBefore, type Source } from "./edits.js";
import {
  laddersFor,
  type Associativity,
  type Ladder,
  type Level,
} from "./ladders.js";
import type { Change, Needs } from "./needs.js";

export interface Proposal extends Change {
  /** Set if it settles every conflict the same way. */
  readonly favours?: "shift" | "reduce";
  /** The lines added. */
  readonly ladder: Ladder;
  /** How they rank beside the lines that were there. */
  readonly ranking?: string;
  /** The operators that it inlines first, as a phrase. */
  readonly inlined?: string;
}

const DIRECTIVE = /%(?:left|right|nonassoc|precedence|binary)\b/g;

export function precedenceProposals(needs: Needs): Proposal[] {
  const names = needs.tokens.map((token) =>
    nameOf(needs.source.grammar, token),
  );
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
  // Prefix and postfix operators that join a table usually both go to its top.
  const isBothEnds =
    needs.isAnchored && needs.areUnary && rules.length + tokens.length === 2;
  return [
    ...(isBothEnds ? [proposal(needs, [], [...rules, ...tokens], "left")] : []),
    { ...ranking(rules, tokens, "right"), favours: "shift" },
    { ...ranking(tokens, rules, "left"), favours: "reduce" },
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
    ...(isAnchored && { ranking: rankingOf(low, high) }),
  };
}

function rankingOf(low: Ladder, high: Ladder): string {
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
