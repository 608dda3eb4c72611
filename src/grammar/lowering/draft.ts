/** The grammar while it is being lowered: symbols are objects, and nothing is numbered yet. */
import { placeNote } from "../../diagnostics/diagnostic.js";
import { LimitError, type Limits } from "../../diagnostics/limits.js";
import {
  error,
  placeKey,
  warning,
  type Problem,
  type Span,
} from "../../diagnostics/problem.js";
import { showsTypeScript } from "../../syntax/language.js";
import type { GrammarTree, RuleGroup } from "../../syntax/tree.js";
import type { GrammarSymbol, Rule, RuleId, UserCode } from "../grammar.js";
import type { Action, Reference } from "../semantics.js";
import type { Unknowns } from "./unknowns.js";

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
  /**
   * The labelled values that this helper carries up to an action. If there are any, the stack holds an
   * array: slot 0 is the helper's own value, and these follow from slot 1.
   */
  readonly captures: Capture[];
  /** Whether it is left out of the grammar, because `%if` has removed all its rules or all its uses. */
  isDropped?: boolean;
}

/** The value or the place of a labelled symbol, which a helper carries up to an action. */
export interface Capture {
  readonly key: string;
  readonly kind: Reference["kind"];
  /** It is an array of every match. */
  readonly isMany: boolean;
  /**
   * For each production of the helper, the operands that supply it. With a `slot`, the operand is itself a
   * helper that carries it there.
   */
  readonly sources: ReadonlyMap<
    Production,
    readonly { readonly operand: number; readonly slot?: number }[]
  >;
}

export interface DraftAction extends Action {
  /** The slots of its operands that it reads. Each becomes one more operand. */
  readonly carried?: readonly Carried[];
}

export interface Carried {
  readonly operand: number;
  readonly slot: number;
  readonly type: string | undefined;
}

/** A rule with no EBNF or parameters, which may still hold inline rules and mid-rule actions. */
export interface Production extends Pick<
  Rule,
  "span" | "expectShiftReduce" | "expectReduceReduce" | "guard" | keyof Choice
> {
  readonly lhs: DraftSymbol;
  readonly parts: readonly Part[];
  readonly prec?: { readonly symbol: DraftSymbol; readonly span: Span };
  /**
   * How its value is made: by an action, as the value of the first part, as an array of all the parts, or
   * by appending the last part to the array that is the first.
   */
  readonly value: DraftAction | "first" | "array" | "append";
  /** The labels that are written on each operand. */
  readonly labels?: readonly string[][];
}

/** What decides among the readings of a GLR parser. */
export type Choice = Pick<Rule, "dprec" | "merge" | "preference">;

/** Each part is an operand, which `$n` counts, except for `%sameline`. */
export type Part =
  | {
      readonly symbol: DraftSymbol;
      readonly span: Span;
      readonly isUncounted?: true;
    }
  | {
      readonly symbol?: undefined;
      readonly action: DraftAction;
      readonly isPredicate?: true;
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
  /** Present if undeclared types are to be placeholders, not `any`. */
  readonly unknowns: Unknowns | undefined;
  readonly problems: Problem[] = [];
  /** In the order made. */
  readonly symbols: DraftSymbol[] = [];
  /** False once an error has left the rules unlike what the author meant. */
  isSound: boolean;
  hasActions = false;
  hasPredicates = false;
  /** The symbols from which an `%if` has taken an alternative, and the rules where that is written. */
  readonly thinned = new Set<DraftSymbol>();
  readonly thinnedRules = new Set<RuleGroup>();
  private readonly reported = new Set<string>();
  private suggestions = 0;
  private expandedRules = 0;
  private expandedSymbols = 0;

  constructor(tree: GrammarTree, limits: Limits, unknowns?: Unknowns) {
    this.unknowns = unknowns;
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
      captures: [],
      isInline: false,
      isUsed: false,
    };
    this.symbols.push(symbol);
    return symbol;
  }

  /** `earlier` is what the text at `span` clashes with. It is shown if it lies in another file. */
  error(span: Span, message: string, hint: string, earlier?: Span): void {
    const isElsewhere = earlier && earlier.file.fileName !== span.file.fileName;
    const details = isElsewhere
      ? placeNote(earlier, "the other is here")
      : undefined;
    this.report({ ...error(span, message, hint), details });
  }

  /** An error after which no tables should be built. */
  fail(span: Span, message: string, hint: string, earlier?: Span): void {
    this.isSound = false;
    this.error(span, message, hint, earlier);
  }

  warn(span: Span, message: string, hint: string): void {
    this.report(warning(span, message, hint));
  }

  /** A grammar need not use all that it imports. */
  warnUnused(span: Span, message: string, hint: string): void {
    if (!span.file.isImported) this.warn(span, message, hint);
  }

  /** The body of a parameterised rule is lowered many times, but each fault is reported once. */
  private report(problem: Problem): void {
    const key = `${placeKey(problem.span)} ${problem.message}`;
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
