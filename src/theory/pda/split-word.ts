import {
  error,
  type Problem,
  type Span,
  unnamed,
} from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";

interface Letter {
  readonly symbol: string;
  readonly span: Span;
}

/**
 * Cuts a word, as a textbook writes it, into `symbols`: the longest first,
 * with white space between them or not. White space that is a symbol counts as one.
 * A lone `ε` is the empty word. It stops at the first text that is no symbol.
 */
export function splitWord(
  text: string,
  symbols: ReadonlySet<string>,
): { letters: Letter[]; stray?: Problem } {
  const letters: Letter[] = [];
  if (text.trim() === "ε" && !symbols.has("ε")) return { letters };
  const lengths = [...new Set([...symbols].map(({ length }) => length))].sort(
    (a, b) => b - a,
  );
  for (let start = 0; start < text.length;) {
    const spelling = lengths
      .map((length) => text.slice(start, start + length))
      .find((candidate) => symbols.has(candidate));
    const end = start + (spelling?.length ?? 1);
    if (spelling)
      letters.push({
        symbol: spelling,
        span: { file: unnamed(text), start, end },
      });
    else if (/\S/.test(text[start]!))
      return { letters, stray: strayAt(text, start, symbols) };
    start = end;
  }
  return { letters };
}

function strayAt(text: string, at: number, known: Iterable<string>): Problem {
  const [found] = /^(?:\w+|.)/su.exec(text.slice(at, at + 100))!;
  const names = [...known];
  const listed = names.slice(0, 12).join(" ") + (names.length > 12 ? " …" : "");
  const hint =
    didYouMean(found, names) ?? (listed && `the symbols are: ${listed}`);
  return error(
    { file: unnamed(text), start: at, end: at + found.length },
    `\`${found}\` is not an input symbol`,
    hint,
  );
}
