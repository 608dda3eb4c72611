/** Alternatives that are valid, but are more likely a slip or another tool's notation than meant. */
import { warning, type Problem } from "../diagnostics/problem.js";
import type { Alternative, Code, Item } from "./tree.js";
import { codesOf } from "./walk.js";

const COUNT = /^\d+(?:,\d*)?$/;
const SETS_RESULT = /\$\$\s*=(?!=)|^\s*return\b/;
const REFERENCE = /[$@](?:<[^$@\n]*?>)?(?:\[([^\]$@\n]*)\]|([\p{IDC}]+))/gu;

export function slipsIn(text: string, alternative: Alternative): Problem[] {
  const { items } = alternative;
  const codes = codesOf(alternative);
  const problems = codes
    .filter((code) => COUNT.test(code.text))
    .map(countedRepeat);
  let read: Set<string> | undefined;
  const isRead = (name: string): boolean =>
    (read ??= namesReadBy(codes)).has(name);
  items.forEach((item, index) => {
    const { alias } = item;
    if (
      alias &&
      /\s/.test(text[alias.span.start - 1]!) &&
      !isRead(alias.name)
    ) {
      const hint = `write \`${alias.name}?\` for something optional`;
      problems.push(
        warning(
          alias.span,
          `\`[${alias.name}]\` only names the symbol before it`,
          hint,
        ),
      );
    }
    if (
      endsLikeAnAlternative(text, item, items[index + 1]) &&
      !isRead(String(index + 1))
    ) {
      problems.push(
        warning(
          item.term.span,
          "the alternative goes on after this action, whose value nothing reads",
          "if the next line is another alternative, start it with `|`",
        ),
      );
    }
  });
  return problems;
}

function countedRepeat({ text, span }: Code): Problem {
  return warning(
    span,
    `\`{${text}}\` is an action, not a number of repeats`,
    "write the symbol out, with `?`, `*` or `+`",
  );
}

function namesReadBy(codes: readonly Code[]): Set<string> {
  return new Set(
    codes.flatMap(({ text }) =>
      Array.from(text.matchAll(REFERENCE), (found) => found[1] ?? found[2]!),
    ),
  );
}

/** A mid-rule action with no type and no name that sets `$$` and ends its line. */
function endsLikeAnAlternative(
  text: string,
  { term, alias }: Item,
  next: Item | undefined,
): boolean {
  return (
    term.kind === "action" &&
    next !== undefined &&
    !term.tag &&
    !term.isPredicate &&
    !alias &&
    SETS_RESULT.test(term.code.text) &&
    /[\r\n]/.test(text.slice(term.span.end, next.term.span.start))
  );
}
