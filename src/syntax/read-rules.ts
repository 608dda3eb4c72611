import { checkLimit } from "../diagnostics/limits.js";
import { error, warning } from "../diagnostics/problem.js";
import { spanOf, type Cursor } from "./cursor.js";
import { readAnnotation, settle, type Parts } from "./read-annotations.js";
import { startsDeclaration } from "./read-declarations.js";
import type { LexemeKind } from "./scanner.js";
import { slipsIn } from "./slips.js";
import type {
  Alternative,
  Item,
  MidRuleAction,
  Name,
  RuleGroup,
  Term,
} from "./tree.js";

/** How many groups and calls are open, and whether a comma ends an argument here. */
interface Nesting {
  readonly depth: number;
  readonly inCall: boolean;
}

const RULE_PREFIXES = ["%inline", "%extend", "%override"];

export function atRuleGroup(cursor: Cursor): boolean {
  let ahead = 0;
  while (
    ahead < 2 &&
    cursor.peek(ahead).kind === "directive" &&
    RULE_PREFIXES.includes(cursor.peek(ahead).value)
  )
    ahead++;
  return cursor.atRule(ahead);
}

/** Reads `name : … | …`. As in Bison, semicolons are optional and a `|` may follow one. */
export function readRuleGroup(cursor: Cursor): RuleGroup {
  const { start } = cursor.peek();
  let inline: true | undefined;
  let change: RuleGroup["change"];
  while (cursor.at("directive")) {
    const prefix = cursor.take();
    cursor.noteNative(prefix);
    if (prefix.value === "%inline") inline = true;
    else if (change)
      cursor.report(
        error(
          spanOf(prefix),
          "a rule is either extended or overridden",
          "remove one",
        ),
      );
    else change = prefix.value === "%extend" ? "extend" : "override";
  }
  const name = cursor.takeName();
  const parameters = cursor.at("(") ? readParameters(cursor) : undefined;
  const alias = cursor.acceptAlias();
  if (!cursor.accept(":")) {
    cursor.expected(
      `\`:\` after \`${name.name}\``,
      `a rule is written \`${name.name} : … ;\``,
    );
    if (cursor.at("arrow") || cursor.at("=")) cursor.take();
  }
  const alternatives: Alternative[] = [];
  do {
    alternatives.push(readAlternative(cursor, { depth: 0, inCall: false }));
    while (cursor.accept(";"));
  } while (cursor.accept("|"));
  return {
    name,
    alias,
    parameters,
    inline,
    change,
    alternatives,
    span: cursor.spanFrom(start),
  };
}

function readParameters(cursor: Cursor): Name[] {
  cursor.noteNative(cursor.take());
  const parameters = cursor.takeNames();
  if (parameters.length === 0)
    cursor.expected("a parameter", "name one, or remove the parentheses");
  while (cursor.at(",") || cursor.at("name")) cursor.skip();
  cursor.accept(")");
  return parameters;
}

function readAlternative(cursor: Cursor, nesting: Nesting): Alternative {
  const parts: Parts = { items: [] };
  const opening = cursor.lastEnd;
  const { start } = cursor.peek();
  let end = opening;
  while (!atAlternativeEnd(cursor, nesting)) {
    const { pending } = parts;
    const before = cursor.lastEnd;
    readPart(cursor, parts, nesting);
    if (!parts.pending) end = cursor.lastEnd;
    else if (parts.pending !== pending) end = before;
  }
  checkParts(cursor, parts, nesting);
  const { items, pending, prec, annotations, conditions, sameLines, damaged } =
    parts;
  const alternative = {
    items: damaged ? items.filter(({ term }) => term.kind !== "action") : items,
    action: damaged ? undefined : pending?.term.code,
    actionTag: nesting.depth > 0 ? pending?.term.tag : undefined,
    prec,
    annotations,
    conditions,
    sameLines: damaged ? undefined : sameLines,
    span: { file: cursor.file, start: end === opening ? end : start, end },
  };
  // A grammar with no patterns may be Bison's, where these forms are usually meant.
  if (cursor.hasPatterns && !damaged)
    for (const slip of slipsIn(cursor.text, alternative)) cursor.report(slip);
  return alternative;
}

function checkParts(
  cursor: Cursor,
  { items, empty, pending }: Parts,
  { depth }: Nesting,
): void {
  if (empty && items.some(({ term }) => !("isPredicate" in term))) {
    cursor.report(
      error(
        empty,
        "`%empty` in an alternative that is not empty",
        "remove it, or add a `|`",
      ),
    );
  }
  if (pending?.term.tag && depth === 0) {
    const hint = "declare the rule's type with `%type`";
    cursor.report(
      warning(
        pending.term.tag.span,
        "only a mid-rule action or the action of a group takes a type",
        hint,
      ),
    );
  }
}

function atAlternativeEnd(cursor: Cursor, { depth, inCall }: Nesting): boolean {
  const { kind, value } = cursor.peek();
  switch (kind) {
    case "name":
      return cursor.atRule();
    case ")":
      return depth > 0;
    case ",":
      return inCall;
    case "directive":
      return (
        atRuleGroup(cursor) ||
        (startsDeclaration(value) && !value.startsWith("%expect"))
      );
    default:
      return (
        kind === "|" ||
        kind === ";" ||
        kind === "%%" ||
        kind === "end" ||
        kind === "prologue"
      );
  }
}

function readPart(cursor: Cursor, parts: Parts, nesting: Nesting): void {
  const { kind } = cursor.peek();
  if (
    kind === "name" ||
    kind === "literal" ||
    kind === "(" ||
    (kind === "!" && nesting.inCall)
  ) {
    settle(parts);
    parts.items.push(readItem(cursor, nesting));
  } else if (
    kind === "code" ||
    (kind === "tag" && cursor.peek(1).kind === "code")
  ) {
    settle(parts);
    parts.pending = { term: readAction(cursor), alias: cursor.acceptAlias() };
  } else if (kind === "directive") {
    readAnnotation(cursor, parts);
  } else if (kind === "=" && cursor.peek(1).kind === "code") {
    cursor.take(); // Early yacc wrote `= { … }`.
  } else if (kind === ",") {
    cursor.report(
      warning(
        spanOf(cursor.take()),
        "this comma is ignored",
        "write `','` for a comma token",
      ),
    );
  } else {
    cursor.unexpected(
      "in a rule",
      HINTS[kind] ?? "put it in quotes to make it a token",
    );
    do cursor.skip();
    while (cursor.at("?") || cursor.at("*") || cursor.at("+"));
    parts.damaged = true;
  }
}

const AFTER_A_SYMBOL =
  "it follows a symbol or a group; put it in quotes to make it a token";
const HINTS: Partial<Record<LexemeKind, string>> = {
  pattern:
    "declare it above the first `%%`, as `%token NAME /…/`, and write the name here",
  tag: "a type stands only before an action; write a symbol without angle brackets",
  alias:
    "`[name]` names the symbol before it; write `( … )?` for something optional, and a pattern between slashes in a `%token`",
  ":": "a rule starts with one name and a colon; write `':'` for a colon token",
  ")": "no `(` is open here; write `')'` for a token",
  "}": "no `{` is open here; write `'}'` for a token",
  "!": "it negates a flag, in an argument or after `%if`; write `'!'` for a token",
  "?": AFTER_A_SYMBOL,
  "*": AFTER_A_SYMBOL,
  "+": AFTER_A_SYMBOL,
};

function readAction(cursor: Cursor): MidRuleAction {
  const { start } = cursor.peek();
  const tag = cursor.at("tag") ? cursor.takeTag() : undefined;
  return {
    kind: "action",
    tag,
    code: cursor.takeCode(),
    span: cursor.spanFrom(start),
  };
}

function readItem(cursor: Cursor, { depth }: Nesting): Item {
  let term = readPrimary(cursor, depth);
  let alias = cursor.acceptAlias();
  for (let repeats = 1; ; repeats++) {
    const { kind } = cursor.peek();
    if (kind !== "?" && kind !== "*" && kind !== "+") return { term, alias };
    checkDepth(cursor, depth + repeats);
    takeOperator(cursor);
    term = {
      kind: "repeat",
      operator: kind,
      term,
      span: cursor.spanFrom(term.span.start),
    };
    alias ??= cursor.acceptAlias();
  }
}

/** `a + b`, spaced like that, is more often a token without its quotes than a repetition. */
function takeOperator(cursor: Cursor): void {
  const isSpaced = cursor.peek().start > cursor.lastEnd;
  const operator = cursor.take();
  cursor.noteNative(operator);
  if (!isSpaced || !cursor.atSymbol() || cursor.atLineStart()) return;
  const hint = `write \`'${operator.value}'\` for a token, or remove the space before it`;
  cursor.report(
    warning(
      spanOf(operator),
      `this \`${operator.value}\` applies to the symbol before it`,
      hint,
    ),
  );
}

function readPrimary(cursor: Cursor, depth: number): Term {
  const { kind, start, end } = cursor.peek();
  if (kind === "(") {
    const alternatives = inParentheses(cursor, depth, () =>
      readAlternatives(cursor, { depth: depth + 1, inCall: false }),
    );
    return { kind: "group", alternatives, span: cursor.spanFrom(start) };
  }
  if (kind === "!") return cursor.takeFlag();
  if (kind !== "name" || cursor.text[end] !== "(") return cursor.takeSymbol();
  const name = cursor.takeName();
  const terms = inParentheses(cursor, depth, () => {
    const terms: Term[] = [];
    if (cursor.at(")")) return terms;
    do terms.push(readArgument(cursor, depth + 1));
    while (cursor.accept(","));
    return terms;
  });
  return { kind: "call", name, arguments: terms, span: cursor.spanFrom(start) };
}

/** An argument of more than one symbol is a group, with no need for parentheses of its own. */
function readArgument(cursor: Cursor, depth: number): Term {
  const { start } = cursor.peek();
  if (cursor.at(",") || cursor.at(")"))
    cursor.expected("an argument", "write `','` for a comma token");
  const alternatives = readAlternatives(cursor, { depth, inCall: true });
  const span = cursor.spanFrom(Math.min(start, cursor.lastEnd));
  const isLabelled = alternatives[0]!.items[0]?.alias !== undefined;
  return (
    (isLabelled ? undefined : soleTerm(alternatives)) ?? {
      kind: "group",
      alternatives,
      span,
    }
  );
}

/** The one term that these alternatives come to, if they hold nothing else. */
export function soleTerm(
  alternatives: readonly Alternative[],
): Term | undefined {
  const { items, action, prec, annotations, conditions, sameLines } =
    alternatives[0]!;
  if (
    alternatives.length > 1 ||
    items.length !== 1 ||
    action ||
    prec ||
    annotations ||
    conditions ||
    sameLines
  )
    return undefined;
  const { term } = items[0]!;
  return term.kind === "action" ? undefined : term;
}

function readAlternatives(cursor: Cursor, nesting: Nesting): Alternative[] {
  const alternatives: Alternative[] = [];
  do alternatives.push(readAlternative(cursor, nesting));
  while (cursor.accept("|"));
  return alternatives;
}

function inParentheses<T>(cursor: Cursor, depth: number, read: () => T): T {
  checkDepth(cursor, depth + 1);
  const opening = cursor.take();
  const content = read();
  if (cursor.accept(")")) cursor.noteNative(opening);
  else {
    cursor.skipped ??= new Set();
    cursor.report(
      error(
        spanOf(opening),
        "this `(` is never closed",
        "add a `)`, or write `'('` for a token",
      ),
    );
  }
  return content;
}

function checkDepth(cursor: Cursor, depth: number): void {
  checkLimit(
    depth,
    "nesting",
    cursor.limits,
    spanOf(cursor.peek()),
    "this rule is nested too deeply",
    "give the inner part a rule of its own",
  );
}
