/**
 * Finds the symbols in rules that the lexer can never give, because it is in the wrong mode when the
 * parser gets there. For each nonterminal and each mode that it can start in, a least fixed point
 * gives the modes that it can end in. `%pop` is taken to lead to any mode that can lie below, so
 * the sets are never too small, and what is reported is certain.
 */
import { reach } from "../collections/graphs.js";
import { append, ensure, groupBy } from "../collections/maps.js";
import {
  placeKey,
  warning,
  type Problem,
  type Span,
} from "../diagnostics/problem.js";
import { listOf } from "../diagnostics/words.js";
import {
  ERROR,
  isTerminal,
  nameOf,
  type Grammar,
  type LexiconEntry,
  type SymbolId,
} from "./grammar.js";

/** A symbol, together with the mode that the lexer is in where the symbol starts. */
interface Passage {
  readonly symbol: SymbolId;
  readonly mode: number;
  /** The modes that the lexer can be in after it. */
  readonly ends: Set<number>;
  /** The passages whose `ends` were worked out from these. */
  readonly readers: Set<Passage>;
}

/** A symbol where it is written. The copies that inline rules and parameters make are one use. */
interface Use {
  readonly symbol: SymbolId;
  readonly span: Span;
  readonly passages: Set<Passage>;
}

export function unscannableSymbols(grammar: Grammar): Problem[] {
  const { symbols, rules, lexicon } = grammar;
  if (lexicon.modes.length < 2) return [];
  const endsOfToken = tokenPassages(grammar);
  const passages = new Map<number, Passage>();
  const uses = new Map<string, Use>();
  const pending = new Set<Passage>();
  const passageOf = (symbol: SymbolId, mode: number): Passage =>
    ensure(passages, mode * symbols.length + symbol, () => {
      const isToken = isTerminal(grammar, symbol);
      const ends = new Set(isToken ? endsOfToken(symbol, mode) : []);
      const passage = { symbol, mode, ends, readers: new Set<Passage>() };
      if (!isToken) pending.add(passage);
      return passage;
    });
  passageOf(grammar.terminalCount, 0);
  for (const passage of pending) {
    pending.delete(passage);
    const known = passage.ends.size;
    for (const rule of symbols[passage.symbol]!.rules) {
      const { rhs, rhsSpans, useful } = rules[rule]!;
      let modes = useful ? [passage.mode] : [];
      rhs.forEach((symbol, index) => {
        const span = rhsSpans[index]!;
        const use = ensure(uses, `${placeKey(span)} ${symbol}`, () => ({
          symbol,
          span,
          passages: new Set<Passage>(),
        }));
        const next = modes.map((mode) => passageOf(symbol, mode));
        for (const each of next) {
          each.readers.add(passage);
          use.passages.add(each);
        }
        modes = [...new Set(next.flatMap(({ ends }) => [...ends]))];
      });
      for (const mode of modes) passage.ends.add(mode);
    }
    if (passage.ends.size > known)
      for (const reader of passage.readers) pending.add(reader);
  }
  // A rule that fails in every mode has a cause inside it, which is reported instead.
  const passable = new Set(
    [...passages.values()].flatMap(({ symbol, ends }) =>
      ends.size > 0 ? symbol : [],
    ),
  );
  return [...uses.values()]
    .filter(
      ({ symbol, passages }) =>
        (isTerminal(grammar, symbol) || passable.has(symbol)) &&
        passages.size > 0 &&
        [...passages].every(({ ends }) => ends.size === 0),
    )
    .map((use) => describe(grammar, use));
}

/** Gives the modes that the lexer can be in once it has scanned a token, and skipped text before it. */
function tokenPassages({
  lexicon,
  symbols,
}: Grammar): (token: SymbolId, mode: number) => number[] {
  const { modes, entries } = lexicon;
  const arrivals = new Map<string, number[]>();
  for (const { modeChanges, modes } of entries) {
    let tops = modes;
    for (const change of modeChanges) {
      // What a pop uncovers is not known yet, so it may be any mode.
      if (change.kind === "pop") tops = [...lexicon.modes.keys()];
      else {
        for (const top of tops)
          append(arrivals, `${change.kind} ${change.mode}`, top);
        tops = [change.mode];
      }
    }
  }
  const from = (kind: string, mode: number): number[] =>
    arrivals.get(`${kind} ${mode}`) ?? [];
  // A switch keeps what lay below, and a pop with nothing below leads to the first mode.
  const below = modes.map((_, mode) =>
    [...reach([mode], (top) => from("switch", top))].flatMap((top) =>
      top === 0 ? [0, ...from("push", top)] : from("push", top),
    ),
  );
  const after = (candidates: readonly LexiconEntry[], mode: number): number[] =>
    candidates.flatMap(({ modes, modeChanges }) =>
      modeChanges
        .reduce(
          (tops, change) =>
            change.kind === "pop"
              ? [...new Set(tops.flatMap((top) => below[top]!))]
              : [change.mode],
          [mode],
        )
        .filter(() => modes.includes(mode)),
    );
  const entriesOf = groupBy(entries, ({ token }) => token);
  const skips = entriesOf.get(undefined) ?? [];
  const keywordsOf = groupBy(
    entries,
    ({ token }) => token && symbols[token]!.fallback,
  );
  return (token, mode) => {
    if (token === ERROR) return [...modes.keys()];
    const own = entriesOf.get(token);
    const scanning = [...reach([mode], (each) => after(skips, each))];
    if (!own) return scanning;
    const candidates = [...own, ...(keywordsOf.get(token) ?? [])];
    const isInserted = lexicon.insertions?.some((each) => each.token === token);
    return scanning
      .flatMap((each) => after(candidates, each))
      .concat(isInserted ? scanning : []);
  };
}

function describe(grammar: Grammar, { symbol, span, passages }: Use): Problem {
  const name = nameOf(grammar, symbol);
  const modes = [...passages].map(({ mode }) => grammar.lexicon.modes[mode]!);
  const where = `the mode${modes.length > 1 ? "s" : ""} ${listOf(modes.map((mode) => `\`${mode}\``))}`;
  const place = modes.includes("default")
    ? "outside the `%mode` blocks"
    : `in \`%mode ${modes[0]}\``;
  return warning(
    span,
    `\`${name}\` can never be scanned here, in ${where}, so this alternative never matches`,
    isTerminal(grammar, symbol)
      ? `a token belongs only to the modes that declare it: write \`%token ${name}\` ${place} too`
      : `declare its tokens ${place} too`,
  );
}
