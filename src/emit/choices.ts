/** Supplies templates/choices with what the rules say about ambiguity: `%prefer`, `%dprec` and `%merge`. */
import type { Grammar, Rule } from "../grammar/grammar.js";
import { numbersExpression, stringsExpression } from "./numbers.js";
import {
  FIRST_REDUCTION,
  type Reductions,
  type Valuation,
} from "./reductions.js";
import { code, commentText } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

export function addChoices(
  linker: Linker,
  grammar: Grammar,
  { list }: Reductions,
  valuation: Valuation | undefined,
): void {
  const { rules, symbols } = grammar;
  const ruleOf = list.map(({ rule }) => rules[rule ?? 0]!);
  const column = (
    name: string,
    pick: (rule: Rule, at: number) => number,
  ): void =>
    linker.constant(name, () => numbersExpression(linker, ruleOf.map(pick)));
  const mergers = [...new Set(rules.flatMap(({ merge }) => merge?.text ?? []))];
  // In a tree a helper has no node, and so no place for a second reading.
  const merges = ({ merge, lhs }: Rule): boolean =>
    merge !== undefined && (valuation !== undefined || !symbols[lhs]!.helper);
  column("PREFERENCES", ({ preference }) => preference ?? 0);
  column("DPRECS", ({ dprec }) => dprec ?? 0);
  column("MERGERS", (rule) =>
    merges(rule) ? mergers.indexOf(rule.merge!.text) + 1 : 0,
  );
  column("RULE_ORDER", (_, at) => list[at]!.rule ?? 0);
  const names = ruleOf.map(({ lhs }) => symbols[lhs]!.displayName);
  linker.constant(
    "RESULT_NAMES",
    () => stringsExpression(names),
    () => "string[]",
  );
  linker.fill({
    PREFERS: rules.some(({ preference }) => preference),
    HAS_DPRECS: rules.some(({ dprec }) => dprec),
    LIST_LEVELS: symbols.some(({ carriesLabels }) => carriesLabels) ? 2 : 1,
    MERGE_CASES: () => mergeCases(linker, grammar, ruleOf, valuation!),
  });
}

/** Each merge is called through a function of the rule's type, so that the compiler checks it. */
function mergeCases(
  linker: Linker,
  { symbols }: Grammar,
  ruleOf: readonly Rule[],
  { actions }: Valuation,
): string {
  const functions = new Map<string, string>();
  const cases = ruleOf.flatMap(({ merge, lhs }, index) => {
    if (!merge) return [];
    const key = `${lhs} ${merge.text}`;
    if (!functions.has(key)) {
      const name = `merge_${functions.size + 1}`;
      const type = actions.writing.type(symbols[lhs]!.type);
      const origin = { kind: "code", span: merge.span } as const;
      const call = { text: `return ${merge.text}($1, $2);`, origin };
      const comment = `// ${commentText(`${symbols[lhs]!.name} %merge <${merge.text}>`)}`;
      functions.set(key, name);
      linker.define(
        "actions",
        name,
        (own) =>
          code`function ${own}($1: ${type}, $2: ${type}): ${type} {\n  ${call}\n}`,
        { comment },
      );
    }
    const [first, second] = ["first", "second"].map((v) => linker.local(v));
    const merged = `${linker.use(functions.get(key)!)}(${first} as never, ${second} as never)`;
    return `case ${FIRST_REDUCTION - index}:\n      return ${merged};`;
  });
  return cases.join("\n    ");
}
