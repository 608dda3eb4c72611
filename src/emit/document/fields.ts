/** Which children each type of node can have, and how many of them under each label. */
import { groupBy } from "../../collections/maps.js";
import type { SymbolId } from "../../grammar/grammar.js";
import type { Part, Shape } from "./shapes.js";

export interface Members {
  readonly least: number;
  /** Any number above 1 stands for "several". */
  readonly most: number;
  readonly types: ReadonlySet<string>;
}

/** By label. A label cannot be spelled as either of the two keys below. */
type Contents = ReadonlyMap<string, Members>;

/** All the children. */
export const CHILDREN = "*";
/** The children that get a label which is put on the list or group around them. Separators do not. */
const LABELLED = "";

const NONE: Members = { least: 0, most: 0, types: new Set() };

/** By type of node. `types` gives each symbol's, or "" if it has no node. */
export function contentsByType(
  shapes: readonly Shape[],
  types: readonly string[],
): Map<string, Contents> {
  const bySymbol = groupBy(shapes, ({ symbol }) => symbol);
  const helpers = new Map<SymbolId, Contents>();

  function ofPart({ symbol, labels = [], isAside }: Part): Contents {
    const one = { least: 1, most: 1, types: new Set([types[symbol]!]) };
    const own = types[symbol]
      ? new Map([CHILDREN, LABELLED].map((key) => [key, one]))
      : ofHelper(symbol);
    const labelled = own.get(LABELLED) ?? NONE;
    const contents = new Map(own);
    for (const label of labels)
      contents.set(label, both(labelled, own.get(label) ?? NONE));
    if (isAside) contents.delete(LABELLED);
    return contents;
  }

  const ofParts = (parts: readonly Part[]): Contents =>
    combine(parts.map(ofPart), both);

  /**
   * A list is a base rule followed by any number of repetitions, which are its left-recursive rules
   * without their first symbol. Counting those twice is enough to mean "several".
   */
  function ofHelper(symbol: SymbolId): Contents {
    if (!helpers.has(symbol)) {
      const rules = groupBy(
        bySymbol.get(symbol) ?? [],
        ({ parts }) => parts[0]?.symbol === symbol,
      );
      const first = combine(
        (rules.get(false) ?? []).map(({ parts }) => ofParts(parts)),
        either,
      );
      const rests = (rules.get(true) ?? []).map(({ parts }) =>
        combine([ofParts(parts.slice(1)), new Map()], either),
      );
      helpers.set(symbol, combine([first, ...rests, ...rests], both));
    }
    return helpers.get(symbol)!;
  }

  const byType = groupBy(
    shapes.filter(({ symbol }) => types[symbol]),
    ({ symbol }) => types[symbol]!,
  );
  return new Map(
    [...byType].map(([type, own]) => {
      const contents = combine(
        own.map(({ parts }) => ofParts(parts)),
        either,
      );
      contents.delete(LABELLED);
      return [type, contents];
    }),
  );
}

function combine(
  all: readonly Contents[],
  join: (a: Members, b: Members) => Members,
): Map<string, Members> {
  const keys = new Set(all.flatMap((contents) => [...contents.keys()]));
  return new Map(
    [...keys].map((key) => [
      key,
      all.map((contents) => contents.get(key) ?? NONE).reduce(join),
    ]),
  );
}

function both(a: Members, b: Members): Members {
  return {
    least: a.least + b.least,
    most: a.most + b.most,
    types: new Set([...a.types, ...b.types]),
  };
}

function either(a: Members, b: Members): Members {
  return {
    ...both(a, b),
    least: Math.min(a.least, b.least),
    most: Math.max(a.most, b.most),
  };
}
