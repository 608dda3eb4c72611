/**
 * Fixes by `%inline`. A small rule that is inlined is never reduced, so the parser no longer has to
 * decide on it before it has seen what follows. The language stays the same.
 */
import { lineStarts, positionAt } from "../../diagnostics/lines.js";
import type { Span } from "../../diagnostics/problem.js";
import { nameOf, type Grammar, type SymbolId } from "../../grammar/grammar.js";
import type { LrTable } from "../../tables/table.js";
import type { Clash } from "../clash.js";
import type { Edit, Fix } from "../explanation.js";
import { codeList } from "../wording.js";
import { appendRule, declare, fixOf, freshName, insertion } from "./edits.js";
import type { Outcome, Trials } from "./trials.js";
import { usesAt } from "./uses.js";

const MOST_ALTERNATIVES = 12;
/** Inlining one rule may bring the conflict to the next; this many are followed. */
const MOST_ROUNDS = 4;

interface Inlining {
  readonly edits: readonly Edit[];
  /** Absent where `%inline` just goes before the rule. */
  readonly action?: string;
}

export function inlineFixes(trials: Trials, clashes: readonly Clash[]): Fix[] {
  const { grammar } = trials.table;
  if (grammar.dialect !== "native") return [];
  const reduced = clashes.flatMap(({ forks }) => forks[0]!.choices);
  const symbols = new Set(
    reduced
      .flatMap((c) => (c.kind === "reduce" ? grammar.rules[c.rule]!.lhs : []))
      .filter((symbol) => isSmall(grammar, symbol)),
  );
  for (
    let round = 0, tried = 0;
    round < MOST_ROUNDS && symbols.size > tried;
    round++
  ) {
    tried = symbols.size;
    const inlinings = new Map(
      [...symbols].map((s) => [s, inliningOf(trials, clashes, s)]),
    );
    const edits = [...inlinings.values()].flatMap((each) => each?.edits ?? []);
    const outcome = edits.length > 0 ? trials.run(edits) : undefined;
    if (!outcome) break;
    if (trials.succeeded(outcome, clashes)) {
      if (leansOnPrecedence(trials.table, outcome.table)) break;
      return [describe(grammar, inlinings, trials.withCounts(edits, outcome))];
    }
    for (const symbol of nextInLine(trials, outcome)) symbols.add(symbol);
  }
  return [];
}

function isSmall(grammar: Grammar, symbol: SymbolId): boolean {
  const { rules } = grammar.symbols[symbol]!;
  return (
    rules.length <= MOST_ALTERNATIVES &&
    !grammar.starts.includes(symbol) &&
    rules.every((rule) => !grammar.rules[rule]!.rhs.includes(symbol))
  );
}

/** The small rules that have gained conflicts. */
function nextInLine({ table }: Trials, { gained }: Outcome): SymbolId[] {
  const { grammar } = table;
  return [...grammar.symbols.keys()].filter(
    (symbol) => gained.has(nameOf(grammar, symbol)) && isSmall(grammar, symbol),
  );
}

/** Inlining can hand a conflict to precedence, which hides it and loses input. */
function leansOnPrecedence(before: LrTable, after: LrTable): boolean {
  const settledIn = ({ grammar, resolutions }: LrTable): string[] =>
    resolutions.map(({ rule, token, outcome }) => {
      const { lhs, precedenceSymbol } = grammar.rules[rule]!;
      const names = [lhs, precedenceSymbol!, token].map((s) =>
        nameOf(grammar, s),
      );
      return `${names.join(" ")} ${outcome}`;
    });
  const known = new Set(settledIn(before));
  const now = new Set(settledIn(after));
  return now.size !== known.size || [...now].some((each) => !known.has(each));
}

function describe(
  grammar: Grammar,
  inlinings: ReadonlyMap<SymbolId, Inlining | undefined>,
  edits: readonly Edit[],
): Fix {
  const symbols = [...inlinings.keys()].filter((s) => inlinings.get(s));
  const plain = symbols
    .filter((symbol) => !inlinings.get(symbol)!.action)
    .map((s) => grammar.symbols[s]!.instanceOf ?? nameOf(grammar, s));
  const actions = [
    ...(plain.length > 0
      ? [`put \`%inline\` before ${codeList([...new Set(plain)])}`]
      : []),
    ...symbols.flatMap((symbol) => inlinings.get(symbol)!.action ?? []),
  ].join(", and ");
  const rules = symbols.map((s) =>
    grammar.symbols[s]!.rules.map((r) => grammar.rules[r]!),
  );
  // A rule that is nothing but an action is there for the moment at which it runs.
  const isTimed = rules.some(
    (own) =>
      own.length === 1 &&
      own[0]!.rhs.length === 0 &&
      own[0]!.semantics.kind === "action",
  );
  const hasActions = rules
    .flat()
    .some(({ semantics }) => semantics.kind === "action");
  let caveat = hasActions
    ? "; inlined actions run later, when the rule around them ends"
    : "";
  if (!grammar.userCode.hasActions)
    caveat = "; an inlined rule has no node in the parse tree";
  const meaning = `the parser then chooses later, and accepts the same language${caveat}`;
  return fixOf(actions, meaning, edits, !isTimed);
}

function inliningOf(
  trials: Trials,
  clashes: readonly Clash[],
  symbol: SymbolId,
): Inlining | undefined {
  const { source, table } = trials;
  const { helper, span } = source.grammar.symbols[symbol]!;
  if (helper === "midRule") return inlineAction(trials, symbol);
  if (helper === "optional") {
    const uses = usesAt(table, clashes, symbol);
    return inlineOptional(trials, uses.length > 0 ? uses : [span]);
  }
  const edit = markInline(trials, symbol);
  return edit && { edits: [edit] };
}

/** Puts `%inline` before a rule that the author has named. */
export function markInline(
  { source, tree }: Trials,
  symbol: SymbolId,
): Edit | undefined {
  const { name, instanceOf } = source.grammar.symbols[symbol]!;
  const group = tree.rules.find((g) => g.name.name === (instanceOf ?? name));
  return group && insertion(group.span.start, "%inline ");
}

/** `X?` and `X*` become uses of an inline rule that has the same values. */
function inlineOptional(
  { source, tree }: Trials,
  uses: readonly Span[],
): Inlining | undefined {
  const written = uses.map(({ start, end }) => source.text.slice(start, end));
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
  const edits = uses.map(({ start, end }, at) => ({
    start,
    end,
    text: calls[at]!,
  }));
  if (!isThere) edits.push(appendRule(source, tree, rule(name)));
  if (!isThere && hasActions)
    edits.push(declare(source, [`%type <${type}> ${name}`]));
  return {
    edits,
    action: `write \`${calls[0]}\` for \`${written[0]}\`, with \`${rule(name)}\``,
  };
}

/** A mid-rule action can move to a rule of its own if it reads no value to its left. */
function inlineAction(
  { source, tree }: Trials,
  symbol: SymbolId,
): Inlining | undefined {
  const { span, rules } = source.grammar.symbols[symbol]!;
  const { semantics } = source.grammar.rules[rules[0]!]!;
  const code = source.text.slice(span.start, span.end);
  const readsValues =
    semantics.kind === "action" &&
    semantics.action.references.some(({ position }) => position !== "result");
  if (readsValues || !code.startsWith("{")) return undefined;
  const { line, column } = positionAt(lineStarts(source.text), span.start);
  const name = freshName(source, `action_${line}_${column}`);
  return {
    edits: [
      { start: span.start, end: span.end, text: name },
      appendRule(source, tree, `%inline ${name} : %empty ${code} ;`),
    ],
    action: `move the mid-rule action into \`%inline ${name} : %empty {…} ;\``,
  };
}
