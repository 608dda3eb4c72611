// Does at build time what would be the same in every run: formatting the runtime's declarations
// (see src/emit/output/default-style.ts) and compiling to bytecode (see src/cli/code-cache.ts).
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { format, version } from "prettier";

// Between them, these grammars turn the runtime's main flags on and off.
const LEXERS = [
  String.raw`%token <number> A /[0-9]+(\.[0-9]+)?/ { $$ = Number($text); }
  %token B /[a-z_]\w*/i
  %skip /\s+/`,
  String.raw`%token <number> A /\d+/ { $$ = parseInt($text, 10); }
  %token B /"([^"\\]|\\.)*"/
  %skip /[ \n]+|\/\*[^]*?\*\//`,
  String.raw`%token <number> A /(['"]).*?\1(?!x)/ { $$ = $text.length; }
  %token B /\w+/ %push(inner)
  %mode inner { %token B /[a-z]+\b/ %pop }
  %fallback B "if"`,
  "%token <number> A B",
];
const RULES = [
  `s : A | '(' s ')' { $$ = $2; } | "if" B { $$ = 0; } ;`,
  `s : A | '[' separated(s, ',') ']' ('!' | '?' | '~' | "->")? { $$ = Math.max(...$2); } | "if" B? ';' { $$ = 1; } ;`,
  `s : A | "if" B* ';' '<' '=' '>' "end" '.' { $$ = @2.end - @$.start; } | error ';' { yyerrok; $$ = -1; } ;`,
];
const PROLOGUE = `%{
interface Pair { key: string; values?: number[] }
export const pairs = new Map<string, Pair>([["a", { key: \`\${1 + 2}\` }]]);
export function find(name: string): Pair | undefined {
  if (!pairs.has(name)) throw new Error("no " + name);
  return pairs.get(name) ?? undefined;
}
%}`;

const grammars = LEXERS.flatMap((lexer) =>
  RULES.map((rules) => `${PROLOGUE}\n${lexer}\n%type <number> s\n%%\n${rules}`),
);

/** These hold a grammar's own scanner or actions, and will not be seen again. */
const OWN_CODE = /^function (run|scan|tokenValue|reduce_\w+|read_\w+)\b/m;

export async function settleRuntime() {
  const { generate } = await import("../dist/index.js");
  const texts = new Map();
  for (const grammar of grammars) {
    for (const options of [{}, { tree: true }, { algorithm: "ll1" }]) {
      const { code, diagnostics } = await generate(grammar, {
        ...options,
        format: false,
      });
      if (!code) throw new Error(JSON.stringify(diagnostics, null, 2));
      for (const text of code.split(/\n\n(?=\S)/).filter(isRuntime))
        texts.set(masked(text), text);
    }
  }
  const paragraphs = [];
  for (const [key, text] of texts) {
    const formatted = masked(
      await format(text, { parser: "babel-ts" }),
    ).trimEnd();
    paragraphs.push(formatted === key ? [key] : [key, formatted]);
  }
  writeSettled(paragraphs);
}

const masked = (text) => text.replace(/\d/g, "0");

/** Something shorter than three lines is quick to format, and might also be the author's, in any position. */
const isRuntime = (text) =>
  text.split("\n").length > 2 &&
  !text.endsWith("\n") &&
  !OWN_CODE.test(text) &&
  !PROLOGUE.includes(text);

/** What an earlier build settled stays true, whatever has changed since. */
export function keepSettled() {
  if (!existsSync("dist/settled.js")) writeSettled([]);
}

function writeSettled(paragraphs) {
  writeFileSync(
    "dist/settled.js",
    `export const prettierVersion = "${version}";\nexport const paragraphs = ${JSON.stringify(paragraphs)};\n`,
  );
}

export async function fillCodeCache() {
  const { CachedLoader } = await import("../dist/code-cache.js");
  const loader = new CachedLoader(resolve("dist"));
  const folder = mkdtempSync(join(tmpdir(), "gen-parser-"));
  const [input, output] = ["grammar.y", "parser.ts"].map((name) =>
    join(folder, name),
  );
  const operators = `%left '+'\n%%\ns : s '+' s { $$ = $1 + $3; } ;`;
  try {
    for (const grammar of grammars.filter((_, index) => index % 4 === 0)) {
      writeFileSync(
        input,
        grammar.replace("%%", () => operators),
      );
      const status = await loader.generation().run([input, "-o", output]);
      if (status !== 0) throw new Error("the warm-up run failed");
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  loader.save();
}
