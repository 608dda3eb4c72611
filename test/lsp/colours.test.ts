import { readdirSync, readFileSync } from "node:fs";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { readGrammar } from "../../src/syntax/read.js";
import { directiveNames } from "../../src/syntax/read-declarations.js";
import { codeSites } from "../../src/syntax/visit.js";

const manifest = JSON.parse(
  readFileSync("editors/vscode/package.json", "utf8"),
);
const [{ scopeName, path }] = manifest.contributes.grammars;
const FILES = {
  [scopeName]: `editors/vscode/${path}`,
  // This is the grammar that VS Code has for TypeScript.
  "source.ts": "node_modules/tm-grammars/grammars/typescript.json",
};

let grammar;
beforeAll(async () => {
  const wasm = readFileSync("node_modules/vscode-oniguruma/release/onig.wasm");
  await oniguruma.loadWASM(new Uint8Array(wasm).buffer);
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (name) => JSON.parse(readFileSync(FILES[name], "utf8")),
  });
  grammar = await registry.loadGrammar(scopeName);
});

/** For each character, its scopes with spaces between them. */
function scopesOf(text) {
  let stack = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return Array.from({ length: line.length + 1 }, (_, at) =>
      tokens.findLast(({ startIndex }) => startIndex <= at).scopes.join(" "),
    );
  });
}

const TEXT = `%{ import type { Node } from "./ast.js" %}
%token <Map<string, () => Node>> NUM "number" /({DIGITS}|[/{a}])+\\p{L}/iu { $$ = Number($text) }
%mode tag { %token '}' %pop %skip /\\s+/ }
%expect 12 // a comment with { and '
%%
expr
  : expr[left] '\\n' "if"i error { const x = { a: "}" }; $$ = @1.start + $left /* $9 */ }
  | list(NUM)*
  ;
list(X) : X ;
%%
export function after(): void {}`;

test.each([
  ["‸import", "keyword.control.import.ts"],
  ["‸%token <", "keyword.control.directive"],
  ["‸string,", "support.type.primitive.ts"],
  ["‸NUM ", "variable.other.constant.token"],
  ['"‸number', "string.quoted"],
  ["{‸DIGITS", "variable.other.pattern"],
  ["{‸a}", "constant.other.character-class.set.regexp"],
  [")‸+", "keyword.operator.quantifier.regexp"],
  ["/‸iu", "keyword.other.flag"],
  ["‸Number", "entity.name.function.ts"],
  ["%mode ‸tag", "entity.name.namespace"],
  ["‸%pop", "keyword.control.directive"],
  ["‸12", "constant.numeric"],
  ["with ‸{", "comment.line"],
  ["‸expr\n", "entity.name.function.rule"],
  [": ‸expr", "variable.other.symbol"],
  ["[‸left", "variable.parameter.label"],
  ["'‸\\n", "constant.character.escape"],
  ['"if"‸i', "string.quoted"],
  ["‸error", "support.constant"],
  ["‸const", "storage.type.ts"],
  ["‸@1", "variable.language.reference"],
  ["‸$left", "variable.language.reference"],
  ["‸$9", "comment.block.ts"],
  ["‸| list", "keyword.operator.gen-parser"],
  ["‸list(X)", "entity.name.function.rule"],
  ["‸after", "entity.name.function.ts"],
])("%j is %s", (marked, scope) => {
  const at = TEXT.indexOf(marked.replace("‸", "")) + marked.indexOf("‸");
  expect(scopesOf(TEXT)[at].split(" ").at(-1)).toContain(scope);
});

test("every directive is coloured, to its end", () => {
  for (const directive of directiveNames()) {
    const scopes = scopesOf(directive).slice(0, -1);
    expect([directive, ...new Set(scopes)]).toEqual([
      directive,
      "source.gen-parser keyword.control.directive.gen-parser",
    ]);
  }
});

test.each(
  readdirSync("fixtures", { recursive: true }).filter((name) =>
    name.endsWith(".y"),
  ),
)(
  "in %s, TypeScript's colours are just where the reader finds code",
  (name) => {
    const text = readFileSync(`fixtures/${name}`, "utf8");
    const isCode = new Uint8Array(text.length);
    for (const { code } of codeSites(
      readGrammar({ fileName: name, text }).tree,
    ))
      isCode.fill(1, code.span.start, code.span.end);
    const wrong = scopesOf(text).findIndex(
      (scopes, at) =>
        /\S/.test(text[at] ?? "") &&
        scopes.includes("meta.embedded") !== (isCode[at] === 1),
    );
    expect(wrong < 0 ? "" : text.slice(wrong, wrong + 80)).toBe("");
  },
);
