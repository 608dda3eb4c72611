import { ensure, groupBy } from "../../collections/maps.js";
import type {
  GrammarTree,
  SymbolRef,
  TokenDefinition,
} from "../../syntax/tree.js";
import { termsOf } from "../../syntax/walk.js";
import type { Lowering } from "./draft.js";
import { spellingOf, type Names } from "./names.js";

/**
 * The alias beside a pattern is only a label, so `"number"` in a rule is a keyword. But a grammar
 * that never writes the token's name refers to the token by its alias, as Bison's users do.
 */
export function declareLabels(
  lowering: Lowering,
  names: Names,
  definitions: readonly TokenDefinition[],
): void {
  if (!lowering.tree.nativeSign) return;
  const labelled = definitions.filter(({ alias, pattern }) => alias && pattern);
  const written = firstUses(lowering.tree);
  warnOfStrayAliases(lowering, definitions, written);
  for (const { symbol, alias } of labelled) {
    if (symbol.kind !== "name") continue;
    const use = written.get(alias!.spelling);
    if (!written.has(symbol.name))
      names.labelled.set(alias!.text, names.resolve(symbol));
    else if (use && alias!.spelling[0] === '"') {
      lowering.warn(
        use.span,
        `${alias!.spelling} is a keyword here, not the token \`${symbol.name}\` that has it as an alias`,
        `write \`${symbol.name}\` for the token, or \`'${alias!.text}'\` for the keyword`,
      );
    }
  }
}

/**
 * `%token NUM ','` makes the comma one more text of `NUM`. If `NUM` is defined elsewhere, and the rules
 * write both it and the comma, two tokens were meant.
 */
function warnOfStrayAliases(
  lowering: Lowering,
  definitions: readonly TokenDefinition[],
  written: ReadonlyMap<string, SymbolRef>,
): void {
  const literals = new Set(
    [...written.values()].map((use) => use.kind === "literal" && use.text),
  );
  for (const [name, own] of groupBy(definitions, ({ symbol }) =>
    spellingOf(symbol),
  )) {
    const main =
      own.find(({ pattern }) => pattern) ?? own.find(({ alias }) => alias);
    for (const { alias, pattern } of own) {
      if (!main || !alias || pattern || !literals.has(alias.text)) continue;
      const first = main.alias?.text;
      if (!main.pattern && (first === alias.text || !literals.has(first!)))
        continue;
      lowering.warn(
        alias.span,
        `\`${name}\` has a ${main.pattern ? "pattern" : "literal already"}, so ${alias.spelling} was hardly meant as its alias, which makes the two one token`,
        `give ${alias.spelling} a \`%token\` of its own${main.pattern ? ", or write a label just before the pattern" : ""}`,
      );
    }
  }
}

/** The first use of each name and literal in the rules, by its spelling. */
function firstUses({ rules }: GrammarTree): Map<string, SymbolRef> {
  const uses = new Map<string, SymbolRef>();
  for (const term of rules.flatMap(({ alternatives }) =>
    termsOf(alternatives),
  )) {
    if (term.kind === "name" || term.kind === "literal")
      ensure(uses, spellingOf(term), () => term);
  }
  return uses;
}
