/**
 * In `e : e op e` and in `e : e ('+' | '*') e` the rule has no precedence, though each operator may
 * have one. Inlining the choice gives each operator a rule of its own, with that precedence.
 */
import { nameOf, type Grammar, type SymbolId } from "../../grammar/grammar.js";
import { precedenceOfRule } from "../../tables/precedence.js";
import type { Clash } from "../clash.js";
import type { Edit } from "../explanation.js";
import { codeList } from "../wording.js";
import { appendRule, freshName } from "./edits.js";
import { markInline } from "./inline.js";
import type { Proposal } from "./precedence.js";
import type { Trials } from "./trials.js";

interface Inlining {
  readonly edits: readonly Edit[];
  readonly action: string;
}

export function inlinedOperators(
  trials: Trials,
  clashes: readonly Clash[],
): Proposal[] {
  const { grammar } = trials.table;
  if (grammar.dialect !== "native") return [];
  const used = clashes.flatMap(({ forks }) =>
    grammar.rules[forks[0]!.rules[1]]!.rhs.slice(0, -1),
  );
  const operators = [...new Set(used)].filter((symbol) =>
    isOperator(grammar, symbol),
  );
  if (operators.length === 0) return [];
  const inlinings = operators.map((symbol, index) =>
    grammar.symbols[symbol]!.helper
      ? inlineGroup(
          trials,
          symbol,
          operators.length > 1 ? `operator${index + 1}` : "operator",
        )
      : inlineRule(trials, symbol),
  );
  const names = codeList(operators.map((symbol) => nameOf(grammar, symbol)));
  return [
    {
      edits: inlinings.flatMap(({ edits }) => edits),
      actions: inlinings.map(({ action }) => action),
      meaning: `each operator of ${names} then groups by the precedence that is declared for it`,
      ladder: [],
    },
  ];
}

function isOperator(grammar: Grammar, symbol: SymbolId): boolean {
  const { rules, helper } = grammar.symbols[symbol]!;
  return (
    (!helper || helper === "group") &&
    rules.length > 0 &&
    rules.every(
      (rule) =>
        precedenceOfRule(grammar, rule) &&
        grammar.rules[rule]!.rhs.length === 1,
    )
  );
}

function inlineRule(trials: Trials, symbol: SymbolId): Inlining {
  const edit = markInline(trials, symbol);
  return {
    edits: edit ? [edit] : [],
    action: `put \`%inline\` before \`${nameOf(trials.table.grammar, symbol)}\``,
  };
}

/** A group cannot be marked where it stands, so it moves to a rule of its own. */
function inlineGroup(
  { source, tree }: Trials,
  symbol: SymbolId,
  wanted: string,
): Inlining {
  const { text, grammar } = source;
  const { span } = grammar.symbols[symbol]!;
  const name = freshName(source, wanted);
  const body = text.slice(span.start + 1, span.end - 1).trim();
  const uses = grammar.rules.flatMap(({ rhs, rhsSpans }) =>
    rhsSpans.filter(
      ({ start, end }, at) =>
        rhs[at] === symbol &&
        text.slice(start, end) === text.slice(span.start, span.end),
    ),
  );
  return {
    edits: [
      ...uses.map(({ start, end }) => ({
        start,
        end,
        text: spaced(text, start, end, name),
      })),
      appendRule(source, tree, `%inline ${name} : ${body} ;`),
    ],
    action: `move \`${nameOf(grammar, symbol)}\` into a rule \`%inline ${name}\``,
  };
}

/** A name that takes the place of parentheses must not run into its neighbours. */
function spaced(
  text: string,
  start: number,
  end: number,
  name: string,
): string {
  const before = /\s/.test(text[start - 1] ?? " ") ? "" : " ";
  const after = /[\s[]/.test(text[end] ?? " ") ? "" : " ";
  return before + name + after;
}
