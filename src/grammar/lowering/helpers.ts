/** The nonterminals that stand for EBNF and for instances of rules. Equal ones are made once. */
import { checkLimit } from "../../diagnostics/limits.js";
import type { Span } from "../../diagnostics/problem.js";
import type { HelperKind } from "../grammar.js";
import type { DraftSymbol, Lowering, Production } from "./draft.js";
import { arrayOf, unionOf } from "./types.js";

/** The rules with parameters that every grammar has, unless it defines those names, and what makes each. */
export const LISTS = {
  separated: "optionalList",
  separated1: "list",
  trailing: "optionalTrailing",
  trailing1: "trailing",
} as const;

/** Names can double with each level of nesting, so long ones are cut. */
const LONGEST_NAME = 200;

interface Derived {
  /** Equal for symbols that would have equal rules. */
  readonly key: string;
  readonly name: string;
  readonly span: Span;
  /** The symbols that it is made of. */
  readonly operands: readonly Pick<DraftSymbol, "depth">[];
}

export class Helpers {
  private readonly lowering: Lowering;
  private readonly byKey = new Map<string, DraftSymbol>();
  private readonly timesNamed = new Map<string, number>();

  constructor(lowering: Lowering) {
    this.lowering = lowering;
  }

  /** The symbol under `key`. If it is new, `define` gives it its rules. */
  share(
    { key, name, span, operands }: Derived,
    define: (symbol: DraftSymbol) => void,
  ): DraftSymbol {
    const known = this.byKey.get(key);
    if (known) return known;
    const depth =
      operands.reduce((most, operand) => Math.max(most, operand.depth), 0) + 1;
    checkLimit(
      depth,
      "nesting",
      this.lowering.limits,
      span,
      "this expands into arguments that are nested too deeply",
      "give an inner part a rule of its own",
    );
    const symbol = this.lowering.addSymbol(
      false,
      this.uniqueName(name),
      span,
      depth,
    );
    this.byKey.set(key, symbol);
    define(symbol);
    return symbol;
  }

  /** `X?` */
  optional(item: DraftSymbol, span: Span, itemSpan: Span): DraftSymbol {
    const derived = {
      key: `${item.key}?`,
      name: `${item.facts.name}?`,
      span,
      operands: [item],
    };
    return this.helper(
      derived,
      "optional",
      unionOf([item.facts.type, "undefined"]),
      (lhs) => [
        { lhs, span, parts: [], value: "first" },
        {
          lhs,
          span,
          parts: [{ symbol: item, span: itemSpan }],
          value: "first",
        },
      ],
    );
  }

  /** `X+`, or `separated1(X, S)`. */
  list(
    item: DraftSymbol,
    separator: DraftSymbol | undefined,
    span: Span,
    itemSpan: Span,
  ): DraftSymbol {
    const last = { symbol: item, span: itemSpan };
    const between = separator ? [{ symbol: separator, span }] : [];
    return this.helper(
      describeList(item, separator, span, false),
      "list",
      arrayOf(item.facts.type),
      (lhs) => [
        { lhs, span, parts: [last], value: "array" },
        {
          lhs,
          span,
          parts: [{ symbol: lhs, span }, ...between, last],
          value: "append",
        },
      ],
    );
  }

  /** `X*`, or `separated(X, S)`. */
  optionalList(
    item: DraftSymbol,
    separator: DraftSymbol | undefined,
    span: Span,
    itemSpan: Span,
  ): DraftSymbol {
    return this.helper(
      describeList(item, separator, span, true),
      "optional",
      arrayOf(item.facts.type),
      (lhs) => [
        { lhs, span, parts: [], value: "array" },
        {
          lhs,
          span,
          parts: [{ symbol: this.list(item, separator, span, itemSpan), span }],
          value: "first",
        },
      ],
    );
  }

  /** `trailing1(X, S)`. It is built on `separated1(X, S)`, so a parser need not choose between the two. */
  trailing(
    item: DraftSymbol,
    separator: DraftSymbol,
    span: Span,
    itemSpan: Span,
  ): DraftSymbol {
    const derived = describeList(item, separator, span, false, "trailing");
    return this.helper(derived, "trailing", arrayOf(item.facts.type), (lhs) => {
      const last = { symbol: this.notInline(separator, span), span };
      const list = {
        symbol: this.list(item, last.symbol, span, itemSpan),
        span,
      };
      return [[list], [list, last]].map((parts) => ({
        lhs,
        span,
        parts,
        value: "first",
      }));
    });
  }

  /** `trailing(X, S)` */
  optionalTrailing(
    item: DraftSymbol,
    separator: DraftSymbol,
    span: Span,
    itemSpan: Span,
  ): DraftSymbol {
    const derived = describeList(item, separator, span, true, "trailing");
    return this.helper(derived, "optional", arrayOf(item.facts.type), (lhs) => [
      { lhs, span, parts: [], value: "array" },
      {
        lhs,
        span,
        parts: [
          { symbol: this.trailing(item, separator, span, itemSpan), span },
        ],
        value: "first",
      },
    ]);
  }

  /** An LL(1) parser needs the separator of `trailing` to be one symbol. */
  private notInline(symbol: DraftSymbol, span: Span): DraftSymbol {
    if (!symbol.isInline) return symbol;
    const { name, type } = symbol.facts;
    const derived = {
      key: `(${symbol.key})`,
      name: `(${name})`,
      span,
      operands: [symbol],
    };
    return this.helper(derived, "group", type, (lhs) => [
      { lhs, span, parts: [{ symbol, span }], value: "first" },
    ]);
  }

  sameLine(span: Span): DraftSymbol {
    const derived = { key: "%sameline", name: "%sameline", span, operands: [] };
    return this.helper(derived, "guard", "undefined", (lhs) => [
      { lhs, span, parts: [], value: "first", guard: { kind: "sameLine" } },
    ]);
  }

  helper(
    derived: Derived,
    kind: HelperKind,
    type: string | undefined,
    productionsOf: (lhs: DraftSymbol) => Production[],
  ): DraftSymbol {
    return this.share(derived, (symbol) => {
      symbol.facts.helper = kind;
      if (type !== undefined) symbol.facts.type = type;
      for (const production of productionsOf(symbol))
        symbol.productions.push(production);
    });
  }

  /** Groups that differ only in their actions would otherwise have one name. */
  private uniqueName(written: string): string {
    const name =
      written.length > LONGEST_NAME
        ? `${written.slice(0, LONGEST_NAME)}…`
        : written;
    const times = (this.timesNamed.get(name) ?? 0) + 1;
    this.timesNamed.set(name, times);
    return times === 1 ? name : `${name}#${times}`;
  }
}

function describeList(
  item: DraftSymbol,
  separator: DraftSymbol | undefined,
  span: Span,
  mayBeEmpty: boolean,
  callee = "separated",
): Derived {
  const operator = mayBeEmpty ? "*" : "+";
  const name = separator
    ? `${callee}${mayBeEmpty ? "" : 1}(${item.facts.name}, ${separator.facts.name})`
    : item.facts.name + operator;
  const operands = separator ? [item, separator] : [item];
  return {
    key: `${item.key}${operator}${separator?.key ?? ""} ${callee}`,
    name,
    span,
    operands,
  };
}
