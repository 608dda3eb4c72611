import type { LexiconEntry } from "../../grammar/grammar.js";
import { minLength } from "../../lexer/measure.js";
import type { Pattern } from "../../lexer/pattern.js";
import type { Linker } from "../template/linker.js";

const WHOLE_ACTION = /^\s*(?:\$\$\s*=|return )([^;\n]*);?\s*$/;
const CONVERSION = /^(?:(Number|parseFloat)\(\$text\)|\+\$text)$/;
const TRIMMING = /^\$text\.slice\((0|[1-9]\d?)(?:,-([1-9]\d?))?\)$/;

/**
 * The two commonest token actions, converting a number and trimming quotes, as expressions that
 * need no `$text`, only `text`, `start` and `end`.
 * Making that string costs more than scanning the token does.
 */
export function idiomValue(
  linker: Linker,
  { action }: LexiconEntry,
  { term }: Pattern,
  end: string,
): string | undefined {
  const expression =
    WHOLE_ACTION.exec(action?.code?.text ?? "")?.[1]!.replaceAll(" ", "") ?? "";
  const trimming = TRIMMING.exec(expression);
  if (trimming) {
    const [, front, back] = trimming;
    // A negative offset would count from the end of the whole text.
    if (Number(back ?? 0) > minLength(term)) return undefined;
    return `${linker.use("textAt")}(text, start + ${front}, ${end}${back ? ` - ${back}` : ""})`;
  }
  const conversion = CONVERSION.exec(expression);
  if (!conversion) return undefined;
  const name = conversion[1] ?? "Number";
  // The author may have given the name a meaning of their own.
  if (linker.use(name) !== name) return undefined;
  return `${linker.use("numberAt")}(text, start, ${end}, ${name})`;
}
