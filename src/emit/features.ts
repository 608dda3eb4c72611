/** The flags of templates/grammar.ts, which decide what a module has in it and what it does without. */
import { END, ERROR, type Grammar, type SymbolId } from "../grammar/grammar.js";
import { needsCode } from "../grammar/steering.js";
import type { Table } from "../tables/table.js";
import type { Input } from "./actions/function.js";
import type { ExportName } from "./exports.js";
import type { Valuation } from "./reductions.js";
import { keepsModes } from "./scanner/modes.js";

export type Features = Readonly<
  Record<
    "LL" | "DOCUMENTS" | "CONTENDERS" | "SPANS" | "STREAMS" | "OBSERVED",
    boolean
  > &
    Record<string, boolean>
>;

/** Whether any code that steers the lexer or the parser takes such an input. */
type HooksRead = (kind: Input["kind"]) => boolean;

export function featuresOf(
  table: Table,
  valuation: Valuation | undefined,
  exports: readonly ExportName[],
  isObserved: boolean,
  hooksRead: HooksRead = () => false,
): Features {
  const { grammar } = table;
  const has = (...names: ExportName[]): boolean =>
    names.some((name) => exports.includes(name));
  const written = grammar.rules.slice(grammar.starts.length);
  const rulesUse = (token: SymbolId): boolean =>
    written.some(({ rhs, useful }) => useful && rhs.includes(token));
  const hasEmptyRules = written.some(({ rhs }) => rhs.length === 0);
  const hasChoices = table.kind === "lr" && table.choices.length > 0;
  const isGuarded = table.kind === "lr" && table.guarded.length > 0;
  const isGlr = hasChoices && grammar.glr !== undefined;
  const wasDecided =
    table.kind === "lr" &&
    table.conflicts.length + table.resolutions.length > 0;
  const lexing = lexerFeatures(grammar, hooksRead);
  const isStateful = lexing.STATEFUL;
  const hasErrorRules = has("parseTolerant") && rulesUse(ERROR);
  const inlines =
    has("parse") &&
    !isObserved &&
    !lexing.STEERED &&
    !lexing.LAYOUT &&
    !lexing.OWN_STATE;
  return {
    LL: table.kind === "ll",
    TREE: !valuation,
    OBSERVED: isObserved,
    // An `error` rule finds the lexer's state to go back to by the offsets on the stack.
    SPANS: (valuation?.keepsSpans ?? true) || (hasErrorRules && isStateful),
    EMPTY_RULES: hasEmptyRules,
    MAY_LOOP: (wasDecided || hasChoices || isGuarded) && hasEmptyRules,
    CHOICES: hasChoices,
    // The next token must depend on nothing but the text and the mode, and the moves on nothing but the tokens.
    LOOKS_UP_CHOICES: hasChoices && inlines && !lexing.GUARDS,
    GUARDED_CELLS: isGuarded,
    LOOKS_AHEAD: hasChoices && !isGlr,
    GLR: isGlr,
    MERGES: isGlr && written.some(({ merge }) => merge),
    SHIFTS_END: rulesUse(END),
    ERROR_RULES: hasErrorRules,
    ...lexing,
    DESCRIBES: grammar.symbols.some(
      ({ description }) => description !== undefined,
    ),
    RULE_TEXT: valuation?.readsText ?? false,
    LINES: valuation !== undefined && grammar.userCode.lines === true,
    DOCUMENTS: has("parseDocument"),
    TOLERANT: has("parseTolerant", "parseDocument"),
    NOTES_ERRORS: has("parseTolerant", "parseDocument", "expectedAt"),
    STREAMS: has("createParser"),
    SUPPLIED: has("parseTokens"),
    INLINES: inlines,
    READS_SOURCE: !inlines || exports.some((name) => name !== "parse"),
  };
}

/** What the lexer does besides matching patterns, and the guards, which are about its tokens too. */
function lexerFeatures(
  grammar: Grammar,
  hooksRead: HooksRead,
): Record<"STATEFUL" | "CONTENDERS", boolean> & Record<string, boolean> {
  const { entries, indent, insertions, unclosed } = grammar.lexicon;
  const guards = grammar.rules.flatMap(({ guard, useful }) =>
    useful && guard ? guard.kind : [],
  );
  const hasContextual = entries.some(
    ({ token }) => token !== undefined && grammar.symbols[token]!.contextual,
  );
  const hasHooks = entries.some(needsCode);
  const hooksReadContext = hooksRead("context");
  const hasOwnState = grammar.userCode.scannerState !== undefined;
  const isSteered = hasContextual || hasHooks || !!insertions;
  const makesTokens = !!indent || !!insertions;
  return {
    MODES: keepsModes(grammar),
    UNCLOSED: !!unclosed,
    FAULTS: !!unclosed || !!indent,
    CONTENDERS: hasContextual || hasHooks,
    MATCH_HOOKS: hasHooks,
    MATCHERS: entries.some(({ matcher }) => matcher),
    OWN_STATE: hasOwnState,
    HOOKS_NEED_ACTIONS: hooksReadContext,
    HOOKS_READ_START: hooksRead("start"),
    INSERTS: !!insertions,
    INDENTS: !!indent,
    MAKES_TOKENS: makesTokens,
    LAYOUT:
      makesTokens || guards.includes("sameLine") || hooksRead("startsLine"),
    STEERED: isSteered,
    FOLLOWS_PARSER:
      hasContextual ||
      !!insertions ||
      (hooksReadContext && (hasHooks || hasOwnState)),
    STATEFUL: keepsModes(grammar) || !!indent || hasOwnState || hasHooks,
    GUARDS: guards.length > 0,
    CODE_GUARDS: guards.includes("code"),
  };
}
