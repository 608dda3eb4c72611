/** What the package's API takes and gives. Every name here is a public promise. */
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import type { ConflictKind, Edit, Verdict } from "../conflicts/explanation.js";
import type { ExportName } from "../emit/exports.js";
import type { Algorithm } from "../grammar/grammar.js";
import type { Classes } from "../tables/classify.js";

export interface GrammarOptions {
  /** Names the grammar in diagnostics. Ending in `.jison`, it selects Jison's dialect. A `%import` starts from its folder. */
  fileName?: string | undefined;
  /** Gives the text of an imported file by its absolute path, or undefined to have it read from the disk. */
  readFile?: ((path: string) => string | undefined) | undefined;
  /** The table construction. It overrides the grammar's own choice. */
  algorithm?: Algorithm | undefined;
  /** How many tokens the parser may look at to decide a conflict. It overrides `%lookahead`. */
  lookahead?: number | undefined;
  /** Leave out every action, type and code block, and build a parse tree. */
  tree?: boolean | undefined;
  /** The text of a Jison grammar's separate lexer file. */
  lexer?: string | undefined;
  /** Limits to raise, as `--limit` does. */
  limits?: Partial<Limits> | undefined;
}

export interface GenerateOptions extends GrammarOptions {
  /** Format the module with prettier, as configured for the folder of `fileName`. The default is true. */
  format?: boolean | undefined;
  /** Settle conflicts as yacc does, with a warning. */
  allowConflicts?: boolean | undefined;
  /** The functions that the module has. It overrides `%exports`. A Jison module's are fixed. */
  exports?: readonly ExportName[] | undefined;
}

export interface GenerateResult {
  /** The TypeScript module. Absent if there is an error among the `diagnostics`. */
  code?: string;
  /** The files that the grammar imports, at any depth. Absent if there are none. */
  imports?: string[];
  diagnostics: Diagnostic[];
}

export interface CheckOptions extends GrammarOptions {
  /** Find the grammar's classes, and a verdict and fixes for each conflict. The default is true. */
  explain?: boolean | undefined;
}

export interface CheckResult {
  algorithm: Algorithm;
  /** Counted as Bison counts: without rule 0. It is 0 if the rules could not be read. */
  rules: number;
  /** Of an LR automaton, with the state after the end of the input. */
  states?: number;
  /** Of an LR automaton: the totals, whatever `%expect` says. */
  shiftReduce?: number;
  reduceReduce?: number;
  /** Absent with `explain: false`. */
  classes?: Classes;
  /** One for each cause. */
  conflicts: Conflict[];
  diagnostics: Diagnostic[];
}

export interface Conflict {
  kind: ConflictKind;
  /** Its share of the totals. */
  count: number;
  verdict: Verdict;
  /** The next tokens on which the parser cannot choose, spelled as in the grammar. */
  tokens: readonly string[];
  /** If `ambiguous`: tokens that have two trees. */
  sentence?: readonly string[];
  /** If `needs-lookahead`: how many tokens always decide it, when that is a small number. */
  lookahead?: number;
  /** Alternatives to each other. Offsets are into the grammar's text, or that of the edit's `fileName`. */
  fixes: { message: string; edits: readonly Edit[] }[];
}
