/**
 * Random sentences. A derivation starts with some slack: the number of tokens that it may have beyond
 * the fewest possible. Open nonterminals are expanded in random order, each by a rule that the slack
 * can pay for, so every derivation ends and none is much larger than asked. Rules that have been
 * used less are likelier.
 */
import { groupBy } from "../collections/maps.js";
import { PriorityQueue } from "../collections/priority-queue.js";
import type { Random } from "../collections/random.js";
import {
  END,
  ERROR,
  type Grammar,
  isTerminal,
  type RuleId,
  type SymbolId,
} from "./grammar.js";
import { shortestLength, shortestParse } from "./sentences.js";
import { type ShortestDerivations, shortestDerivations } from "./shortest.js";

/** A symbol of a rule's right side. */
interface Place {
  readonly rule: RuleId;
  readonly position: number;
}

interface Node {
  readonly symbol: SymbolId;
  children?: readonly Node[];
}

/**
 * A rule is left out if every sentence that uses it is longer than this, since a shortest sentence can be
 * exponentially long.
 */
export const MOST_TOKENS = 100_000;
/**
 * While fewer nonterminals than this are unexpanded and there is slack left, rules that contain
 * nonterminals are preferred.
 */
const FEW_OPEN = 3;
const GROWTH_BIAS = 4;
/**
 * Rules that add no token could be chosen without end, so after this many choices for each token of
 * slack, the shortest derivations are taken.
 */
const CHOICES_PER_TOKEN = 60;

export class RandomSentences {
  private readonly grammar: Grammar;
  private readonly start: SymbolId;
  private readonly random: Random;
  private readonly shortest: ShortestDerivations;
  /** By rule: how many tokens more than its left side it needs, and how often it has been chosen. */
  private readonly costs: number[];
  private readonly uses: number[];
  /** By symbol: where it stands in the shortest sentence that has it. The start symbol has no place. */
  private readonly nearestPlaces = new Map<SymbolId, Place | undefined>();
  /** By symbol: every place where it stands. */
  private readonly places: Map<SymbolId, Place[]>;

  /** No sentence has the token `error`, which is not input. */
  constructor(grammar: Grammar, start: SymbolId, random: Random) {
    [this.grammar, this.start, this.random] = [grammar, start, random];
    this.shortest = shortestDerivations(grammar, (token) =>
      token === ERROR ? Infinity : 1,
    );
    const { length } = this.shortest;
    this.costs = grammar.rules.map(({ lhs, rhs }) =>
      length[lhs] === Infinity
        ? Infinity
        : shortestLength(this.shortest, rhs) - length[lhs]!,
    );
    this.uses = grammar.rules.map(() => 0);
    this.findNearestPlaces();
    const places = [...grammar.rules.keys()]
      .filter((rule) => this.canUse(rule))
      .flatMap((rule) =>
        grammar.rules[rule]!.rhs.map((_, position) => ({ rule, position })),
      );
    this.places = groupBy(
      places,
      ({ rule, position }) => grammar.rules[rule]!.rhs[position]!,
    );
  }

  /** The tokens of the shortest sentence; infinite if there is none. */
  get fewestTokens(): number {
    return this.shortest.length[this.start]!;
  }

  canUse(rule: RuleId): boolean {
    return (
      this.costs[rule]! < Infinity &&
      this.nearestPlaces.has(this.grammar.rules[rule]!.lhs)
    );
  }

  grow(slack: number): SymbolId[] {
    const root = { symbol: this.start };
    this.fill([root], slack);
    return this.tokensOf(root);
  }

  /**
   * A sentence whose derivation uses `rule`. The tree is built upwards from that rule: the first
   * `detours` ancestors are chosen at random, and the rest lie on the shortest way to the start symbol.
   */
  growThrough(rule: RuleId, slack: number, detours: number): SymbolId[] {
    const { rules } = this.grammar;
    let node: Node = { symbol: rules[rule]!.lhs };
    const open = [...this.expand(node, rule)];
    for (let depth = 0; ; depth++) {
      const choices =
        depth < detours ? this.places.get(node.symbol) : undefined;
      const place =
        choices?.[Math.floor(this.random() * choices.length)] ??
        this.nearestPlaces.get(node.symbol);
      if (!place) break;
      const parent: Node = { symbol: rules[place.rule]!.lhs };
      const siblings = this.expand(parent, place.rule);
      parent.children = siblings.with(place.position, node);
      open.push(...siblings.toSpliced(place.position, 1));
      node = parent;
    }
    this.fill(open, slack);
    return this.tokensOf(node);
  }

  /** Dijkstra's algorithm from the start symbol. */
  private findNearestPlaces(): void {
    const queue = new PriorityQueue<{
      symbol: SymbolId;
      cost: number;
      place?: Place;
    }>();
    queue.push({ symbol: this.start, cost: 0 }, 0);
    for (let next; (next = queue.pop());) {
      if (this.nearestPlaces.has(next.symbol)) continue;
      this.nearestPlaces.set(next.symbol, next.place);
      for (const rule of this.grammar.symbols[next.symbol]!.rules) {
        const cost = next.cost + this.costs[rule]!;
        if (cost + this.fewestTokens > MOST_TOKENS) this.costs[rule] = Infinity;
        else
          this.grammar.rules[rule]!.rhs.forEach((symbol, position) =>
            queue.push({ symbol, cost, place: { rule, position } }, cost),
          );
      }
    }
  }

  private expand(node: Node, rule: RuleId): readonly Node[] {
    return (node.children = this.grammar.rules[rule]!.rhs.map((symbol) => ({
      symbol,
    })));
  }

  /** Nodes that are left unexpanded stand for their shortest derivation. */
  private fill(nodes: readonly Node[], given: number): void {
    const isOpen = ({ symbol }: Node): boolean =>
      !isTerminal(this.grammar, symbol);
    const open = nodes.filter(isOpen);
    let slack = given;
    for (
      let left = CHOICES_PER_TOKEN * (given + open.length);
      left > 0 && open.length > 0;
      left--
    ) {
      const [node] = open.splice(Math.floor(this.random() * open.length), 1);
      const rule = this.choose(
        node!.symbol,
        slack,
        slack > 0 && open.length < FEW_OPEN,
      );
      slack -= this.costs[rule]!;
      this.uses[rule]!++;
      open.push(...this.expand(node!, rule).filter(isOpen));
    }
  }

  private choose(
    symbol: SymbolId,
    slack: number,
    wantsGrowth: boolean,
  ): RuleId {
    const { symbols, rules } = this.grammar;
    const affordable = symbols[symbol]!.rules.filter(
      (rule) => this.costs[rule]! <= slack,
    );
    const weights = affordable.map((rule) => {
      const grows =
        wantsGrowth &&
        rules[rule]!.rhs.some((each) => !isTerminal(this.grammar, each));
      return (grows ? GROWTH_BIAS : 1) / Math.sqrt(1 + this.uses[rule]!);
    });
    let point =
      this.random() * weights.reduce((sum, weight) => sum + weight, 0);
    return (
      affordable.find((_, at) => (point -= weights[at]!) < 0) ??
      this.shortest.rule[symbol]!
    );
  }

  private tokensOf(root: Node): SymbolId[] {
    const tokens: SymbolId[] = [];
    const pending = [root];
    for (let node; (node = pending.pop());) {
      if (node.children) pending.push(...node.children.toReversed());
      else {
        const moves = shortestParse(
          this.grammar,
          this.shortest,
          node.symbol,
          true,
        );
        for (const { kind, id } of moves) if (kind === "shift") tokens.push(id);
      }
    }
    return tokens.filter((token) => token !== END);
  }
}
