/**
 * Lets an action read a label that stands within a group, an option or a list. By the time the
 * action runs, the labelled symbol has left the stack, so each helper on the way carries its value
 * or its place up in a slot. Slots go by position, not by name, so equal groups are still one helper.
 */
import { soleTerm } from "../../syntax/read-rules.js";
import type { Alternative, Call, Item, Term } from "../../syntax/tree.js";
import type { Reference } from "../semantics.js";
import type { Carried, DraftSymbol, Production } from "./draft.js";
import { LISTS } from "./helpers.js";
import { arrayOf, unionOf } from "./types.js";
import type { Unknowns } from "./unknowns.js";

/**
 * The labels that are nested in a term. A `path` has the index of the alternative and of the item in each
 * group on the way down.
 */
export function labelsWithin(
  term: Item["term"],
): { name: string; path: string }[] {
  if (term.kind === "repeat") return labelsWithin(term.term);
  if (term.kind === "call")
    return Object.hasOwn(LISTS, term.name.name) && term.arguments[0]
      ? labelsWithin(term.arguments[0])
      : [];
  if (term.kind !== "group") return [];
  return term.alternatives.flatMap(({ items }, branch) =>
    items.flatMap((item, index) =>
      [
        ...(item.alias ? [{ name: item.alias.name, path: "" }] : []),
        ...labelsWithin(item.term),
      ].map(({ name, path }) => ({ name, path: `${branch}.${index} ${path}` })),
    ),
  );
}

/** The labels that name all of an item: its own, and the `a` of `(X[a])*` or `separated(X[a], ',')`. */
export function labelsOn({ term, alias }: Item): string[] {
  const own = alias ? [alias.name] : [];
  while (
    term.kind === "repeat" ||
    (term.kind === "call" && labelsWithin(term).length > 0)
  )
    term = term.kind === "repeat" ? term.term : term.arguments[0]!;
  return term.kind === "group" && soleTerm(term.alternatives)
    ? [...own, ...labelsOn(term.alternatives[0]!.items[0]!)]
    : own;
}

/** The way from a helper down to a label: by production, the operands that are it or lead to it. */
interface Route {
  readonly symbol: DraftSymbol;
  readonly steps: ReadonlyMap<Production, readonly Step[]>;
}

interface Step {
  readonly operand: number;
  /** Absent if the operand has the label itself. In `L : L X`, that of `L` is `"again"`. */
  readonly route?: Route | "again";
}

/** A label, as seen from a term. */
interface Found {
  /** Absent if the label names the term itself. */
  readonly route?: Route;
  readonly types: readonly (string | undefined)[];
  readonly isMany: boolean;
  /** Every match of the term has it. */
  readonly isCertain: boolean;
}

/** What lowering has made of the terms of the rule at hand. */
export class InnerLabels {
  readonly symbols = new Map<Item["term"], DraftSymbol>();
  /** The alternatives of groups, but for those that a flag has removed. */
  readonly productions = new Map<Alternative, Production>();
  /** The calls of `separated` and its like that are not the author's own rules. */
  readonly lists = new Set<Call>();
  private readonly unknowns: Unknowns | undefined;

  constructor(unknowns: Unknowns | undefined) {
    this.unknowns = unknowns;
  }

  find(term: Item["term"], name: string): Found | undefined {
    if (term.kind === "repeat" || (term.kind === "call" && this.isList(term))) {
      const item = term.kind === "repeat" ? term.term : term.arguments[0]!;
      const found = this.find(item, name);
      const isOption = term.kind === "repeat" && term.operator === "?";
      return (
        found && {
          types: found.types,
          isMany: found.isMany || !isOption,
          isCertain: false,
          route: this.routeToItem(term, item, found.route),
        }
      );
    }
    if (term.kind !== "group") return undefined;
    if (soleTerm(term.alternatives))
      return this.findIn(term.alternatives[0]!.items[0]!, name);
    const branches = term.alternatives.map(({ items }) =>
      items.flatMap((item, operand) => {
        const found = this.findIn(item, name);
        return found ? { ...found, operand } : [];
      }),
    );
    const all = branches.flat();
    if (all.length === 0) return undefined;
    const steps = new Map<Production, Step[]>();
    term.alternatives.forEach((alternative, index) => {
      const production = this.productions.get(alternative);
      if (production) steps.set(production, branches[index]!);
    });
    return {
      route: { symbol: this.symbols.get(term)!, steps },
      types: all.flatMap(({ types }) => types),
      isMany:
        branches.some(({ length }) => length > 1) ||
        all.some(({ isMany }) => isMany),
      isCertain: branches.every((branch) =>
        branch.some(({ isCertain }) => isCertain),
      ),
    };
  }

  /**
   * Whether this calls a built-in list. A call in an alternative that `%if` has turned off was never
   * lowered, so only its name can tell.
   */
  private isList(call: Call): boolean {
    return this.symbols.has(call)
      ? this.lists.has(call)
      : labelsWithin(call).length > 0;
  }

  private findIn({ term, alias }: Item, name: string): Found | undefined {
    if (alias?.name !== name) return this.find(term, name);
    const type =
      term.kind === "action"
        ? term.tag?.text || this.unknowns?.ofAction(term.code)
        : this.symbols.get(term)?.facts.type;
    return { types: [type], isMany: false, isCertain: true };
  }

  /**
   * The route from an option or a list down to its item. There may be several helpers on the way, as `X*`
   * is built on `X+`, and each has the next as its first symbol.
   */
  private routeToItem(
    term: Term,
    item: Term,
    route: Route | undefined,
  ): Route | undefined {
    const [outermost, innermost] = [
      this.symbols.get(term),
      this.symbols.get(item),
    ];
    const through = (symbol: DraftSymbol): Route => {
      const stepsOf = ({ parts }: Production): Step[] => {
        const first = parts[0]?.symbol;
        if (!first) return [];
        if (first === symbol)
          return [
            { operand: 0, route: "again" },
            { operand: parts.length - 1, route },
          ];
        return [
          { operand: 0, route: first === innermost ? route : through(first) },
        ];
      };
      return {
        symbol,
        steps: new Map(symbol.productions.map((each) => [each, stepsOf(each)])),
      };
    };
    return outermost && innermost && through(outermost);
  }
}

/**
 * Gives the label a slot in each helper on its route, and returns the operand and the slot where an action
 * finds it.
 */
export function carry(
  { route, types, isMany, isCertain }: Found,
  operand: number,
  kind: Reference["kind"],
  placeType: string,
): Carried {
  const one = kind === "value" ? unionOf(types) : placeType;
  const type = isMany
    ? arrayOf(one)
    : isCertain
      ? one
      : unionOf([one, "undefined"]);
  return { operand, slot: slotFor(route!, kind, isMany), type };
}

function slotFor(
  { symbol, steps }: Route,
  kind: Reference["kind"],
  isMany: boolean,
): number {
  const inner = symbol.productions.map((production) =>
    (steps.get(production) ?? []).map(({ operand, route }) => ({
      operand,
      slot: typeof route === "object" ? slotFor(route, kind, isMany) : route,
    })),
  );
  const key = JSON.stringify([kind, isMany, inner]);
  const { captures } = symbol;
  const known = captures.findIndex((capture) => capture.key === key);
  if (known >= 0) return known + 1;
  const own = captures.length + 1;
  const sources = new Map(
    symbol.productions.map((production, index) => [
      production,
      inner[index]!.map(({ operand, slot }) => ({
        operand,
        slot: slot === "again" ? own : slot,
      })),
    ]),
  );
  symbol.facts.carriesLabels = true;
  return captures.push({ key, kind, isMany, sources });
}
