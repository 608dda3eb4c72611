import { walk } from "../emit/code-parser.js";
import { code, quote, type Fragment } from "../emit/template/fragment.js";
import type { Linker } from "../emit/template/linker.js";
import {
  LEXER_MEMBERS,
  LEXER_PARAMETERS,
  lexerActions,
  RULE_PARAMETERS,
  ruleActions,
  type CodeWriter,
} from "./actions.js";
import type { JisonGrammar } from "./read.js";
import type { Mention } from "./scopes.js";
import {
  edited,
  freeMentions,
  spanOf,
  textOf,
  type Snippet,
} from "./snippet.js";
import { strictEdits, strictName } from "./strict.js";
import { allSnippets, type UserCode } from "./user-code.js";

/** What stands for CommonJS's variables in an ES module. Only Node can supply most of them. */
const COMMONJS = new Map([
  [
    "require",
    'globalThis.process?.getBuiltinModule?.("module").createRequire(import.meta.url)',
  ],
  ["__filename", "import.meta.filename"],
  ["__dirname", "import.meta.dirname"],
]);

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
  isModule: boolean,
): Fragment {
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
    options &&
    code`var lexer = (function () {
var lexer = ${linker.use("createLexer")}({ ${options.join(", ")} }, ${lexerActions(jison, tokens, writer)});
${blocks(jison.code.lexerBlocks)}return lexer;
})();
parser.lexer = lexer;

`;
  return code`${isModule ? moduleShims(jison, linker, fresh) : ""}var parser = ${linker.use("createPrototype")}(${ruleActions(jison, writer)});

${blocks(jison.code.blocks)}${lexer ?? ""}function Parser() {
this.yy = {};
}
Parser.prototype = parser;
parser.Parser = Parser;
return new Parser();
`;
}

/** What sloppy CommonJS has and a module lacks: its variables, and globals made by assignment. */
function moduleShims(
  jison: JisonGrammar,
  linker: Linker,
  fresh: (name: string) => string,
): string {
  const globals = globalMentions(jison);
  const names = new Set(globals.map(({ node }) => node.name));
  const supplied = new Map([...COMMONJS].filter(([name]) => names.has(name)));
  if (names.has("module") || names.has("exports")) {
    supplied.set("module", linker.use("commonJsModule"));
    supplied.set("exports", "module.exports");
  }
  const assigned = globals
    .filter(({ node, role }) => role === "assigned" && !supplied.has(node.name))
    .map(({ node }) => quote(strictName(node.name, fresh)));
  const lines = [...supplied].map(
    ([name, value]) => `var ${name} = ${value};\n`,
  );
  if (assigned.length > 0) {
    lines.push(
      `${linker.use("declareGlobals")}([${[...new Set(assigned)].sort().join(", ")}]);\n`,
    );
  }
  return lines.join("");
}

/** The mentions of variables that no scope around them declares. */
function globalMentions({ code, lexer, tree }: JisonGrammar): Mention[] {
  const declaredBy = (snippets: readonly Snippet[]): string[] =>
    snippets.flatMap(({ hoisted, lexical }) => [...hoisted, ...lexical]);
  const hoistedFrom = (snippets: readonly Snippet[]): string[] =>
    snippets.flatMap(({ hoisted }) => [...hoisted]);
  const outside = (
    snippets: readonly Snippet[],
    names: string[],
  ): Mention[] => {
    const declared = new Set(names);
    return snippets
      .flatMap(freeMentions)
      .filter(({ node }) => !declared.has(node.name));
  };
  const outer = [
    "parser",
    "Parser",
    ...(lexer ? ["lexer"] : []),
    ...declaredBy(code.blocks),
  ];
  const inLexer = [...outer, ...declaredBy(code.lexerBlocks)];
  const actions = [...code.ruleActions.values()];
  const references = new Set(
    actions.flatMap((a) => a.references.map((r) => r.mention)),
  );
  const parameters = [
    ...RULE_PARAMETERS,
    ...tree.parameters.map(({ name }) => name),
  ];
  return [
    ...outside(code.blocks, outer),
    ...outside(code.lexerBlocks, inLexer),
    ...outside(actions, [...outer, ...parameters, ...hoistedFrom(actions)]),
    ...outside(
      [...code.preamble, ...code.lexerActions],
      [...inLexer, ...LEXER_PARAMETERS, ...LEXER_MEMBERS, "YYSTATE"].concat(
        declaredBy(code.preamble),
        hoistedFrom(code.lexerActions),
      ),
    ),
  ].filter((mention) => !references.has(mention));
}

/** The names that code blocks export by `exports.name = …` or `module.exports.name = …`. */
export function exportedNames({ blocks, lexerBlocks }: UserCode): string[] {
  const names = new Set<string>();
  for (const snippet of [...blocks, ...lexerBlocks]) {
    walk(snippet.statements, (node) => {
      if (node.type !== "AssignmentExpression") return;
      const target = textOf(snippet, spanOf(snippet, node.left));
      const name = /^(?:module\.)?exports\.([a-zA-Z_$][\w$]*)$/.exec(
        target,
      )?.[1];
      if (name && !/^(?:parser|Parser|parse|default)$/.test(name))
        names.add(name);
    });
  }
  return [...names].sort();
}

/** Whether the driver must keep a stack of locations for the actions. */
export function readsLocations({ ruleActions }: UserCode): boolean {
  return [...ruleActions.values()].some(
    ({ references, code }) =>
      references.some(({ kind }) => kind === "location") ||
      /_\$|\barguments\b|\bthis\b(?!\.\$)|\beval\b/.test(code.text),
  );
}
