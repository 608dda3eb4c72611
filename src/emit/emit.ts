import { describeRule, type Grammar } from "../grammar/grammar.js";
import type { Code } from "../grammar/semantics.js";
import { shortestTexts } from "../lexer/examples.js";
import type { Lexer } from "../lexer/lexer.js";
import type { Table } from "../tables/table.js";
import { carriesPlace } from "../grammar/semantics.js";
import { ActionCatalogue, callsOf } from "./actions/catalogue.js";
import { idleActions } from "./actions/idle.js";
import { liveSymbols } from "./actions/liveness.js";
import {
  exportsOf,
  PUBLIC_DOCUMENT_TYPES,
  PUBLIC_TREE_TYPES,
  PUBLIC_TYPES,
} from "./exports.js";
import { featuresOf } from "./features.js";
import { withImportsFromMain } from "./imported-code.js";
import { addHooks, addSteeringCode } from "./hooks.js";
import { lintComments } from "./lint.js";
import type { EmitOptions, EmittedModule } from "./module.js";
import { addMoves } from "./moves/add.js";
import { numbersExpression } from "./numbers.js";
import type { Valuation } from "./reductions.js";
import { addContenders } from "./scanner/contenders.js";
import { tokensByFirstCharacter } from "./scanner/first-characters.js";
import { inlineScanner } from "./scanner/inline.js";
import { addLayout } from "./scanner/layout.js";
import { addModes } from "./scanner/modes.js";
import { addOpenings } from "./scanner/openings.js";
import { addScannerTables } from "./scanner/tables.js";
import { API_TEMPLATES, RUNTIME_TEMPLATES } from "./template/files.js";
import { commentText, toModule, type Fragment } from "./template/fragment.js";
import { Linker, NO_USER_NAMES } from "./template/linker.js";
import { addTokenValues, tokenValues } from "./token-values.js";
import { addTokens } from "./tokens.js";
import { addTypes, defaultChecks, inferredTypes } from "./types.js";
import { userNames } from "./user-code.js";

/**
 * Joins a table, its lexer and the author's code to the runtime in `templates`. The module reads:
 * the author's prologue, the API, the actions, the runtime, the tables, the author's epilogue.
 */
export function emitModule(
  table: Table,
  lexer: Lexer,
  options: EmitOptions = {},
): EmittedModule {
  const { grammar } = table;
  const isTree = options.tree === true || !grammar.userCode.hasActions;
  // Without the code that steers the lexer, the parser would take another language.
  const hasCode = !isTree || grammar.userCode.hasHooks;
  const { exports = exportsOf(grammar), observed = false } = options;
  const user = hasCode ? userNames(grammar) : NO_USER_NAMES;
  const linker = new Linker(
    [...API_TEMPLATES, ...RUNTIME_TEMPLATES],
    user,
    [...exports, "ParseError"],
    [
      ...PUBLIC_TYPES,
      ...(isTree ? PUBLIC_TREE_TYPES : []),
      ...(exports.includes("parseDocument") ? PUBLIC_DOCUMENT_TYPES : []),
    ],
  );
  const actions = new ActionCatalogue(
    grammar,
    linker,
    options.strictResults ?? false,
  );
  const steering = addSteeringCode(grammar, linker, actions);
  const valuation = isTree ? undefined : valuationOf(grammar, actions);
  const writing = valuation?.actions.writing;
  const features = featuresOf(table, valuation, exports, observed, (kind) =>
    actions.someTake(kind, steering),
  );
  const examples = shortestTexts(lexer);
  linker.fill(features);
  addTypes(linker, grammar, writing, hasCode);
  addTokens(linker, grammar, examples);
  addTokenValues(
    linker,
    grammar,
    lexer,
    examples,
    valuation,
    features.DOCUMENTS,
  );
  addModes(linker, grammar, lexer);
  addLayout(linker, grammar, lexer);
  addHooks(linker, grammar, lexer, actions);
  const contention = features.CONTENDERS
    ? addContenders(linker, table, lexer, observed)
    : undefined;
  const grouped = contention?.grouped ?? lexer;
  addOpenings(linker, grouped, features, contention?.ordinary);
  addScannerTables(linker, grouped, features, grammar.lexicon.modes.length);
  const values = tokenValues(grammar, linker, valuation);
  const inline = inlineScanner(
    linker,
    grammar,
    lexer,
    values,
    features.LL ? "depth" : "top",
  );
  linker.fill({
    SCAN_SETUP: inline.setup,
    SCAN_TOKEN: inline.token,
    SCANNED_STATE: () => "{ modes }",
    SCANNED_MODE: () => "modes.mode",
  });
  linker.constant("FIRST_CHARACTERS", () =>
    numbersExpression(linker, tokensByFirstCharacter(lexer)),
  );
  const { rowStates = [] } = addMoves(
    linker,
    table,
    valuation,
    features,
    actions,
  );
  linker.constant("ROW_VIEWS", () =>
    numbersExpression(
      linker,
      rowStates.map((state) => contention!.viewOfState.get(state) ?? 0),
    ),
  );
  const checks = writing ? defaultChecks(grammar, writing) : [];
  const idle = writing ? idleActions(grammar, actions, user, exports) : [];

  const sections = linker.link();
  const part = (title: string, body: Fragment[]): Fragment =>
    body.length > 0 ? [`// ---- ${title} ----\n\n`, body] : [];
  const named = (names: string[]): Fragment[] =>
    names.flatMap((name) => sections.get(name) ?? []);
  const { prologue, epilogues } = grammar.userCode;
  const module = toModule([
    header(options.fileName),
    lintComments(actions.takesUntyped),
    "\n",
    hasCode ? prologue.map(block) : [],
    part("Inferred types", isTree ? [] : inferredTypes(grammar)),
    part("API", named([...API_TEMPLATES, "types"])),
    part("Actions", [...named(["actions"]), ...idle]),
    part("A rule with no action gives its first value", checks),
    checks.length > 0 ? "\n" : "",
    part("Runtime", named(RUNTIME_TEMPLATES)),
    part("Tables", named(["tables"])),
    hasCode ? epilogues.map(block) : [],
  ]);
  return withImportsFromMain(module, options.fileName ?? "");
}

function header(fileName = "a grammar"): string {
  const name = commentText(fileName.split(/[\\/]/).at(-1)!);
  return `// Generated by gen-parser from ${name}. Do not edit: change the grammar and generate again.\n`;
}

/** A block that opens with one of these would carry on a statement that has no semicolon. */
const CARRIES_ON = /^[([`+\-/<]/;
const LEADING_COMMENTS = /^(?:\/\/.*\s*|\/\*[^]*?\*\/\s*)+/;

function block({ text, span }: Code): Fragment {
  const start = span.end - text.trimStart().length;
  const trimmed = text.trim();
  const end = start + trimmed.length;
  const origin = { kind: "code", span: { ...span, start, end } } as const;
  const guard = CARRIES_ON.test(trimmed.replace(LEADING_COMMENTS, ""))
    ? ";"
    : "";
  return trimmed ? [guard, { text: trimmed, origin }, "\n\n"] : [];
}

function valuationOf(grammar: Grammar, actions: ActionCatalogue): Valuation {
  for (const entry of grammar.lexicon.entries) {
    if (entry.action) actions.addEntry(entry, entry.action);
  }
  const calls = grammar.rules.flatMap((rule, id) =>
    (rule.useful ? callsOf(rule) : []).map((call) => {
      if (!rule.guard) actions.addCall(call, rule, describeRule(grammar, id));
      return call;
    }),
  );
  return {
    actions,
    live: liveSymbols(grammar, actions),
    readsText: actions.someTake("text", calls),
    keepsSpans:
      actions.someTake("text", calls) ||
      actions.someTake("location", calls) ||
      grammar.rules.some(({ semantics }) => carriesPlace(semantics)),
  };
}
