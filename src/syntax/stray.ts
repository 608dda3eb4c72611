import { codePointName } from "../diagnostics/frame.js";
import { error, type Problem, type Span } from "../diagnostics/problem.js";

export const USE_YYEOF =
  "write `YYEOF` for the end of the input; after the start symbol it is implied";

const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /\ufffd/,
    "it stands for bytes that could not be decoded: save the file as UTF-8",
  ],
  [/^[‘’“”„‚«»´`]/, "write a literal between straight quotes, ' or \""],
  [/^[–—−]/, "this is a typographic dash; write `'-'` for a minus token"],
  [/^#/, "a comment starts with `//` or `/*`"],
  [/^\$end\b/, USE_YYEOF],
  [/^[$@]/, "it has a meaning only inside an action, between braces"],
  [
    /^\[(?:\^|\w-\w)|^\\[dsw]/,
    "a pattern stands between slashes, above the first `%%`: `%token NAME /…/`",
  ],
  [
    /^\[/,
    "`[name]` names the symbol before it; write `( … )?` for something optional",
  ],
  [/^%}/, "no `%{` is open here"],
  [/^%$/, "the rules start after `%%`; write `'%'` for a token"],
];

/** Characters that start nothing in a grammar. */
export function strayCharacters(span: Span): Problem {
  const { text } = span.file;
  const [first] = text.slice(span.start, span.start + 2);
  const written = text.slice(span.start, Math.min(span.end, span.start + 20));
  const shown = /^[!-~]+$/.test(written)
    ? `\`${written}\``
    : `\`${first}\` (${codePointName(first!)})`;
  const hint = HINTS.find(([sign]) => sign.test(written))?.[1];
  return error(
    span,
    `unexpected ${shown}`,
    hint ?? "put it in quotes to make it a token",
  );
}
