/** The directives within an alternative. */
import { error, type Span } from "../diagnostics/problem.js";
import type { Cursor } from "./cursor.js";
import { readExpect, reportDirective } from "./read-declarations.js";
import { readExpression } from "./read-effects.js";
import type {
  Alternative,
  Annotation,
  Item,
  MidRuleAction,
  Name,
} from "./tree.js";

/** An alternative so far. An action is pending until more symbols show it to be mid-rule. */
export interface Parts {
  readonly items: Item[];
  pending?: Item & { readonly term: MidRuleAction };
  prec?: Alternative["prec"];
  annotations?: Annotation[];
  conditions?: Name[];
  sameLines?: { at: number; span: Span }[];
  empty?: Span;
  /** Something in it was skipped, so its actions would count their symbols wrongly. */
  damaged?: boolean;
}

/** Makes the pending action a mid-rule action, since something follows it. */
export function settle(parts: Parts): void {
  if (parts.pending) parts.items.push(parts.pending);
  parts.pending = undefined;
}

/** Reads what follows a directive, which has been taken. */
type Reader = (cursor: Cursor, parts: Parts, directive: Span) => void;

const READERS = new Map<string, Reader>([
  ["%empty", (_, parts, directive) => (parts.empty = directive)],
  ["%prec", readPrec],
  ["%if", readCondition],
  ["%sameline", readSameLine],
  ["%?", readPredicate],
  [
    "%expect",
    annotating((cursor, { start }) => readExpect(cursor, start, "expect")),
  ],
  [
    "%expect-rr",
    annotating((cursor, { start }) => readExpect(cursor, start, "expect-rr")),
  ],
  ["%dprec", annotating(readDprec)],
  ["%merge", annotating(readMerge)],
  ["%prefer", annotating(readPrefer)],
]);

export function readAnnotation(cursor: Cursor, parts: Parts): void {
  const read = READERS.get(cursor.peek().value);
  if (read) return read(cursor, parts, cursor.spanFrom(cursor.take().start));
  reportDirective(cursor);
  do cursor.skip();
  while (cursor.atSymbol() && !cursor.atLineStart());
  parts.damaged = true;
}

function annotating(
  read: (cursor: Cursor, directive: Span) => Annotation | undefined,
): Reader {
  return (cursor, parts, directive) => {
    const annotation = read(cursor, directive);
    if (annotation) (parts.annotations ??= []).push(annotation);
  };
}

function readDprec(cursor: Cursor, { start }: Span): Annotation | undefined {
  if (!cursor.at("number"))
    return cursor.expected(
      "an argument of `%dprec`",
      "write, for example, `%dprec 1`",
    );
  const count = Number(cursor.take().value);
  return { kind: "dprec", count, span: cursor.spanFrom(start) };
}

function readMerge(cursor: Cursor, { start }: Span): Annotation | undefined {
  if (!cursor.at("tag"))
    return cursor.expected(
      "an argument of `%merge`",
      "write `%merge <function>`",
    );
  return {
    kind: "merge",
    name: cursor.takeTag(),
    span: cursor.spanFrom(start),
  };
}

function readPrefer(cursor: Cursor, directive: Span): Annotation {
  cursor.noteNative(directive);
  const count = Number(cursor.accept("number")?.value ?? 1);
  return { kind: "prefer", count, span: cursor.spanFrom(directive.start) };
}

function readPrec(cursor: Cursor, parts: Parts, { start }: Span): void {
  if (!cursor.atSymbol())
    return cursor.expected("a token", "write `%prec TOKEN`");
  const prec = { symbol: cursor.takeSymbol(), span: cursor.spanFrom(start) };
  if (parts.prec)
    cursor.report(
      error(prec.span, "a second `%prec` in one alternative", "keep one"),
    );
  parts.prec ??= prec;
}

function readCondition(cursor: Cursor, parts: Parts, directive: Span): void {
  cursor.noteNative(directive);
  if (!cursor.at("name") && !cursor.at("!"))
    return cursor.expected(
      "a flag",
      "name a parameter of the rule, as in `%if In` or `%if !In`",
    );
  if (parts.items.length > 0 || parts.pending)
    cursor.report(
      error(
        directive,
        "`%if` stands at the start of an alternative",
        "move it there, or put it and what depends on it in a group: `(%if In X)?`",
      ),
    );
  (parts.conditions ??= []).push(cursor.takeFlag());
}

function readSameLine(cursor: Cursor, parts: Parts, span: Span): void {
  cursor.noteNative(span);
  settle(parts);
  (parts.sameLines ??= []).push({ at: parts.items.length, span });
}

function readPredicate(cursor: Cursor, parts: Parts, { start }: Span): void {
  const code = readExpression(cursor, "%?{ $context.isStrict }");
  if (!code) return;
  settle(parts);
  const span = cursor.spanFrom(start);
  parts.items.push({
    term: { kind: "action", code, isPredicate: true, span },
    alias: cursor.acceptAlias(),
  });
}
