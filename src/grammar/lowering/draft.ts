/** The grammar while it is being lowered: symbols are objects, and nothing is numbered yet. */
import { LimitError, type Limits } from "../../diagnostics/limits.js";
import {
  error,
  warning,
  type Problem,
  type Span,
} from "../../diagnostics/problem.js";
import { showsTypeScript } from "../../syntax/language.js";
import type { GrammarTree } from "../../syntax/tree.js";
import type { GrammarSymbol, Rule, RuleId, UserCode } from "../grammar.js";
import type { Action } from "../semantics.js";

export type Writable<T> = { -readonly [K in keyof T]: T[K] };

export interface DraftSymbol {
  /** Unique within one lowering. */
  readonly key: number;
  readonly isTerminal: boolean;
  /** What the finished symbol will say of itself. */
  readonly facts: Writable<GrammarSymbol> & { readonly rules: RuleId[] };
  /** How many calls and operators are nested in its name. */
  readonly depth: number;
  readonly productions: Production[];
  isInline: boolean;
  /** Whether some rule has it on its right side. */
  isUsed: boolean;
  fallback?: DraftSymbol;
}

/** A rule with no EBNF or parameters, which may still hold inline rules and mid-rule actions. */
export interface Production extends Pick<
  Rule,
  "span" | "expectShiftReduce" | "expectReduceReduce"
> {
  readonly lhs: DraftSymbol;
  readonly parts: readonly Part[];
  readonly prec?: { readonly symbol: DraftSymbol; readonly span: Span };
  /** An action, or the first part, an array of all parts, or the first with the last pushed on. */
  readonly value: Action | "first" | "array" | "append";
}

export type Part =
  | { readonly symbol: DraftSymbol; readonly span: Span }
  | {
      readonly symbol?: undefined;
      readonly action: Action;
      readonly span: Span;
    };

/** The symbols that an expanded rule may hold, on average, before they count as another rule. */
const SYMBOLS_PER_RULE = 20;

/** Each search for a near name reads every name, so only the first faults get one. */
const MOST_SUGGESTIONS = 50;

/** What the passes of one lowering share. */
export class Lowering {
  readonly tree: GrammarTree;
  readonly limits: Limits;
  readonly language: UserCode["language"];
  readonly problems: Problem[] = [];
  /** In the order made. */
  readonly symbols: DraftSymbol[] = [];
  /** False once an error has left the rules unlike what the author meant. */
  isSound: boolean;
  hasActions = false;
  private readonly reported = new Set<string>();
  private suggestions = 0;
  private expandedRules = 0;
  private expandedSymbols = 0;

  constructor(tree: GrammarTree, limits: Limits) {
    this.tree = tree;
    this.limits = limits;
    this.language = tree.foreignSign
      ? "foreign"
      : showsTypeScript(tree)
        ? "typescript"
        : "unknown";
    this.isSound = !tree.skipped;
  }

  addSymbol(
    isTerminal: boolean,
    name: string,
    span: Span,
    depth = 0,
  ): DraftSymbol {
    const symbol: DraftSymbol = {
      key: this.symbols.length,
      isTerminal,
      facts: { name, displayName: name, span, rules: [] },
      depth,
      productions: [],
      isInline: false,
      isUsed: false,
    };
    this.symbols.push(symbol);
    return symbol;
  }

  error(span: Span, message: string, hint: string): void {
    this.report(error(span, message, hint));
  }

  /** An error after which no tables should be built. */
  fail(span: Span, message: string, hint: string): void {
    this.isSound = false;
    this.error(span, message, hint);
  }

  warn(span: Span, message: string, hint: string): void {
    this.report(warning(span, message, hint));
  }

  /** The body of a parameterised rule is lowered many times, but each fault is reported once. */
  private report(problem: Problem): void {
    const key = `${problem.span.start} ${problem.message}`;
    if (!this.reported.has(key)) this.problems.push(problem);
    this.reported.add(key);
  }

  maySuggest(): boolean {
    return ++this.suggestions <= MOST_SUGGESTIONS;
  }

  /** Counts what expanding the rule or pattern `name` has made against the limit. */
  charge(
    rules: number,
    symbols: number,
    name: string,
    span: Span,
    advice = "use fewer inline rules, arguments or mid-rule actions here",
  ): void {
    this.expandedRules += rules;
    this.expandedSymbols += symbols;
    const size = Math.max(
      this.expandedRules,
      this.expandedSymbols / SYMBOLS_PER_RULE,
    );
    if (size <= this.limits.expansion) return;
    throw new LimitError(
      "expansion",
      this.limits,
      span,
      `expanding \`${name}\` makes the grammar too large`,
      advice,
    );
  }
}
