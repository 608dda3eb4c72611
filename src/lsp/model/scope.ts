/** What the `$…` of an action in a rule can refer to, as it is written. */
import type { Item, Name } from "../../syntax/tree.js";
import type { Whereabouts } from "../../syntax/visit.js";

/** The symbols before an action: `$1` is the first. */
export function visibleItems({
  alternatives,
  item,
}: Whereabouts): readonly Item[] {
  const items = alternatives.at(-1)?.items ?? [];
  return item ? items.slice(0, items.indexOf(item)) : items;
}

/** The name by which an action knows an item: its label, or the symbol that is repeated or called. */
export function nameOfItem({ term, alias }: Item): Name | undefined {
  if (alias) return alias;
  while (term.kind === "repeat") term = term.term;
  if (term.kind === "call") return term.name;
  return term.kind === "name" ? term : undefined;
}

/** The name by which an action knows its own `$$`. An action in a group has none. */
export function nameOfResult(where: Whereabouts): Name | undefined {
  const { item, rule, alternatives } = where;
  if (item) return item.alias;
  return alternatives.length === 1 ? (rule!.alias ?? rule!.name) : undefined;
}

/** Every name that the action can put after a `$`. If one comes twice, the first is meant. */
export function namesInScope(where: Whereabouts): Name[] {
  const items = visibleItems(where);
  return [
    ...items.map(nameOfItem),
    nameOfResult(where),
    ...labelledWithin(where).map(({ alias }) => alias),
  ].filter((name) => name !== undefined);
}

/** The items with a label inside the groups, options and lists that an action sees. */
export function labelledWithin(where: Whereabouts): Item[] {
  return visibleItems(where).flatMap(({ term }) => innerLabels(term));
}

function innerLabels(term: Item["term"]): Item[] {
  if (term.kind === "repeat") return innerLabels(term.term);
  if (term.kind === "call") return term.arguments.flatMap(innerLabels);
  if (term.kind !== "group") return [];
  return term.alternatives
    .flatMap(({ items }) => items)
    .flatMap((item) => [
      ...(item.alias ? [item] : []),
      ...innerLabels(item.term),
    ]);
}
