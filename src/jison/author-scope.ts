import { code, quote, type Fragment } from "../emit/template/fragment.js";
import type { Linker } from "../emit/template/linker.js";
import { lexerActions, ruleActions, type CodeWriter } from "./actions.js";
import { moduleShims } from "./commonjs.js";
import type { JisonGrammar } from "./read.js";
import { edited, type Snippet } from "./snippet.js";
import { strictEdits } from "./strict.js";
import { allSnippets, type UserCode } from "./user-code.js";

/** Where the code is to run: as written, in an ES module, or in one that a bundler will read. */
type Host = "script" | "module" | "bundle";

export function mentionedNames({ code, tree }: JisonGrammar): Set<string> {
  return new Set([
    ...allSnippets(code).flatMap(({ mentions }) =>
      mentions.map(({ node }) => node.name),
    ),
    ...tree.parameters.map(({ name }) => name),
  ]);
}

/**
 * The body of the function that holds all of the author's code, and returns a parser. Its scopes,
 * its variables and the order in which its parts run are those of Jison's own modules, since code
 * blocks read and replace `parser`, `Parser` and `lexer`.
 */
export function authorScope(
  jison: JisonGrammar,
  tokens: ReadonlyMap<string, number>,
  linker: Linker,
  host: Host,
  lexerCode: string | undefined,
): Fragment {
  const isModule = host !== "script";
  const mentioned = mentionedNames(jison);
  const fresh = (name: string): string => {
    while (mentioned.has(name)) name += "_";
    return name;
  };
  const assignable = (): string => linker.use("assignable");
  const writer: CodeWriter = {
    fresh,
    write(snippet, edits = [], owner) {
      const repairs = isModule
        ? strictEdits(snippet, { fresh, assignable })
        : [];
      return edited(snippet, [...edits, ...repairs], owner);
    },
  };
  const blocks = (snippets: readonly Snippet[]): Fragment =>
    snippets.map((snippet) => [writer.write(snippet), "\n;\n"]);
  const options = jison.lexer?.options.map(
    (option) => `${quote(option)}: true`,
  );
  const lexer =
    lexerCode ??
    (options &&
      code`var lexer = (function () {
var lexer = ${linker.use("createLexer")}({ ${options.join(", ")} }, ${lexerActions(jison, tokens, writer)});
${blocks(jison.code.lexerBlocks)}return lexer;
})();`);
  return code`${isModule ? moduleShims(jison, linker, fresh, host === "bundle") : ""}var parser = ${linker.use("createPrototype")}(${ruleActions(jison, writer)});

${blocks(jison.code.blocks)}${lexer ? [lexer, "\nparser.lexer = lexer;\n\n"] : ""}function Parser() {
this.yy = {};
}
Parser.prototype = parser;
parser.Parser = Parser;
return new Parser();
`;
}

/** Whether the driver must keep a stack of locations for the actions. */
export function readsLocations({
  ruleActions,
  rulePreamble,
}: UserCode): boolean {
  return (
    rulePreamble.length > 0 ||
    [...ruleActions.values()].some(
      ({ references, code }) =>
        references.some(({ kind }) => kind === "location") ||
        /_\$|\barguments\b|\bthis\b(?!\.\$)|\beval\b/.test(code.text),
    )
  );
}
