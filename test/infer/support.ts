import { generate } from "../../src/index.js";

const TOKENS = String.raw`%infer
%token NUM /[0-9]+/ { $$ = Number($text); }
%token ID /[a-z]+/
%skip /\s+/
`;

/** A grammar with `%infer`, two tokens, and these rules. Its own text starts at line 5. */
export const grammarOf = (text) =>
  TOKENS + (/^\s*%%$/m.test(text) ? text : `%%\n${text}`);

/**
 * The module, its inferred types by name with each on one line, and its errors. Unless `fileName`
 * says otherwise it is in the project of the fixtures, whose few libraries load fast.
 */
export async function infer(text, fileName = "fixtures/infer.y") {
  const { code, diagnostics } = await generate(text, {
    fileName,
    format: false,
  });
  const section =
    /Inferred types ----([^]*?)\/\/ ----/.exec(code ?? "")?.[1] ?? "";
  const types = Object.fromEntries(
    [...section.matchAll(/^export type (\S+) =\s+(?:\| )?([^]*?);\n\n/gm)].map(
      ([, name, type]) => [name, type.replace(/\s+/g, " ")],
    ),
  );
  const errors = diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ line, column, message }) => `${line}:${column} ${message}`);
  return { code, types, errors };
}
