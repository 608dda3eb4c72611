import type { Sources } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Lexer } from "../lexer/lexer.js";

export interface ExplainOptions {
  /** If false, the conflicts are only grouped by cause, which is cheap. */
  readonly explain: boolean;
  /** Look into just this many causes, and leave the rest `undecided`. */
  readonly inFull?: number;
  /** Try only the kinds of fix that can be `automatic`. */
  readonly automaticOnly?: boolean;
  readonly sources: Sources;
  readonly lexer?: Lexer;
  readonly limits: Limits;
  /** An option has set the lookahead, so no edit can. */
  readonly isLookaheadFixed?: boolean;
  /** The grammar of edited `sources`, unless that has errors. */
  readonly rebuild: (sources: Sources) => Grammar | undefined;
}
