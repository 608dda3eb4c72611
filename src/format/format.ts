/**
 * Lays a grammar out. The formatter moves the scanner's lexemes and the comments about, and asks the
 * tree only where declarations, rules and actions start, so it needs no case for each directive.
 */
import { type Options, resolveConfig } from "prettier";
import { groupBy } from "../collections/maps.js";
import type { Sources } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
  type SourceFile,
} from "../diagnostics/problem.js";
import { ConfigurationError } from "../emit/output/configuration-error.js";
import { isJison } from "../jison/dialect.js";
import { attempt } from "../pipeline/problems.js";
import { showsTypeScript } from "../syntax/language.js";
import { readGrammar } from "../syntax/read.js";
import type { Code, GrammarTree } from "../syntax/tree.js";
import { codeSites } from "../syntax/visit.js";
import { formatAction } from "./actions.js";
import { layOut } from "./layout.js";
import { linesOf } from "./lines.js";
import { markPieces } from "./marks.js";
import { piecesOf } from "./pieces.js";

/** There is either a text, or the errors that keep the grammar from being read. */
export async function formatGrammar(
  sources: Sources,
  limits: Limits = DEFAULT_LIMITS,
): Promise<{ text?: string; problems: Problem[] }> {
  if (isJison(sources)) {
    const message = "a grammar in Jison's dialect cannot be formatted";
    return { problems: [error(NO_SPAN, message)] };
  }
  const found: Problem[] = [];
  const read = attempt(found, () => readGrammar(sources, limits));
  const problems = [...found, ...(read?.problems ?? [])];
  if (hasErrors(problems))
    return { problems: problems.filter((one) => one.severity === "error") };

  const { fileName, text } = sources;
  const [lineEnd] = /\r\n?|\n/.exec(text) ?? ["\n"];
  const file = { fileName, text: text.replace(/\r\n?/g, "\n") };
  const tree = file.text === text ? read!.tree : readGrammar(file, limits).tree;
  const formatted = await formatTree(file, tree);
  const mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  return { text: mark + formatted.replaceAll("\n", lineEnd), problems: [] };
}

async function formatTree(
  file: SourceFile,
  tree: GrammarTree,
): Promise<string> {
  const actions = actionsToFormat(tree);
  const style = actions.size > 0 ? await styleOf(file.fileName) : {};
  const lines = linesOf(markPieces(piecesOf(file), tree));
  return layOut(lines, async ({ start, text }, indent) => {
    const code = actions.get(start);
    return (code && (await formatAction(code, indent, style))) ?? text;
  });
}

/**
 * The actions to give to prettier, by the offset of their brace. A C grammar has none, since prettier
 * would spoil code such as `$$ = 'a';`.
 */
function actionsToFormat(tree: GrammarTree): Map<number, Code> {
  if (tree.foreignSign || !showsTypeScript(tree)) return new Map();
  const actions = codeSites(tree).filter(({ role }) => role === "action");
  // Groups that are spelled alike are one rule, so respelling their actions could join two rules or
  // part them, and change the tables. Actions in groups are left alone if they have the same words.
  const alike = groupBy(actions, ({ alternatives, code }) =>
    alternatives.length > 1 ? code.text.replace(NUMBER_OR_SIGN, "") : code,
  );
  return new Map(
    [...alike.values()]
      .filter((sites) => sites.length === 1)
      .map(([site]) => [site!.code.span.start - 1, site!.code]),
  );
}

const NUMBER_OR_SIGN = /(?<![\w$@])\d[\w.]*|\W/g;

async function styleOf(fileName: string): Promise<Options> {
  try {
    const options = { editorconfig: true, useCache: false };
    const style = await resolveConfig(fileName, options);
    return { ...style, requirePragma: false, insertPragma: false };
  } catch (thrown) {
    const [cause] = String((thrown as Error).message).split("\n");
    throw new ConfigurationError(
      `prettier's configuration for ${fileName} cannot be read: ${cause}`,
    );
  }
}
