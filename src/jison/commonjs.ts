/** What code that was written for a sloppy CommonJS file needs in order to run in an ES module. */
import { isBuiltin } from "node:module";
import { walk } from "../emit/code-parser.js";
import { quote } from "../emit/template/fragment.js";
import type { Linker } from "../emit/template/linker.js";
import { LEXER_MEMBERS, LEXER_PARAMETERS, RULE_PARAMETERS } from "./actions.js";
import type { JisonGrammar } from "./read.js";
import type { Mention } from "../emit/scopes.js";
import { freeMentions, spanOf, textOf, type Snippet } from "./snippet.js";
import { strictName } from "./strict.js";
import { allSnippets, type UserCode } from "./user-code.js";

/** Outside Node this is undefined, as `require` would be. */
const NODE_REQUIRE =
  'globalThis.process?.getBuiltinModule?.("module").createRequire(import.meta.url)';

/**
 * Statements that declare the CommonJS variables that the code uses, and create the globals that it
 * assigns to. A bundler sees only imports, so for one each `require` is served from an `import`.
 */
export function moduleShims(
  jison: JisonGrammar,
  linker: Linker,
  fresh: (name: string) => string,
  isBundled: boolean,
): string {
  const globals = globalMentions(jison);
  const names = new Set(globals.map(({ node }) => node.name));
  if (names.has("module") || names.has("exports"))
    names.add("module").add("exports");
  const values = new Map([
    [
      "require",
      () => (isBundled ? importingRequire(jison.code, linker) : NODE_REQUIRE),
    ],
    ["__filename", () => "import.meta.filename"],
    ["__dirname", () => "import.meta.dirname"],
    ["module", () => linker.use("commonJsModule")],
    ["exports", () => "module.exports"],
  ]);
  const lines = [...values]
    .filter(([name]) => names.has(name))
    .map(([name, value]) => `var ${name} = ${value()};\n`);
  const assigned = globals
    .filter(({ node, role }) => role === "assigned" && !values.has(node.name))
    .map(({ node }) => quote(strictName(node.name, fresh)));
  if (assigned.length > 0) {
    const list = [...new Set(assigned)].sort().join(", ");
    lines.push(`${linker.use("declareGlobals")}([${list}]);\n`);
  }
  return lines.join("");
}

/**
 * A `require` that is backed by imports. Node's own modules are not imported, since the code requires them
 * only when it runs under Node.
 */
function importingRequire(code: UserCode, linker: Linker): string {
  const specifiers = new Set<string>();
  for (const { statements } of allSnippets(code)) {
    walk(statements, (node) => {
      if (node.type !== "CallExpression") return;
      const {
        callee,
        arguments: [first],
      } = node;
      if (callee.type !== "Identifier" || callee.name !== "require") return;
      if (first?.type !== "StringLiteral" || isBuiltin(first.value)) return;
      specifiers.add(first.value);
    });
  }
  const entries = [...specifiers].sort().map((specifier, index) => {
    const name = `required${index}`;
    linker.define(
      "imports",
      name,
      (own) => `import * as ${own} from ${quote(specifier)};`,
    );
    return `[${quote(specifier)}, ${linker.use(name)}]`;
  });
  return `${linker.use("requireAmong")}([${entries.join(", ")}])`;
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
    ...outside(
      [...code.rulePreamble, ...actions],
      [...outer, ...parameters].concat(
        declaredBy(code.rulePreamble),
        hoistedFrom(actions),
      ),
    ),
    ...outside(
      [...code.lexerPreamble, ...code.lexerActions],
      [...inLexer, ...LEXER_PARAMETERS, ...LEXER_MEMBERS, "YYSTATE"].concat(
        declaredBy(code.lexerPreamble),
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
