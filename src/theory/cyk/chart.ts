/**
 * CYK on the grammar as it is written, counting trees. Chomsky's form is only there to make every
 * step a split in two, and reading a rule one symbol at a time does that too: an item, a rule with
 * its first d symbols read, derives a stretch of input if the item before it derives the start and
 * symbol d the rest. Empty and unit rules then relate nodes over one and the same stretch. That
 * relation is fixed, so it is ordered once; whatever lies on a cycle of it has endless trees.
 */
import {
  reach,
  stronglyConnectedComponents,
} from "../../collections/graphs.js";
import { append, ensure } from "../../collections/maps.js";
import type { Limits } from "../../diagnostics/limits.js";
import type { Grammar, RuleId, SymbolId } from "../../grammar/grammar.js";
import { stepCounter } from "../step-counter.js";

/** A number of trees, or `ENDLESS`. */
type Count = bigint;
export const ENDLESS: Count = -1n;

/** A symbol's id, or an item's, which come after them. */
export type NodeId = number;

/**
 * The symbols and items that derive one stretch of the input, each with its number of trees, in the
 * order found.
 */
type Cell = ReadonlyMap<NodeId, Count>;

interface Item {
  readonly rule: RuleId;
  /** The last symbol read, and the item before it. An item with nothing read has neither. */
  readonly symbol?: SymbolId;
  readonly before?: NodeId;
}

export interface Chart {
  readonly grammar: Grammar;
  readonly items: ReadonlyMap<NodeId, Item>;
  /** By rule, its item with every symbol read. */
  readonly completed: readonly NodeId[];
  cell(from: number, to: number): Cell;
  /** Counts work against the limit. */
  spend(steps: number): void;
}

/**
 * `target` derives whatever stretch the link's source does, provided that `partner`, if there is
 * one, derives the empty string.
 */
interface Link {
  readonly target: NodeId;
  readonly partner?: NodeId;
}

/** An item over a stretch that ends where its next symbol would start. */
interface Waiting {
  readonly from: number;
  readonly next: NodeId;
  readonly count: Count;
}

const NOTHING: Cell = new Map();
/** What a stored count costs in steps, for the memory that it takes. */
const ENTRY_COST = 12;
const SMALL = 1n << 1024n;

/** `input` holds, for each position, the tokens that it may be read as. */
export function chartOf(
  grammar: Grammar,
  input: readonly (readonly SymbolId[])[],
  limits: Limits,
): Chart {
  const spend = stepCounter("cykSteps", limits);
  const times = multiplier(spend);
  const { items, completed, links } = itemsOf(grammar);
  const empty = emptyCell(items, links, times);
  const close = closer(links, empty, times);
  const columns = [new Map<number, Cell>()];
  const waiting = [new Map<SymbolId, Waiting[]>()];
  spend(input.length ** 2 / 8);
  for (let to = 1; to <= input.length; to++) {
    const column = new Map<number, Map<NodeId, Count>>([
      [to - 1, new Map(input[to - 1]!.map((token) => [token, 1n]))],
    ]);
    columns.push(column);
    waiting.push(new Map());
    for (let from = to - 1; from >= 0; from--) {
      const cell = column.get(from);
      if (!cell) continue;
      close(cell);
      spend(cell.size * ENTRY_COST);
      for (const [node, count] of cell) {
        const symbol = items.has(node) && items.get(node + 1)?.symbol;
        if (typeof symbol === "number")
          append(waiting[to]!, symbol, {
            from,
            next: node + 1,
            count,
          });
        for (const left of waiting[from]!.get(node) ?? []) {
          addTo(
            ensure(column, left.from, () => new Map()),
            left.next,
            times(left.count, count),
          );
        }
      }
    }
  }
  const cell = (from: number, to: number): Cell =>
    from === to ? empty : (columns[to]!.get(from) ?? NOTHING);
  return { grammar, items, completed, cell, spend };
}

type Times = (a: Count, b: Count) => Count;

/** Neither factor is zero. Counts can grow doubly exponentially, so large ones cost by their size. */
function multiplier(spend: (steps: number) => void): Times {
  return (a, b) => {
    spend(
      a < SMALL && b < SMALL
        ? 1
        : (a.toString(16).length + b.toString(16).length) / 4,
    );
    return a === ENDLESS || b === ENDLESS ? ENDLESS : a * b;
  };
}

function addTo(cell: Map<NodeId, Count>, node: NodeId, count: Count): void {
  const known = cell.get(node) ?? 0n;
  cell.set(
    node,
    known === ENDLESS || count === ENDLESS ? ENDLESS : known + count,
  );
}

/** The items of a rule have consecutive ids. `links` is by source. */
function itemsOf({
  symbols,
  rules,
  starts,
}: Grammar): Pick<Chart, "items" | "completed"> & { links: Link[][] } {
  const items = new Map<NodeId, Item>();
  const links = symbols.map((): Link[] => []);
  const add = (item: Item): NodeId => {
    items.set(links.length, item);
    return links.push([]) - 1;
  };
  const completed = rules.map(({ lhs, rhs }, rule) => {
    if (rule < starts.length) return -1;
    let before = add({ rule });
    for (const symbol of rhs) {
      const target = add({ rule, symbol, before });
      links[before]!.push({ target, partner: symbol });
      links[symbol]!.push({ target, partner: before });
      before = target;
    }
    links[before]!.push({ target: lhs });
    return before;
  });
  return { items, completed, links };
}

/** Orders a graph's nodes, sources first, and marks those on a cycle. */
function orderOf(edges: readonly (readonly NodeId[])[]): {
  rank: Int32Array;
  isCyclic: Uint8Array;
} {
  const rank = new Int32Array(edges.length);
  const isCyclic = new Uint8Array(edges.length);
  stronglyConnectedComponents(edges).forEach((members, index) => {
    for (const node of members)
      [rank[node], isCyclic[node]] = [-index, members.length > 1 ? 1 : 0];
  });
  return { rank, isCyclic };
}

/** The trees of the empty stretch, which are the same everywhere. */
function emptyCell(
  items: ReadonlyMap<NodeId, Item>,
  links: readonly Link[][],
  times: Times,
): Cell {
  const cell = new Map<NodeId, Count>();
  for (const [node, { before }] of items)
    if (before === undefined) cell.set(node, 1n);
  const targetsOf = (node: NodeId): NodeId[] =>
    links[node]!.flatMap(({ target, partner }) =>
      partner === undefined || cell.has(partner) ? target : [],
    );
  for (const node of cell.keys()) {
    for (const target of targetsOf(node)) cell.set(target, 0n);
  }
  const { rank, isCyclic } = orderOf(
    links.map((_, node) => (cell.has(node) ? targetsOf(node) : [])),
  );
  for (const node of [...cell.keys()].sort((a, b) => rank[a]! - rank[b]!)) {
    const { before, symbol } = items.get(node) ?? {};
    if (isCyclic[node]) cell.set(node, ENDLESS);
    else if (before !== undefined)
      cell.set(node, times(cell.get(before)!, cell.get(symbol!)!));
    for (const { target, partner } of links[node]!) {
      if (partner === undefined) addTo(cell, target, cell.get(node)!);
    }
  }
  return cell;
}

/**
 * Gives a function that completes a cell. At first a cell counts only the trees that split into two
 * shorter stretches. This adds those that are built on them by unit rules and empty symbols.
 */
function closer(
  allLinks: readonly Link[][],
  empty: Cell,
  times: Times,
): (cell: Map<NodeId, Count>) => void {
  const links = allLinks.map((from) =>
    from.filter(({ partner }) => partner === undefined || empty.has(partner)),
  );
  const targets = links.map((from) => from.map(({ target }) => target));
  const { rank, isCyclic } = orderOf(targets);
  return (cell) => {
    const nodes = [...reach(cell.keys(), (node) => targets[node]!)];
    for (const node of nodes) addTo(cell, node, isCyclic[node] ? ENDLESS : 0n);
    for (const node of nodes.sort((a, b) => rank[a]! - rank[b]!)) {
      for (const { target, partner } of links[node]!) {
        addTo(
          cell,
          target,
          times(cell.get(node)!, empty.get(partner ?? -1) ?? 1n),
        );
      }
    }
  };
}
