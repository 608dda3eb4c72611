/**
 * What a report's page is given, as JSON. Every string is plain text. The page (templates/report)
 * draws only what is in view, so large grammars cost it no more than reading this.
 */
import type { Verdict } from "../../conflicts/explanation.js";
import type { Rule, RuleId, SymbolId } from "../../grammar/grammar.js";
import type { Membership } from "../../tables/classify.js";
import type { StateId } from "../../tables/table.js";

/** An index into `ReportData.lists`. */
export type ListId = number;

export interface ReportData {
  readonly fileName: string;
  /** As a textbook writes it: `LALR(1)`. */
  readonly algorithm: string;
  readonly classes: readonly ClassData[];
  readonly diagnostics: readonly DiagnosticData[];
  readonly conflicts: readonly ConflictData[];
  /** The rules as written. */
  readonly diagrams: readonly DiagramData[];
  readonly tokens: readonly TokenData[];
  /** The name of each symbol. */
  readonly symbols: readonly string[];
  readonly terminalCount: number;
  /** The rules in plain BNF. */
  readonly rules: readonly Pick<Rule, "lhs" | "rhs" | "useful">[];
  /** Without the `$accept` rules. */
  readonly ruleCount: number;
  /** Lists of symbols or of states. Most recur, so each is given once. */
  readonly lists: readonly (readonly number[])[];
  readonly sets: readonly SetsData[];
  readonly predictions: readonly PredictionsData[];
  /** Empty under LL(1). */
  readonly states: readonly StateData[];
  /** Or a sentence that says why the page can run none. */
  readonly parser: ParserData | string;
}

export interface ClassData {
  readonly name: string;
  readonly membership: Membership;
  readonly verdict: string;
}

export interface PlaceData {
  readonly line: number;
  /** An imported file, by its path from the grammar's folder. */
  readonly file?: string;
}

export interface DiagnosticData {
  /** The imported file that it is about. */
  readonly file?: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly frame: string;
  readonly details: string | undefined;
}

/** In the prose, code stands between backticks, as it does in a diagnostic. */
export interface ConflictData {
  readonly heading: string;
  readonly count: number;
  readonly verdict: Verdict;
  readonly summary: string;
  readonly rules: readonly (PlaceData & { name: string; text: string })[];
  readonly readings: readonly {
    caption: string;
    example: ExampleData | undefined;
  }[];
  readonly fixes: readonly { message: string; changes: readonly Change[] }[];
  readonly advice: readonly string[];
  readonly states: readonly StateId[];
}

export interface ExampleData {
  readonly tokens: readonly string[];
  /** How many tokens come before the choice. */
  readonly position: number;
  readonly text: string | undefined;
  /** Absent if it is too large to draw. */
  readonly tree: Drawn | undefined;
}

/** A tree as it is drawn. */
export interface Drawn {
  readonly label: string;
  readonly kind: "rule" | "token";
  readonly marked?: boolean;
  readonly tooltip?: string;
  readonly children: readonly Drawn[];
}

/** Some whole lines of the grammar, before and after an edit. */
export interface Change extends PlaceData {
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

export interface DiagramData {
  readonly name: string;
  readonly parameters: readonly string[];
  /** Where it is defined, and where each other file extends it. */
  readonly places: readonly PlaceData[];
  readonly track: Track;
}

/** A piece of a railroad diagram. */
export type Track =
  /** A `condition` matches nothing, but has to hold: `%if In`, `%sameline` or `%?{ … }`. */
  | {
      readonly kind: "token" | "parameter" | "condition";
      readonly label: string;
    }
  /** `names` are the rule's own and then those of the rules among its arguments. */
  | {
      readonly kind: "rule";
      readonly label: string;
      readonly names: readonly string[];
    }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Track[] }
  | { readonly kind: "optional"; readonly item: Track }
  | { readonly kind: "loop"; readonly item: Track; readonly between?: Track };

export interface TokenData {
  readonly name: string;
  /** Its literals and patterns, as written. */
  readonly matches: readonly string[];
  /** Such as `%left, level 2`. */
  readonly precedence: string;
}

export interface SetsData {
  readonly symbol: SymbolId;
  readonly nullable: boolean;
  readonly first: ListId;
  readonly follow: ListId;
}

/** A row of the LL(1) table. A token that two alternatives share is a conflict. */
export interface PredictionsData {
  readonly name: string;
  readonly alternatives: readonly { text: string; tokens: ListId }[];
}

export interface StateData {
  readonly kernel: readonly (readonly [rule: RuleId, dot: number])[];
  /** The symbols that are shifted or gone to, and where each leads. */
  readonly symbols: ListId;
  readonly targets: ListId;
  readonly reductions: readonly (readonly [rule: RuleId, tokens: ListId])[];
  /** The tokens that `%nonassoc` forbids. */
  readonly errors: ListId;
  /** The reductions that lost a conflict, each with the tokens on which it lost. */
  readonly overruled: readonly (readonly [rule: RuleId, tokens: ListId])[];
}

export interface ParserData {
  /** An ES module that builds parse trees, and holds none of the grammar's code. */
  readonly code: string;
  /** The tokens that have no pattern, and so are typed by name. */
  readonly typedByName: readonly string[];
  /** Each start symbol, with an input for the box to begin with. */
  readonly starts: readonly { name: string; sample: string }[];
}
