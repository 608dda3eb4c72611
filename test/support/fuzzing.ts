/** What the long-running fuzzers share: their settings, the grammars that they start from, and mutations for today's syntax. */
import { readdirSync, readFileSync } from "node:fs";
import { mutate } from "./mutate.js";
import { seededRandom } from "./random-grammar.js";

/** With 0, a fuzzer makes its quick run. */
export const SECONDS = Number(process.env.GEN_PARSER_FUZZ_SECONDS ?? 0);

/** `random(n)` gives an integer below n. */
export const random = seededRandom(
  Number(process.env.GEN_PARSER_FUZZ_SEED ?? 1),
);

export const pick = (list) => list[random(list.length)];

function filesIn(folder, extension) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .map((path) => [path, readFileSync(path, "utf8")]);
}

/** The fixtures, and the manual's grammars, which show every directive. They are by path, so that they can import one another. */
export const GRAMMARS = new Map([
  ...filesIn("fixtures", ".y"),
  ...filesIn("docs", ".md").flatMap(([page, text]) =>
    [...text.matchAll(/```yacc\n(\/\/ (\S+\.y)\n[^]*?)```/g)].map(
      ([, grammar, name]) => [`${page.slice(0, -3)}/${name}`, grammar],
    ),
  ),
]);

const DECLARATIONS = String.raw`%infer
%lines
%glr-parser
%lookahead 3
%contextual
%contextual A
%case-insensitive
%indent NEWLINE INDENT DEDENT
%brackets A B
%insert A %before B YYEOF %newline
%state <number> { 0 }
%pattern P /{P}a/
%pattern P /a*/
%token T /{P}x/ %when { true }
%token T /@/ %match { 0 }
%token T /@/ %update { 1 } %pop %pop
%skip S /~/ { $error("no"); }
%mode m { %unclosed "open" %skip "~" %pop } %skip "~" %push(m)
%left A %above B
%right A %with B
%nterm A "a thing"
%exports parse parsePrefix locator parseDocument
%import "./sum.y"
%import "../imports/more.y"
%import "../../docs/imports/sum.y"
%import "../calculator/calculator.y"`.split("\n");

const IN_RULES = String.raw`%sameline
%?{ true }
%dprec 1
%prefer -1
%merge <Math.max>
%if A
%if !A
%extend
%override
[label]
(A[label])?
(A[label] | B[label])*
trailing(A[label], B)
trailing1(A, B)
A(true)
A(!B)
{ $$ = [$text, @$, $label]; }
{ $$ = { kind: "k", of: [$1] }; }`.split("\n");

/**
 * `text` with a few changes. Half of them add a whole declaration or term, with the grammar's own
 * symbols for `A` and `B`, since random pieces seldom get past the reader.
 */
export function mutateGrammar(text) {
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const rules = Math.max(text.search(/^%%/m), 0);
    const symbols = text
      .slice(rules)
      .replace(/\{.*\}|\/\/.*/g, "")
      .match(/(?<![%$@\w])[a-z]\w*|'[^'\n]+'|"\w+"/gi) ?? ["a"];
    const insert = (pieces, places, end) => {
      const at = pick([...text.matchAll(places)])?.index ?? 0;
      const piece = pick(pieces).replace(/\b[AB]\b/g, () => pick(symbols));
      return text.slice(0, at) + piece + end + text.slice(at);
    };
    const kind = random(8);
    if (kind < 3) text = insert(DECLARATIONS, /^%(?!\})/gm, "\n");
    else if (kind < 5)
      text = insert(
        IN_RULES,
        /(?<= [:|] (\S+ +)*)(?<!\{.*)(?=\S)|^\w+\s*:/gm,
        " ",
      );
    else if (kind < 6) text = text.replace(pick(text.split("\n")), "");
    else text = mutate(text || "%%", random);
  }
  return text;
}
