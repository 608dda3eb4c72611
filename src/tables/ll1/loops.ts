import type {
  Grammar,
  GrammarSymbol,
  Rule,
  RuleId,
  SymbolId,
} from "../../grammar/grammar.js";
import { moved } from "../../grammar/move-semantics.js";
import { usefulRules } from "../../grammar/useful.js";

/**
 * Rewrites each EBNF list `L : α | L β` as `L : α T` with `T : β T | %empty`. Rules are changed in
 * place and the new ones appended, so every symbol and rule keeps its number.
 */
export function listsAsLoops(grammar: Grammar): Grammar {
  const loops = new Loops(grammar);
  grammar.symbols.forEach(({ helper }, symbol) => {
    if (helper === "list") loops.rewriteList(symbol);
    if (helper === "trailing") loops.rewriteTrailing(symbol);
  });
  if (loops.symbols.length === grammar.symbols.length) return grammar;
  const useful = usefulRules({ ...grammar, ...loops });
  const symbols = loops.symbols.map((symbol) => ({
    ...symbol,
    rules: new Array<RuleId>(),
  }));
  const rules = loops.rules.map((rule, id) => {
    symbols[rule.lhs]!.rules.push(id);
    return { ...rule, useful: useful[id] === 1 };
  });
  return { ...grammar, symbols, rules };
}

class Loops {
  readonly symbols: GrammarSymbol[];
  readonly rules: Rule[];
  private readonly given: Grammar;

  constructor(grammar: Grammar) {
    this.given = grammar;
    this.symbols = [...grammar.symbols];
    this.rules = [...grammar.rules];
  }

  rewriteList(list: SymbolId): void {
    const tail = this.addLoop(list, "'");
    for (const id of this.symbols[list]!.rules) {
      const rule = this.rules[id]!;
      this.rules[id] =
        rule.rhs[0] === list
          ? looping(rule, tail, 1, tail)
          : looping(rule, list, 0, tail);
    }
    this.addExit(tail);
  }

  /**
   * `W : L | L S`, where `L : X | L S X`, becomes `W : M` with `M : X T`, `T : S U | %empty` and
   * `U : X T | %empty`. `M` is a copy of `L`, which may also be used with no separator at its end.
   */
  rewriteTrailing(whole: SymbolId): void {
    const { symbols, rules } = this.given;
    const [plain, ended] = symbols[whole]!.rules;
    const list = rules[plain ?? -1]?.rhs[0];
    // A flag may have left the separator with nothing to match.
    if (list === undefined || ended === undefined) return;
    const { name, span } = symbols[whole]!;
    const copy =
      this.symbols.push({ ...symbols[list]!, name: `${name}'`, span }) - 1;
    const [afterItem, afterSeparator] = [
      this.addLoop(copy, "'"),
      this.addLoop(copy, "''"),
    ];
    this.rules[plain!] = { ...rules[plain!]!, rhs: [copy] };
    this.rules[ended] = {
      ...looping(rules[ended]!, afterItem, 1, afterSeparator),
      semantics: { kind: "symbol", index: 0 },
    };
    for (const rule of symbols[list]!.rules.map((id) => rules[id]!)) {
      this.rules.push(
        rule.rhs[0] === list
          ? {
              ...looping(rule, afterSeparator, 2, afterItem),
              semantics: moved(rule.semantics, (at) => (at > 1 ? at - 1 : at)),
            }
          : looping(rule, copy, 0, afterItem),
      );
    }
    this.addExit(afterItem);
    this.addExit(afterSeparator);
  }

  private addLoop(list: SymbolId, mark: string): SymbolId {
    const { name, displayName, span } = this.symbols[list]!;
    return (
      this.symbols.push({
        name: name + mark,
        displayName,
        span,
        helper: "loop",
        rules: [],
      }) - 1
    );
  }

  /** It comes after the loop's other rules, so that a conflict is resolved by going on. */
  private addExit(lhs: SymbolId): void {
    const { span } = this.symbols[lhs]!;
    this.rules.push({
      lhs,
      rhs: [],
      span,
      rhsSpans: [],
      useful: true,
      semantics: { kind: "undefined" },
      loop: "exit",
    });
  }
}

/** `rule` as one of `lhs`, without its first `skipped` symbols, and going on to the loop `next`. */
function looping(
  rule: Rule,
  lhs: SymbolId,
  skipped: number,
  next: SymbolId,
): Rule {
  return {
    ...rule,
    lhs,
    rhs: [...rule.rhs.slice(skipped), next],
    rhsSpans: [...rule.rhsSpans.slice(skipped), rule.span],
    labels: rule.labels && [...rule.labels.slice(skipped), []],
    loop: skipped > 0 ? "repeat" : "enter",
  };
}
