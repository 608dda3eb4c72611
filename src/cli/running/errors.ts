/** What a generated parser throws, as diagnostics and hints for `parse` and `test`. */
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../../diagnostics/diagnostic.js";
import { error } from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { RunnerArguments } from "./flags.js";

/** A `ParseError`, or the error of a Jison module. */
export interface InputError extends Error {
  readonly start: number;
  readonly end: number;
  readonly reason?: string;
  readonly found?: string;
  readonly expected?: readonly string[];
  readonly hash?: {
    readonly token?: unknown;
    readonly expected?: readonly string[];
  };
}

export function isInputError(thrown: unknown): thrown is InputError {
  return (
    thrown instanceof Error &&
    (thrown.name === "ParseError" || "hash" in thrown) &&
    typeof (thrown as InputError).start === "number"
  );
}

export function skipHint(
  { found = "" }: InputError,
  { lexicon }: Grammar,
): string | undefined {
  const isBlank = /^U\+00(09|0A|0D|20)$/.test(found);
  if (!isBlank || lexicon.entries.some(({ token }) => token === undefined))
    return undefined;
  return "to pass over white space, add `%skip /\\s+/` to the grammar";
}

export function contextHint(
  thrown: unknown,
  { userCode }: Grammar,
  { context }: RunnerArguments,
): string | undefined {
  if (!(thrown instanceof TypeError) || !userCode.contextType || context)
    return undefined;
  return "`$context` is undefined here: give it with `--context FILE`";
}

/** A generated parser's error, as a diagnostic in its input. */
export function describeInputError(
  thrown: InputError,
  input: Sources,
  hint?: string,
): Diagnostic {
  const { start, end, reason, message } = thrown;
  // Jison's message has the place and an excerpt first, and the cause, if any, last.
  const lines = message.split("\n");
  const cause =
    reason ?? (/^-*\^$/.test(lines.at(-1)!) ? lines[0]! : lines.at(-1)!);
  return locate([error({ file: input, start, end }, cause, hint)], input)[0]!;
}
