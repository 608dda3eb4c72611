import type {
  Alternative,
  SymbolRef,
  Term,
  TokenDefinition,
} from "../../syntax/tree.js";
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
  const labelled = definitions.filter(({ alias, pattern }) => alias && pattern);
  if (labelled.length === 0) return;
  const written = new Map<string, SymbolRef>();
  for (const group of lowering.tree.rules)
    collectSymbols(group.alternatives, written);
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

/** Adds the first use of each symbol, by its spelling. */
function collectSymbols(
  alternatives: readonly Alternative[],
  uses: Map<string, SymbolRef>,
): void {
  const visit = (term: Term): void => {
    if (term.kind === "group") collectSymbols(term.alternatives, uses);
    else if (term.kind === "call") term.arguments.forEach(visit);
    else if (term.kind === "repeat") visit(term.term);
    else if (!uses.has(spellingOf(term))) uses.set(spellingOf(term), term);
  };
  for (const { items } of alternatives) {
    for (const { term } of items) if (term.kind !== "action") visit(term);
  }
}
