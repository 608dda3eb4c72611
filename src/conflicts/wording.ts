import { ensure } from "../collections/maps.js";
import { listOf } from "../diagnostics/words.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import type { Reading, WrittenRule } from "./explanation.js";

export const MID_RULE_ACTION = "{…}";

/**
 * Names symbols and rules as the author wrote them. A helper is named by its EBNF, and placed in the
 * rule that uses it.
 */
export class Wording {
  readonly grammar: Grammar;
  /** One object for each rule, so that callers can compare them by identity. */
  private readonly written = new Map<RuleId, WrittenRule>();
  /** For each helper, the first rule outside it that uses it. */
  private readonly users = new Map<SymbolId, RuleId>();

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    const seen = new Set(
      [...grammar.rules.keys()].filter((rule) => !this.isHelperRule(rule)),
    );
    for (const rule of seen) {
      for (const symbol of grammar.rules[rule]!.rhs) {
        const { helper, rules } = grammar.symbols[symbol]!;
        if (!helper || this.users.has(symbol)) continue;
        this.users.set(symbol, rule);
        for (const inner of rules) seen.add(inner);
      }
    }
  }

  label(symbol: SymbolId): string {
    const { name, helper } = this.grammar.symbols[symbol]!;
    if (helper === "midRule") return MID_RULE_ACTION;
    // Lowering numbers groups that differ only in their actions.
    return helper ? name.replace(/(?<=[)…])#\d+/g, "") : name;
  }

  /**
   * Whether `inner`, in a rule of `outer`, belongs to the same piece of EBNF, as the list `x+` does
   * inside `x*`.
   */
  isSamePiece(inner: SymbolId, outer: SymbolId): boolean {
    const { helper } = this.grammar.symbols[inner]!;
    if (helper === "loop") return true;
    const around = this.grammar.symbols[outer]!.helper;
    if (helper === "trailing") return around === "optional";
    if (helper !== "list") return false;
    return inner === outer || around === "optional" || around === "trailing";
  }

  /** The alternative that `rule` is, or else one in which its EBNF is written. */
  rule(rule: RuleId): WrittenRule {
    return this.place([rule]).rule;
  }

  /**
   * Where the first of `nesting` is written. The others are the rules around it, from the inside
   * out, as far as they are known.
   */
  place(nesting: Iterable<RuleId>): Pick<Reading, "rule" | "part"> {
    let part: SymbolId | undefined;
    for (const rule of this.outwards(nesting)) {
      const { lhs } = this.grammar.rules[rule]!;
      if (!this.isHelperRule(rule)) {
        const written = {
          rule: ensure(this.written, rule, () => this.write(rule)),
        };
        return part === undefined
          ? written
          : { ...written, part: this.label(part) };
      }
      const { helper } = this.grammar.symbols[lhs]!;
      // A group is named with the `?`, `*` or `+` that is written after it.
      const isSuffix =
        helper !== "group" && this.label(part ?? lhs).startsWith("(");
      if (part === undefined || isSuffix || this.isSamePiece(part, lhs))
        part = lhs;
    }
    throw new Error("a helper rule has no user");
  }

  /** `nesting`, continued through the first user of each helper. */
  private *outwards(nesting: Iterable<RuleId>): Generator<RuleId> {
    let last: RuleId | undefined;
    for (last of nesting) yield last;
    while (last !== undefined) {
      last = this.users.get(this.grammar.rules[last]!.lhs);
      if (last !== undefined) yield last;
    }
  }

  isHelperRule(rule: RuleId): boolean {
    const { helper } = this.grammar.symbols[this.grammar.rules[rule]!.lhs]!;
    return helper !== undefined && helper !== "accept";
  }

  private write(rule: RuleId): WrittenRule {
    const { lhs, rhs, span } = this.grammar.rules[rule]!;
    if (this.grammar.symbols[lhs]!.helper === "accept") {
      const { name, span } = this.grammar.symbols[rhs[0]!]!;
      return { name, text: `%start ${name}`, span };
    }
    const name = this.label(lhs);
    const body = rhs.map((symbol) => this.label(symbol)).join(" ");
    return { name, text: `${name} : ${body || "%empty"}`, span };
  }
}

/** "`a`, `b` and `c`", or with many "`a`, `b`, `c` and 7 more". */
export function codeList(names: readonly string[]): string {
  const words = names.map((name) => `\`${name}\``);
  if (words.length > 5) words.splice(4, Infinity, `${words.length - 4} more`);
  return listOf(words);
}
