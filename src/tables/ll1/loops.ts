import type { Grammar, RuleId, SymbolId } from "../../grammar/grammar.js";

/**
 * Rewrites each EBNF list `L : α | L β` as `L : α T` with `T : β T | %empty`. Rules are changed in
 * place and the new ones appended, so every symbol and rule keeps its number.
 */
export function listsAsLoops(grammar: Grammar): Grammar {
  const symbols = [...grammar.symbols];
  const rules = [...grammar.rules];
  grammar.symbols.forEach((symbol, list: SymbolId) => {
    if (symbol.helper !== "list") return;
    const { name, displayName, span } = symbol;
    const tail = symbols.length;
    const entries: RuleId[] = [];
    const repeats: RuleId[] = [];
    for (const id of symbol.rules) {
      const rule = rules[id]!;
      const isRepeat = rule.rhs[0] === list;
      const skipped = isRepeat ? 1 : 0;
      (isRepeat ? repeats : entries).push(id);
      rules[id] = {
        ...rule,
        lhs: isRepeat ? tail : list,
        rhs: [...rule.rhs.slice(skipped), tail],
        rhsSpans: [...rule.rhsSpans.slice(skipped), rule.span],
        loop: isRepeat ? "repeat" : "enter",
      };
    }
    symbols[list] = { ...symbol, rules: entries };
    symbols.push({
      name: `${name}'`,
      displayName,
      span,
      helper: "loop",
      rules: [...repeats, rules.length],
    });
    rules.push({
      lhs: tail,
      rhs: [],
      span,
      rhsSpans: [],
      useful: entries.some((id) => rules[id]!.useful),
      semantics: { kind: "undefined" },
      loop: "exit",
    });
  });
  const isUnchanged = symbols.length === grammar.symbols.length;
  return isUnchanged ? grammar : { ...grammar, symbols, rules };
}
