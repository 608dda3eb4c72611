/** Describes the two moves of a counterexample in the author's terms, each with its tree. */
import type { RuleId, SymbolId } from "../grammar/grammar.js";
import type { Node } from "../grammar/parse-tree.js";
import { closureOf } from "../tables/items.js";
import type { StateId, Table } from "../tables/table.js";
import type { Choice } from "./conflict.js";
import type { Derivation } from "./derivation.js";
import type { ExampleTree, Reading } from "./explanation.js";
import type { Counterexample } from "./groups.js";
import type { Wording } from "./wording.js";

export function readingsOf(
  table: Table,
  wording: Wording,
  { movePair, derivations }: Counterexample,
  spell?: (tokens: readonly SymbolId[]) => string | undefined,
): Reading[] {
  return movePair.choices.map((choice, side) => {
    const rule = movePair.rules[side]!;
    const derivation = derivations[side];
    const focus = derivation && focusOf(choice, rule, derivation);
    const reading = {
      move: choice.kind,
      ...wording.place(
        focus
          ? rulesAround(focus)
          : rulesPredicting(table, movePair.state, rule),
      ),
      empty: wording.grammar.rules[rule]!.rhs.length === 0,
    };
    if (!derivation) return reading;
    const text = spell?.(derivation.tokens);
    const differs = comparison(derivation, derivations[1 - side]);
    const example = {
      tokens: derivation.tokens.map((token) => wording.label(token)),
      ...(text === undefined ? {} : { text }),
      position: derivation.position,
      tree: treeOf(
        wording,
        derivation,
        (node) => differs(node) || node === focus,
      ),
    };
    return { ...reading, example };
  });
}

/** The node of the rule that the move is about. */
function focusOf(choice: Choice, rule: RuleId, derivation: Derivation): Node {
  const { first, nodes, position } = derivation;
  if (choice.kind === "shift") return first.parent!;
  if (choice.kind === "reduce") return first;
  return nodes
    .slice(nodes.indexOf(first))
    .findLast((node) => node.rule === rule && node.from === position)!;
}

/**
 * Stands in for `rulesAround` when there is no example: `rule`, and if it is empty, a chain of rules
 * that predict it in `state`, up to one in the kernel.
 */
function* rulesPredicting(
  table: Table,
  state: StateId | undefined,
  rule: RuleId,
): Generator<RuleId> {
  yield rule;
  if (table.kind !== "lr" || table.grammar.rules[rule]!.rhs.length > 0) return;
  const { items, states } = table.automaton;
  const closure = closureOf(items, states[table.origins[state!]!]!.kernel);
  let { lhs } = table.grammar.rules[rule]!;
  for (let isPredicted = true; isPredicted;) {
    const item = closure.find(({ next }) => next === lhs)!;
    yield item.rule;
    [lhs, isPredicted] = [item.lhs, item.dot === 0];
  }
}

/** The rules of a node and of its ancestors, from the inside out. */
function* rulesAround(node: Node): Generator<RuleId> {
  for (let at: Node | undefined = node; at; at = at.parent) yield at.rule!;
}

/**
 * Gives a test for the nodes of `mine` that `yours` lacks. If the trees are of different sentences,
 * only nodes that touch the conflict are compared.
 */
function comparison(
  mine: Derivation,
  yours: Derivation | undefined,
): (node: Node) => boolean {
  const isSameSentence = mine.tokens.join() === yours?.tokens.join();
  const keyIn = ({ position }: Derivation, node: Node): string =>
    isSameSentence
      ? `${node.rule} ${node.from} ${node.children.map(({ to }) => to).join()}`
      : `${node.rule} ${node.from - position}`;
  const known = new Set(yours?.nodes.map((node) => keyIn(yours, node)));
  return (node) =>
    (isSameSentence ||
      (node.from <= mine.position && mine.position <= node.to)) &&
    !known.has(keyIn(mine, node));
}

/**
 * The tree as the author would draw it: the nested helper nodes of a list become one node with its
 * items.
 */
function treeOf(
  wording: Wording,
  { nodes }: Derivation,
  differs: (node: Node) => boolean,
): ExampleTree {
  const trees = new Map<Node, ExampleTree>();
  for (const node of nodes) {
    const { symbol, from, to } = node;
    const leaf = { label: wording.label(symbol), from, to };
    if (node.rule === undefined) {
      trees.set(node, { ...leaf, children: [], differs: false });
      continue;
    }
    const isPiece = (child: Node): boolean =>
      wording.isSamePiece(child.symbol, symbol);
    trees.set(node, {
      ...leaf,
      rule: wording.place(rulesAround(node)).rule,
      children: node.children.flatMap((child) =>
        isPiece(child) ? trees.get(child)!.children : trees.get(child)!,
      ),
      differs:
        differs(node) ||
        node.children.some((c) => isPiece(c) && trees.get(c)!.differs),
    });
  }
  return trees.get(nodes.at(-1)!.children[0]!)!;
}
