/** The automaton can go any distance past its last match, so its failed searches are noted. */
export declare const MEMOISES: boolean;
/** Some pattern runs as a `RegExp`. */
export declare const HAS_REGEXPS: boolean;
/** One of those has an opening, such as `[==[`, whose failed searches are noted. */
export declare const HAS_OPENINGS: boolean;

/** How many characters before a token its pattern may examine. */
export declare const REACH_BEHIND: number;

/** The text that patterns are matched against, and what is known about it. */
export interface Scanner {
  text: string;
  /** Where in `text` the last match ended. */
  position: number;
  /** No match so far has looked at anything from this index on. A document winds it back to find out. */
  /* if DOCUMENTS */ reach: number;
  /** Where `text` begins in the whole input. */
  /* if STREAMS */ offset: number;
  /** No text will follow. */
  /* if STREAMS */ final: boolean;
  /** The automaton's state at the end of `text`, if a token is unfinished there. */
  /* if STREAMS */ waiting: number;
  /** Scanning `text` again is not yet worth while. */
  /* if STREAMS */ paused: boolean;
  /** How much text has come since it was last scanned. */
  /* if STREAMS && (HAS_REGEXPS || MATCHERS || GLR) */ fresh: number;
  /** By opening: an index from which on it is never closed. A trial may have been there before the parser. */
  /* if HAS_OPENINGS */ unclosedFrom: Map<string, number> | undefined;
  /** The automaton's searches that are known to fail. */
  /* if MEMOISES */ failures: Set<number> | undefined;
  /** How far they reach. */
  /* if MEMOISES */ horizon: number;
}

export function createScanner(text: string): Scanner {
  return {
    text,
    position: 0,
    /* if DOCUMENTS */ reach: text.length + 1,
    /* if STREAMS */ offset: 0,
    /* if STREAMS */ final: true,
    /* if STREAMS */ waiting: 0,
    /* if STREAMS */ paused: false,
    /* if STREAMS && (HAS_REGEXPS || MATCHERS || GLR) */ fresh: 0,
    /* if HAS_OPENINGS */ unclosedFrom: undefined,
    /* if MEMOISES */ failures: undefined,
    /* if MEMOISES */ horizon: 0,
  };
}
