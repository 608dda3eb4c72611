/** What follows the literal or pattern of a token or a skip: changes of mode, code that steers the lexer, and an action. */
import { error } from "../diagnostics/problem.js";
import { spanOf, type Cursor } from "./cursor.js";
import type { Code, Effects, ModeChange } from "./tree.js";

/** Each directive that takes code, with its field and an example of that code. */
export const HOOKS = [
  ["%when", "condition", "$state > 0"],
  ["%match", "matcher", "$text.length"],
  ["%update", "update", "$state + 1"],
] as const;

export function readEffects(cursor: Cursor): Effects {
  const modeChanges: ModeChange[] = [];
  const codes: Partial<Record<Exclude<keyof Effects, "modeChanges">, Code>> =
    {};
  for (;;) {
    const hook = HOOKS.find(([directive]) => cursor.atDirective(directive));
    if (hook) {
      const [directive, field, example] = hook;
      const span = spanOf(cursor.take());
      cursor.noteNative(span);
      if (codes[field])
        cursor.report(
          error(
            span,
            `\`${directive}\` is given twice`,
            "join the two into one",
          ),
        );
      codes[field] = readExpression(cursor, `${directive} { ${example} }`);
    } else if (cursor.at("code") && !codes.action) {
      codes.action = cursor.takeCode();
      cursor.noteNative(codes.action.span);
    } else {
      const change = readModeChange(cursor);
      if (!change) return { modeChanges, ...codes };
      modeChanges.push(change);
    }
  }
}

/** Code in braces that has to give a value. */
export function readExpression(
  cursor: Cursor,
  example: string,
): Code | undefined {
  const hint = `write, for example, \`${example}\``;
  if (!cursor.at("code")) return cursor.expected("code in braces", hint);
  const span = spanOf(cursor.peek());
  const code = cursor.takeCode();
  if (!code.text.trim())
    cursor.report(
      error(span, "this code has to give a value, but is empty", hint),
    );
  // An expression may end in a semicolon, as the last statement of an action does.
  return { ...code, text: code.text.replace(/;(?=\s*$)/, " ") };
}

function readModeChange(cursor: Cursor): ModeChange | undefined {
  if (!cursor.at("directive")) return undefined;
  const { value, start } = cursor.peek();
  const kind = value.slice(1);
  if (kind !== "push" && kind !== "switch" && kind !== "pop") return undefined;
  cursor.noteNative(cursor.take());
  if (kind === "pop") return { kind, span: cursor.spanFrom(start) };
  const hint = `write \`${value}(mode)\``;
  const opened = cursor.accept("(");
  if (!cursor.atName()) return cursor.expected("the name of a mode", hint);
  const mode = cursor.takeName();
  if (!opened)
    cursor.report(error(mode.span, "the mode goes in parentheses", hint));
  else if (!cursor.accept(")")) cursor.expected("`)`", hint);
  return { kind, mode, span: cursor.spanFrom(start) };
}
