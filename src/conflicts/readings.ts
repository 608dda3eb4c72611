/** The two sides of a conflict in the author's terms, with their trees. */
import type { RuleId, SymbolId } from "../grammar/grammar.js";
import { closureOf } from "../tables/items.js";
import type { StateId, Table } from "../tables/table.js";
import type { Shown } from "./cases.js";
import type { Derivation, Node } from "./derivation.js";
import type { ExampleTree, Reading } from "./explanation.js";
import type { Choice } from "./search/pairs.js";
import type { Wording } from "./wording.js";

const MOVES = { shift: "shift", reduce: "reduce", mark: "predict" } as const;

export function readingsOf(
  table: Table,
  wording: Wording,
  { fork, derivations }: Shown,
  spell?: (tokens: readonly SymbolId[]) => string | undefined,
): Reading[] {
  return fork.choices.map((choice, side) => {
    const rule = fork.rules[side]!;
    const derivation = derivations[side];
    const focus = derivation && focusOf(choice, rule, derivation);
    const reading = {
      move: MOVES[choice.kind],
      ...wording.place(
        focus ? rulesAround(focus) : rulesPredicting(table, fork.state, rule),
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

/** With no example to go by: `rule`, and as long as that starts in `state`, a rule that leads to it. */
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

function* rulesAround(node: Node): Generator<RuleId> {
  for (let at: Node | undefined = node; at; at = at.parent) yield at.rule!;
}

/**
 * Tells the nodes of `mine` that `yours` lacks. Trees of different sentences are compared only
 * where they touch the conflict.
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
