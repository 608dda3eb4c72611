/**
 * The edits that inline one nonterminal. A named rule only needs `%inline` before it. EBNF and
 * mid-rule actions have no place for that word, so each moves to an inline rule of its own.
 */
import { positionOf } from "../../diagnostics/lines.js";
import { textOf, placeKey, type Span } from "../../diagnostics/problem.js";
import { nameOf, type SymbolId } from "../../grammar/grammar.js";
import { closureOf } from "../../tables/items.js";
import type { LrTable } from "../../tables/table.js";
import type { Conflict } from "../conflict.js";
import type { Edit } from "../explanation.js";
import { codeList } from "../wording.js";
import {
  appendRule,
  declare,
  freshName,
  replacement,
  sourceAt,
} from "./edits.js";
import type { Trials } from "./trials.js";

export interface Inlining {
  readonly symbol: SymbolId;
  readonly edits: readonly Edit[];
  /** The rule's name, if `%inline` is just put before it. */
  readonly name?: string;
  /** Otherwise, a phrase that tells the author what to write. */
  readonly phrase?: string;
}

/** Undefined if there is no way to inline `symbol`. A group is inlined only if `groupName` is given. */
export function inliningOf(
  trials: Trials,
  conflicts: readonly Conflict[],
  symbol: SymbolId,
  groupName?: string,
): Inlining | undefined {
  const {
    helper,
    span,
    name: own,
    instanceOf,
  } = trials.source.grammar.symbols[symbol]!;
  if (helper === "midRule") return inlineAction(trials, symbol);
  if (helper === "group" && groupName)
    return inlineGroup(trials, symbol, groupName);
  if (helper === "optional") {
    const uses = usesAt(trials.table, conflicts, symbol);
    return inlineOptional(trials, symbol, uses.length > 0 ? uses : [span]);
  }
  const name = instanceOf ?? own;
  const rule = trials.tree.rules.find((each) => each.name.name === name);
  if (!rule) return undefined;
  // A declaration in the first file inlines a package's rule without touching the package.
  if (rule.span.file.isInPackage) {
    const line = `%inline ${name}`;
    const edits = [declare(trials.source, [line])];
    return { symbol, edits, phrase: `add \`${line}\`` };
  }
  const before = { ...rule.span, end: rule.span.start };
  return { symbol, name, edits: [replacement(before, "%inline ")] };
}

/** Tells the author what to write for all of `inlinings`. */
export function phrasesFor(inlinings: readonly Inlining[]): string[] {
  const names = [...new Set(inlinings.flatMap(({ name }) => name ?? []))];
  return [
    ...(names.length > 0 ? [`put \`%inline\` before ${codeList(names)}`] : []),
    ...inlinings.flatMap(({ phrase }) => phrase ?? []),
  ];
}

/** `X?` and `X*` become uses of an inline rule that has the same values. */
function inlineOptional(
  { source: main, tree }: Trials,
  symbol: SymbolId,
  uses: readonly Span[],
): Inlining | undefined {
  const source = sourceAt(main, uses[0]!);
  const written = uses.map(textOf);
  const operator = written[0]!.at(-1)!;
  if (
    !"?*".includes(operator) ||
    written.some((each) => !each.endsWith(operator))
  ) {
    return undefined;
  }
  const { hasActions } = source.grammar.userCode;
  const [wanted, type, body] =
    operator === "?"
      ? ["optional", "X | undefined", "%empty | X"]
      : ["repeated", "X[]", `%empty${hasActions ? " { $$ = []; }" : ""} | X+`];
  const rule = (name: string): string => `%inline ${name}(X) : ${body} ;`;
  const isThere = source.text.includes(rule(wanted));
  const name = isThere ? wanted : freshName(source, wanted);
  const calls = written.map((each) => `${name}(${each.slice(0, -1)})`);
  const edits = uses.map((use, at) => replacement(use, calls[at]!));
  if (!isThere) edits.push(appendRule(source, tree, rule(name)));
  if (!isThere && hasActions)
    edits.push(declare(source, [`%type <${type}> ${name}`]));
  return {
    edits,
    symbol,
    phrase: `write \`${calls[0]}\` for \`${written[0]}\`, with \`${rule(name)}\``,
  };
}

/** A mid-rule action can move to a rule of its own if it reads no value to its left. */
function inlineAction(
  { source, tree }: Trials,
  symbol: SymbolId,
): Inlining | undefined {
  const { span, rules } = source.grammar.symbols[symbol]!;
  const { semantics } = source.grammar.rules[rules[0]!]!;
  const code = textOf(span);
  const readsValues =
    semantics.kind === "action" &&
    semantics.action.references.some(({ position }) => position !== "result");
  if (readsValues || !code.startsWith("{")) return undefined;
  const { line, column } = positionOf(span);
  const name = freshName(source, `action_${line}_${column}`);
  return {
    edits: [
      replacement(span, name),
      appendRule(
        sourceAt(source, span),
        tree,
        `%inline ${name} : %empty ${code} ;`,
      ),
    ],
    symbol,
    phrase: `move the mid-rule action into \`%inline ${name} : %empty {…} ;\``,
  };
}

/** A group cannot be marked where it stands, so it moves to a rule of its own. */
function inlineGroup(
  { source, tree }: Trials,
  symbol: SymbolId,
  wanted: string,
): Inlining {
  const { grammar } = source;
  const { span } = grammar.symbols[symbol]!;
  const name = freshName(source, wanted);
  const body = textOf(span).slice(1, -1).trim();
  const uses = grammar.rules.flatMap(({ rhs, rhsSpans }) =>
    rhsSpans.filter(
      (use, at) => rhs[at] === symbol && textOf(use) === textOf(span),
    ),
  );
  return {
    edits: [
      ...uses.map((use) => replacement(use, spaced(use, name))),
      appendRule(sourceAt(source, span), tree, `%inline ${name} : ${body} ;`),
    ],
    symbol,
    phrase: `move \`${nameOf(grammar, symbol)}\` into a rule \`%inline ${name}\``,
  };
}

/** A name that takes the place of parentheses must not run into its neighbours. */
function spaced({ file: { text }, start, end }: Span, name: string): string {
  const before = /\s/.test(text[start - 1] ?? " ") ? "" : " ";
  const after = /[\s[]/.test(text[end] ?? " ") ? "" : " ";
  return before + name + after;
}

/** Where `symbol` is written in the rules that are about to read it at these conflicts. */
export function usesAt(
  { grammar, automaton, origins }: LrTable,
  conflicts: readonly Conflict[],
  symbol: SymbolId,
): Span[] {
  const states = new Set(
    conflicts.map(({ movePairs }) => origins[movePairs[0]!.state!]!),
  );
  const spans = [...states]
    .flatMap((state) =>
      closureOf(automaton.items, automaton.states[state]!.kernel),
    )
    .filter(({ next }) => next === symbol)
    .map(({ rule, dot }) => grammar.rules[rule]!.rhsSpans[dot]!);
  return [...new Map(spans.map((span) => [placeKey(span), span])).values()];
}
