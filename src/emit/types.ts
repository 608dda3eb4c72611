import { ERROR, type Grammar, type SymbolId } from "../grammar/grammar.js";
import type { Writing } from "./actions/function.js";
import {
  code,
  commentText,
  joined,
  quote,
  type Fragment,
} from "./template/fragment.js";
import type { Linker } from "./template/linker.js";
import { filledUnion, typeComment } from "./unions.js";

/** Past this many rules, children are typed as arrays: tuples would take long to format and check. */
const MOST_RULES_WITH_TUPLES = 600;
/** A union up to this long stays on the line of its rule's name. */
const LONGEST_SHORT_UNION = 50;

function isLarge({ rules }: Grammar): boolean {
  return rules.length > MOST_RULES_WITH_TUPLES;
}

/** Supplies the types of the API. Without `writing`, the results are trees. */
export function addTypes(
  linker: Linker,
  grammar: Grammar,
  writing: Writing | undefined,
  hasCode = writing !== undefined,
): void {
  const starts = grammar.starts.map((start) => grammar.symbols[start]!);
  const alias = (
    name: string,
    comment: string,
    type: () => Fragment,
    isLaidOut = false,
  ): void =>
    linker.define("types", name, (own) => code`type ${own} = ${type()};`, {
      isType: true,
      comment: typeComment(comment, isLaidOut),
    });
  alias("StartSymbol", "The rules that a parse can start from.", () =>
    starts.map(({ name }) => quote(name)).join(" | "),
  );
  alias(
    "Results",
    "What a parse gives, by the rule that it starts from.",
    () => {
      const members = starts.map(({ name, type }) => {
        const tree = (): string => `${linker.use("Tree")}<${quote(name)}>`;
        return code`${quote(name)}: ${writing ? writing.type(type) : tree()}`;
      });
      return code`{ ${joined(members, "; ")} }`;
    },
  );
  alias("Context", "What actions see as `$context`.", () => {
    const type = hasCode && grammar.userCode.contextType;
    if (!type) return hasCode ? "any" : "unknown";
    return { text: type.text, origin: { kind: "type", span: type.span } };
  });
  // `any` and `unknown` hold `undefined` already.
  const context = hasCode ? grammar.userCode.contextType?.text : undefined;
  const orUndefined = /^\s*(any|unknown)\s*$/.test(context ?? "any")
    ? ""
    : " | undefined";
  linker.fill({ OptionalContext: () => linker.use("Context") + orUndefined });
  alias(
    "Children",
    "For each rule, the children that its nodes can have.",
    () => childrenType(grammar, linker.use("Tree")),
    isLarge(grammar),
  );
  alias("DefaultStart", "The rule that it starts from by default.", () =>
    quote(starts[0]!.name),
  );
}

/** The declarations of the types that `%infer` has named. */
export function inferredTypes({ userCode }: Grammar): Fragment[] {
  return (userCode.inferred ?? []).map(({ name, text, description, span }) => {
    const type = { text, origin: { kind: "type", span } } as const;
    const space = text.startsWith("\n") ? "" : " ";
    return code`/** ${commentText(description)} */\nexport type ${name} =${space}${type};\n\n`;
  });
}

function childrenType(grammar: Grammar, tree: string): string {
  const { symbols, rules } = grammar;
  const typeOf = (symbol: SymbolId): string =>
    quote(symbols[symbol]!.instanceOf ?? symbols[symbol]!.name);
  const rightSides = (symbol: SymbolId): (readonly SymbolId[])[] =>
    symbols[symbol]!.rules.flatMap((id) =>
      rules[id]!.useful ? [rules[id]!.rhs] : [],
    );
  const arrayOf = (parts: readonly SymbolId[]): string => {
    const seen = new Set(parts);
    for (const symbol of seen) {
      if (!symbols[symbol]!.helper) continue;
      for (const inner of rightSides(symbol).flat()) seen.add(inner);
    }
    const shown = [...seen].filter((symbol) => !symbols[symbol]!.helper);
    const types = [...new Set(shown.map(typeOf))];
    if (types.length === 0) return "[]";
    const union = types.join(" | ");
    return isLarge(grammar) && union.length > LONGEST_SHORT_UNION
      ? `${tree}<${filledUnion(types, "    ")}\n  >[]`
      : `${tree}<${union}>[]`;
  };
  /** Exact up to the first helper and from the last one. */
  const tupleOf = (rhs: readonly SymbolId[]): string => {
    const parts = rhs.filter((symbol) => symbols[symbol]!.helper !== "midRule");
    const from = parts.findIndex((symbol) => symbols[symbol]!.helper);
    const to = parts.findLastIndex((symbol) => symbols[symbol]!.helper) + 1;
    const items = parts.map((symbol) => `${tree}<${typeOf(symbol)}>`);
    if (from >= 0) {
      const rest = arrayOf(parts.slice(from, to));
      if (to - from === parts.length) return rest;
      items.splice(from, to - from, `...${rest}`);
    }
    return `[${items.join(", ")}]`;
  };

  const byType = new Map<string, (readonly SymbolId[])[]>();
  for (const [symbol, { helper }] of symbols.entries()) {
    const sides = helper ? [] : rightSides(symbol);
    if (sides.length === 0) continue;
    byType.set(typeOf(symbol), [
      ...(byType.get(typeOf(symbol)) ?? []),
      ...sides,
    ]);
  }
  const members = [...byType].map(([type, sides]) => {
    const children = isLarge(grammar)
      ? arrayOf(sides.flat())
      : [...new Set(sides.map(tupleOf))].join(" | ");
    return `  ${type}: ${children};\n`;
  });
  return `{\n${members.join("")}}`;
}

/** For each rule with no action, a statement that compiles only if `$1` has the type of `$$`. */
export function defaultChecks(grammar: Grammar, writing: Writing): Fragment[] {
  const { symbols } = grammar;
  const seen = new Set<string>();
  return grammar.rules.flatMap(({ lhs, rhs, semantics, useful, span }) => {
    const { type, typeSpan, helper, name: owner } = symbols[lhs]!;
    if (!useful || helper || type === undefined) return [];
    // An inferred type has been made to fit.
    if (!typeSpan && !writing.strictResults) return [];
    const first =
      semantics.kind === "symbol" ? rhs[semantics.index] : undefined;
    let given = first === undefined ? undefined : symbols[first]!.type;
    if (writing.strictResults) {
      if (semantics.kind === "undefined") given = "undefined";
      if (first === ERROR) given = writing.linker.use("ParseError");
    }
    if (given === undefined || given === type || type === "void") return [];
    const key = JSON.stringify([given, type]);
    if (seen.has(key) && !writing.strictResults) return [];
    seen.add(key);
    const value = {
      text: "$1",
      origin: { kind: "default", span, owner },
    } as const;
    return [
      code`void (($1: ${writing.type(given)}): ${writing.type(type)} => ${value});\n`,
    ];
  });
}
