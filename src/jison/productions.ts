import { groupBy } from "../collections/maps.js";
import type { Span } from "../diagnostics/problem.js";
import type { HelperKind } from "../grammar/grammar.js";
import {
  wordOf,
  type ActionCode,
  type Alternative,
  type Item,
  type JisonTree,
  type Word,
} from "./tree.js";

/** A rule in plain BNF, its symbols still named. */
export interface Production {
  readonly lhs: Word;
  readonly helper?: HelperKind;
  readonly rhs: readonly Use[];
  readonly span: Span;
  readonly prec?: Alternative["prec"];
  readonly action?: RuleAction;
  /** How a rule of `X*` or `X+` builds its array. */
  readonly builds?: "empty" | "single" | "append";
}

interface Use extends Word {
  readonly alias?: string;
}

export interface RuleAction {
  readonly code: ActionCode;
  /** What `$1`, `$2`… stand for. For a mid-rule action, the symbols before it. */
  readonly operands: readonly Use[];
  readonly owner: string;
  /** Jison counts one symbol in an empty rule, so there `$1` is the symbol in front of the rule. */
  readonly isOfEmptyRule?: boolean;
}

/** Numbers the helpers of one nonterminal, as Jison does: `expr_option0`. */
interface Namer {
  readonly owner: string;
  readonly counts: Map<string, number>;
}

/**
 * Expands EBNF and mid-rule actions into helper rules. The helpers have Jison's names and stand in
 * Jison's order, after all of the author's rules, because actions can name them, the order numbers
 * the symbols, and it decides reduce/reduce conflicts. `isWhole` says of a quoted name with spaces
 * that it is one token; Jison takes each of its words for a symbol.
 */
export function expandRules(
  tree: JisonTree,
  isWhole: (name: string) => boolean,
): Production[] {
  const groups = groupBy(tree.rules, ({ name }) => name.name);
  const expander = new Expander(new Set(groups.keys()), isWhole);
  const written = [...groups].flatMap(([owner, own]) => {
    const namer = { owner, counts: new Map() };
    return own
      .flatMap(({ alternatives }) => alternatives)
      .map((alternative) => expander.rule(own[0]!.name, alternative, namer));
  });
  return [...written, ...expander.helpers];
}

class Expander {
  readonly helpers: Production[] = [];
  readonly #taken: Set<string>;
  readonly #isWhole: (name: string) => boolean;
  /** An alias names its helper, so EBNF that is written and aliased alike is one nonterminal. */
  readonly #aliased = new Map<string, Word>();

  constructor(taken: Set<string>, isWhole: (name: string) => boolean) {
    this.#taken = taken;
    this.#isWhole = isWhole;
  }

  rule(lhs: Word, alternative: Alternative, namer: Namer): Production {
    const { items, action: code, prec, span } = alternative;
    const rhs = this.#sequence(items, namer);
    const isOfEmptyRule = rhs.length === 0;
    const action = code && {
      code,
      operands: rhs,
      owner: lhs.name,
      isOfEmptyRule,
    };
    return { lhs, rhs, span, prec, action };
  }

  #sequence(items: readonly Item[], namer: Namer): Use[] {
    const uses: Use[] = [];
    for (const item of items) {
      const { term, alias, span } = item;
      if (term.kind === "action") {
        const name = this.#freshName("_action", namer);
        const lhs = wordOf(name, span, "{…}");
        const action = {
          code: term.code,
          operands: [...uses],
          owner: namer.owner,
        };
        this.helpers.push({ lhs, helper: "midRule", rhs: [], span, action });
        uses.push({ ...lhs, alias });
      } else if (item.repeat || (term.kind === "group" && term.branches[1])) {
        uses.push({ ...this.#helper(item, namer), span });
      } else if (term.kind === "group") {
        for (const use of this.#sequence(term.branches[0]!, namer))
          uses.push(use);
      } else uses.push(...this.#words(term, alias));
    }
    return uses;
  }

  #words(word: Word, alias: string | undefined): Use[] {
    const names = word.name.trim().split(/ +/);
    if (!word.name.includes(" ") || !names[0] || this.#isWhole(word.name)) {
      return [{ ...word, alias }];
    }
    return names.map((name, index) => ({
      ...word,
      name,
      spelling: `'${name}'`,
      alias: index === names.length - 1 ? alias : undefined,
    }));
  }

  #freshName(suffix: string, { owner, counts }: Namer): string {
    const kind = suffix.replace("_plus", "");
    const count = counts.get(kind) ?? 0;
    counts.set(kind, count + 1);
    return this.#claim(`${owner}${suffix}${count}`);
  }

  #claim(name: string): string {
    while (this.#taken.has(name)) name += "_";
    this.#taken.add(name);
    return name;
  }

  #helper(item: Item, namer: Namer): Use {
    const { alias, span } = item;
    const spelling = span.file.text
      .slice(span.start, span.end)
      .replace(/\s+/g, " ");
    const key = `${alias} ${spelling}`;
    let lhs = alias ? this.#aliased.get(key) : undefined;
    if (!lhs) {
      const name = alias
        ? this.#claim(alias)
        : this.#freshName(SUFFIXES[item.repeat ?? "|"], namer);
      lhs = wordOf(name, span, spelling);
      if (alias) this.#aliased.set(key, lhs);
      for (const rule of this.#helperRules(lhs, item)) this.helpers.push(rule);
    }
    return lhs.name === alias ? lhs : { ...lhs, alias };
  }

  #helperRules(lhs: Word, { term, repeat, span }: Item): Production[] {
    const namer = { owner: lhs.name, counts: new Map() };
    if (!repeat && term.kind === "group") {
      return term.branches.map((branch) => {
        return {
          lhs,
          helper: "group",
          rhs: this.#sequence(branch, namer),
          span,
        };
      });
    }
    const rhs = this.#sequence(
      [{ term, span: { ...span, end: span.end - 1 } }],
      namer,
    );
    if (repeat === "?") {
      return [[], rhs].map((rhs) => ({ lhs, helper: "optional", rhs, span }));
    }
    const list = { lhs, helper: "list", span } as const;
    return [
      repeat === "*"
        ? { ...list, rhs: [], builds: "empty" }
        : { ...list, rhs, builds: "single" },
      { ...list, rhs: [lhs, ...rhs], builds: "append" },
    ];
  }
}

const SUFFIXES = {
  "?": "_option",
  "*": "_repetition",
  "+": "_repetition_plus",
  "|": "_group",
};

/**
 * Jison's number for each symbol, which orders `hash.expected` and is public as `symbols_`. In a
 * rule that has an action or `%prec`, Jison also gives a number to `symbol[alias]` as a whole.
 */
export function numberSymbols(
  productions: readonly Production[],
): Map<string, number> {
  const numbers = new Map([
    ["$accept", 0],
    ["$end", 1],
    ["error", 2],
  ]);
  const add = (name: string): void => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
  };
  for (const { lhs, rhs, action, prec, builds } of productions) {
    add(lhs.name);
    for (const { name, alias } of rhs) {
      add(alias && (action || prec || builds) ? `${name}[${alias}]` : name);
    }
  }
  for (const { rhs } of productions) for (const { name } of rhs) add(name);
  return numbers;
}

/**
 * The n of `$n` for each `$name`. The uses of a repeated name are `name1`, `name2` and so on, and `name`
 * alone means the first.
 */
export function positionsByName(operands: readonly Use[]): Map<string, number> {
  const positions = new Map<string, number>();
  const counts = new Map<string, number>();
  for (const [index, use] of operands.entries()) {
    const name = use.alias ?? use.name;
    if (!positions.has(name)) {
      positions.set(name, index + 1);
      counts.set(name, 0);
    }
    const count = counts.get(name);
    if (count === undefined) continue;
    counts.set(name, count + 1);
    positions.set(`${name}${count + 1}`, index + 1);
  }
  return positions;
}
