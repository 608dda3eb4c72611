/** What a grammar's declarations say of the grammar as a whole. */
import { NO_SPAN } from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import type {
  AlgorithmDeclaration,
  Code,
  DefineDeclaration,
  Effects,
} from "../../syntax/tree.js";
import { epiloguesOf, flatDeclarations } from "../../syntax/walk.js";
import {
  ALGORITHMS,
  type Algorithm,
  type Grammar,
  type UserCode,
} from "../grammar.js";
import type { DraftSymbol, Lowering, Writable } from "./draft.js";
import type { Names } from "./names.js";

type Settings = Writable<
  Pick<
    Grammar,
    | "algorithm"
    | "expectShiftReduce"
    | "expectReduceReduce"
    | "exports"
    | "lookahead"
    | "glr"
    | "infer"
    | "keepUnreachableStates"
  >
>;

const LR_TYPES = new Map<string, Algorithm>([
  ["lalr", "lalr"],
  ["ielr", "ielr"],
  ["canonical-lr", "lr1"],
]);

/** Where a setting is made twice, the later one holds. */
export function settingsOf(lowering: Lowering): Settings {
  const settings: Settings = {};
  for (const declaration of lowering.tree.declarations) {
    const { kind, span } = declaration;
    if (kind === "expect")
      settings.expectShiftReduce = { count: declaration.count, span };
    if (kind === "expect-rr")
      settings.expectReduceReduce = { count: declaration.count, span };
    if (
      kind === "algorithm" ||
      (kind === "define" && declaration.variable === "lr.type")
    ) {
      const name = algorithmOf(lowering, declaration);
      if (name) settings.algorithm = { name, span };
    }
    if (
      kind === "define" &&
      /^lr\.keep[-_]unreachable[-_]states?$/.test(declaration.variable)
    ) {
      settings.keepUnreachableStates = valueOf(declaration) !== "false";
    }
    if (kind === "exports")
      settings.exports = [
        ...(settings.exports ?? []),
        ...declaration.names.map(({ name, span }) => ({ name, span })),
      ];
    if (kind === "lookahead")
      settings.lookahead = { count: declaration.count, span };
    if (kind === "infer") settings.infer = { span };
    if (kind === "glr-parser") settings.glr = { span };
  }
  return settings;
}

function valueOf({ value }: DefineDeclaration): string {
  return value?.text.replace(/^["{]|["}]$/g, "").trim() ?? "";
}

function algorithmOf(
  lowering: Lowering,
  declaration: AlgorithmDeclaration | DefineDeclaration,
): Algorithm | undefined {
  const isDefine = declaration.kind === "define";
  const choices = isDefine
    ? LR_TYPES
    : new Map<string, Algorithm>(ALGORITHMS.map((name) => [name, name]));
  const written = isDefine ? valueOf(declaration) : declaration.name.name;
  const algorithm = choices.get(written.toLowerCase());
  if (algorithm) return algorithm;
  const { span } = isDefine
    ? (declaration.value ?? declaration)
    : declaration.name;
  lowering.error(
    span,
    `unknown ${isDefine ? "`lr.type`" : "algorithm"} \`${written}\``,
    didYouMean(written, choices.keys()) ??
      `choose from ${[...choices.keys()].join(", ")}`,
  );
  return undefined;
}

export function userCodeOf(lowering: Lowering): UserCode {
  const { tree, language, hasActions } = lowering;
  const prologue: Code[] = [];
  let contextType: Code | undefined;
  for (const declaration of tree.declarations) {
    if (declaration.kind === "prologue" || declaration.kind === "code")
      prologue.push(declaration.code);
    if (declaration.kind !== "context") continue;
    if (contextType)
      lowering.error(
        declaration.span,
        "a second `%context`",
        "declare one type that holds everything",
        contextType.span,
      );
    else if (declaration.type.text) contextType = declaration.type;
  }
  const { foreignSign } = tree;
  const lexical = flatDeclarations(tree).flatMap((each): readonly Effects[] =>
    each.kind === "token" ? each.tokens : each.kind === "skip" ? [each] : [],
  );
  const scannerState = scannerStateOf(lowering, lexical);
  return {
    prologue,
    epilogues: epiloguesOf(tree),
    contextType,
    hasActions,
    hasHooks:
      lowering.hasPredicates ||
      scannerState !== undefined ||
      lexical.some(({ condition, matcher }) => condition ?? matcher),
    scannerState,
    lines: tree.declarations.some(({ kind }) => kind === "lines") || undefined,
    language,
    foreignSign,
  };
}

function scannerStateOf(
  lowering: Lowering,
  lexical: readonly Effects[],
): UserCode["scannerState"] {
  const { declarations, skipped } = lowering.tree;
  const [state, second] = declarations.filter((each) => each.kind === "state");
  if (second)
    lowering.error(
      second.span,
      "a second `%state`",
      "declare one value that holds everything",
      state!.span,
    );
  if (state)
    return {
      type: state.type?.text ? state.type : undefined,
      initial: state.initial,
    };
  for (const { update } of skipped ? [] : lexical) {
    if (update)
      lowering.error(
        update.span,
        "`%update` gives the new `$state`, but the grammar declares none",
        "add its type and its first value, as in `%state <number> { 0 }`",
      );
  }
  return undefined;
}

/** Those of `%start`, or else the first plain rule. */
export function startsOf(lowering: Lowering, names: Names): DraftSymbol[] {
  const { declarations, rules, separator, skipped } = lowering.tree;
  const written = declarations.flatMap((declaration) =>
    declaration.kind === "start" ? declaration.names : [],
  );
  const starts = new Set<DraftSymbol>();
  for (const name of written) {
    const symbol = names.symbols.get(name.name);
    if (symbol && !symbol.isTerminal && !symbol.isInline) starts.add(symbol);
    else if (skipped?.has(name.name)) continue;
    else if (
      !names.templates.has(name.name) &&
      (!symbol || symbol.facts.isUndefined)
    ) {
      lowering.fail(
        name.span,
        `the start symbol \`${name.name}\` has no rules`,
        names.suggest(name.name) ?? `write them: \`${name.name} : … ;\``,
      );
    } else {
      const what = !symbol
        ? "has parameters"
        : symbol.isTerminal
          ? "is a token"
          : "is inline";
      lowering.fail(
        name.span,
        `\`${name.name}\` ${what}, so it cannot be a start symbol`,
        "start from a plain rule that uses it",
      );
    }
  }
  if (written.length > 0) return [...starts];
  const first = lowering.symbols.find(
    (symbol) =>
      !symbol.isTerminal &&
      !symbol.isInline &&
      names.symbols.has(symbol.facts.name),
  );
  if (first && rules.length > 0) return [first];
  if (lowering.isSound) {
    const message =
      rules.length > 0
        ? "every rule is inline or has parameters, so none can be the start"
        : "the grammar has no rules";
    lowering.fail(
      rules[0]?.name.span ?? separator ?? NO_SPAN,
      message,
      rules.length === 0 && lowering.tree.epilogue?.text.includes(":")
        ? "rules stand between the first `%%` and the second, and what follows that is code"
        : "write a rule after a line with `%%`, as in `start : 'a' ;`",
    );
  }
  return [];
}
