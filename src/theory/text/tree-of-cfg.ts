/** Files for grammars that have no surface tree: those of automata, and Jison's. */
import { groupBy } from "../../collections/maps.js";
import { NO_SPAN } from "../../diagnostics/problem.js";
import {
  type Grammar,
  type GrammarSymbol,
  isTerminal,
} from "../../grammar/grammar.js";
import { quoteText } from "../../syntax/literal.js";
import { type Declaration, type GrammarTree } from "../../syntax/tree.js";
import { type Cfg, productionsOf } from "../cfg/cfg.js";
import { cfgOf } from "../cfg/from-grammar.js";
import { isIdentifier, Names } from "../cfg/names.js";
import { nameRef, symbolRef } from "./write-rules.js";
import { withStarts } from "./write-tree.js";

/** A literal for `text` that Bison takes too: single quotes hold one byte. */
export function literalFor(text: string): string {
  const escaped = quoteText(text.replace(/["'\\]/g, "\\$&")).slice(1, -1);
  return /^\p{ASCII}$/u.test(text)
    ? `'${escaped.replace('\\"', '"')}'`
    : `"${escaped.replaceAll("\\'", "'")}"`;
}

/** Every symbol of `cfg` is an identifier or a literal. */
export function treeOfCfg(
  cfg: Cfg,
  precedence: readonly Declaration[] = [],
): GrammarTree {
  const symbols = new Set(productionsOf(cfg).flatMap(({ rhs }) => rhs));
  const tokens = [...symbols]
    .filter(
      (symbol) =>
        isIdentifier(symbol) && !cfg.rules.has(symbol) && symbol !== "error",
    )
    .map((name) => ({ symbol: nameRef(name) }));
  const rules = [...cfg.rules].map(([name, productions]) => ({
    name: nameRef(name),
    alternatives: productions.map(({ rhs, prec }) => {
      const isImplied =
        prec === undefined ||
        prec === rhs.findLast((symbol) => !cfg.rules.has(symbol));
      return {
        items: rhs.map((symbol) => ({ term: symbolRef(symbol) })),
        prec: isImplied
          ? undefined
          : { symbol: symbolRef(prec), span: NO_SPAN },
        span: NO_SPAN,
      };
    }),
    span: NO_SPAN,
  }));
  const declared: Declaration[] =
    tokens.length > 0 ? [{ kind: "token", tokens, span: NO_SPAN }] : [];
  return withStarts(
    { declarations: [...declared, ...precedence], rules },
    cfg.starts,
  );
}

/** The rules and the precedence of a Jison grammar, in native syntax. */
export function treeOfJison(grammar: Grammar): GrammarTree {
  const names = new Names(grammar.symbols.map(({ name }) => name));
  const spell = ({ name }: GrammarSymbol, id: number): string => {
    if (isIdentifier(name)) return name;
    if (!isTerminal(grammar, id)) return names.fresh(name);
    return literalFor(/^(["']).+\1$/s.test(name) ? name.slice(1, -1) : name);
  };
  const symbols = grammar.symbols.map((symbol, id) => ({
    ...symbol,
    name: spell(symbol, id),
  }));
  const userCode = { ...grammar.userCode, hasActions: false };
  const ranked = symbols.filter(({ precedence }) => precedence);
  const lines = [...groupBy(ranked, ({ precedence }) => precedence!.level)]
    .sort(([a], [b]) => a - b)
    .map(([, line]): Declaration => ({
      kind: "precedence",
      associativity: line[0]!.precedence!.associativity,
      symbols: line.map(({ name }) => ({ symbol: symbolRef(name) })),
      span: NO_SPAN,
    }));
  return treeOfCfg(cfgOf({ ...grammar, symbols, userCode }), lines);
}
