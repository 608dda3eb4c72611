/**
 * The pumping lemma on one tree. If a rule A stands below itself with tokens beside it, then
 * A ⇒* v A x and A ⇒* w, so u vⁿ w xⁿ y is derived for every n.
 */
import { ensure } from "../../collections/maps.js";
import { printable } from "../../diagnostics/frame.js";
import { type Grammar, nameOf, type SymbolId } from "../../grammar/grammar.js";
import type { Word } from "../cyk/parse.js";
import type { Node } from "../../grammar/parse-tree.js";

interface Repeat {
  readonly outer: Node;
  readonly inner: Node;
}

/** Finds a node below another of the same symbol. It prefers the shortest v w x, and then the leftmost. */
export function findRepeat(root: Node): Repeat | undefined {
  const lengthOf = ({ from, to }: Node): number => to - from;
  /** By symbol, its nodes on the path from the root. `outer` is the nearest one above that derives more tokens. */
  const above = new Map<SymbolId, { node: Node; outer?: Node }[]>();
  const pending: (Node | SymbolId)[] = [root];
  let best: Repeat | undefined;
  for (let inner; (inner = pending.pop()) !== undefined;) {
    if (typeof inner === "number") {
      above.get(inner)!.pop();
      continue;
    }
    const path = ensure(above, inner.symbol, () => []);
    const nearest = path.at(-1);
    const outer =
      nearest &&
      (lengthOf(nearest.node) > lengthOf(inner) ? nearest.node : nearest.outer);
    if (outer && (!best || lengthOf(outer) < lengthOf(best.outer)))
      best = { outer, inner };
    path.push({ node: inner, outer });
    pending.push(inner.symbol);
    for (const child of inner.children.toReversed()) pending.push(child);
  }
  return best;
}

export function pumpLines(
  grammar: Grammar,
  { text, tokens }: Word,
  repeat: Repeat | undefined,
): string[] {
  if (!repeat)
    return [
      "no rule repeats in the tree of this word, so it has no part to pump",
    ];
  const { outer, inner } = repeat;
  const cuts = [0, outer.from, inner.from, inner.to, outer.to, tokens.length];
  const piece = (from: number, to: number): string =>
    from === to
      ? "ε"
      : printable(text.slice(tokens[from]!.start, tokens[to - 1]!.end));
  const name = nameOf(grammar, outer.symbol);
  return [
    `${name} ⇒* v ${name} x, so the rules derive u vⁿ w xⁿ y for every n`,
    ...[..."uvwxy"].map(
      (letter, at) => `${letter} = ${piece(cuts[at]!, cuts[at + 1]!)}`,
    ),
  ];
}
