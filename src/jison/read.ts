import { lexerFileOf, type Sources } from "../diagnostics/diagnostic.js";
import { checkLimit, type Limits } from "../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
  type SourceFile,
  wholeFile,
} from "../diagnostics/problem.js";
import type { Grammar } from "../grammar/grammar.js";
import { validateGrammar } from "../grammar/validate.js";
import { attempt } from "./cursor.js";
import { isObjectText } from "./dialect.js";
import { readGrammarTree } from "./grammar-reader.js";
import { readLexerTree } from "./lexer-reader.js";
import { lowerProductions, type Lowered } from "./lower.js";
import { readObjectTree } from "./object-reader.js";
import { compileLexer, type JisonLexer } from "./patterns.js";
import { expandRules, type Production } from "./productions.js";
import { unreturnedTokens } from "./returned-tokens.js";
import type { JisonTree } from "./tree.js";
import { parseUserCode, type UserCode } from "./user-code.js";

/** A grammar in Jison's dialect: the usual `Grammar`, and what only `emitJison` needs. */
export interface JisonGrammar extends Lowered {
  readonly tree: JisonTree;
  readonly productions: readonly Production[];
  readonly lexer?: JisonLexer;
  readonly code: UserCode;
}

/**
 * Reads and checks a grammar, its lexer and all of their code. A lexer file takes the place of a
 * `%lex` block. Only what keeps a parser from being made is an error.
 */
export function readJison(
  sources: Sources,
  limits: Limits,
): { jison?: JisonGrammar; problems: Problem[] } {
  const problems: Problem[] = [];
  const tree = readTree(sources, limits, problems);
  if (!tree) return { problems };
  const isIncomplete = hasErrors(problems);
  const written =
    tree.lexer &&
    ("file" in tree.lexer
      ? readLexerTree(tree.lexer, limits, problems)
      : tree.lexer);
  const lexer = written && compileLexer(written, limits, problems);
  const productions = productionsOf(tree);
  const code = parseUserCode(tree, productions, lexer, problems);
  if (isIncomplete) return { problems };
  const lowered = lowerProductions(
    tree,
    productions,
    (production) => code.ruleActions.get(production)?.references ?? [],
    problems,
  );
  if (!lowered) return { problems };
  const jison = { ...lowered, tree, productions, lexer, code };
  const unreturned = hasErrors(problems) ? [] : unreturnedTokens(jison);
  return {
    jison,
    problems: [...problems, ...unreturned, ...validate(lowered.grammar)],
  };
}

/** The rules alone, with no code parsed: enough to build tables for an edited copy of a grammar. */
export function readJisonGrammar(
  sources: Sources,
  limits: Limits,
): Grammar | undefined {
  // The edits that fix a conflict are written in the grammar language, so none suits JSON.
  if (isObjectText(sources.text)) return undefined;
  const problems: Problem[] = [];
  const tree = readTree(sources, limits, problems);
  if (!tree || hasErrors(problems)) return undefined;
  const productions = productionsOf(tree);
  return lowerProductions(tree, productions, () => [], problems)?.grammar;
}

/** Reads the grammar language or JSON, whichever the file is in. Returns nothing if the reader gave up. */
export function readEitherForm(
  file: SourceFile,
  limits: Limits,
  problems: Problem[],
): JisonTree | undefined {
  const read = isObjectText(file.text) ? readObjectTree : readGrammarTree;
  let tree: JisonTree | undefined;
  attempt(problems, () => (tree = read(file, limits, problems)));
  return tree;
}

function readTree(
  sources: Sources,
  limits: Limits,
  problems: Problem[],
): JisonTree | undefined {
  const { text, lexerText } = sources;
  const start = { file: sources, start: 0, end: 0 };
  const size = text.length + (lexerText?.length ?? 0);
  checkLimit(size, "grammarSize", limits, start, "the grammar is too long");
  const tree = readEitherForm(sources, limits, problems);
  const lexerFile = lexerFileOf(sources);
  if (tree && lexerFile) tree.lexer = wholeFile(lexerFile);
  if (!tree || hasErrors(problems)) return tree;
  if (tree.rules.some(({ alternatives }) => alternatives.length > 0))
    return tree;
  const hint = isObjectText(text)
    ? undefined
    : "write `%%`, and after it rules such as `start : 'a' ;`";
  problems.push(error(start, "the grammar has no rules", hint));
  return undefined;
}

function productionsOf(tree: JisonTree): Production[] {
  const { file, start, end } =
    tree.lexer && "file" in tree.lexer ? tree.lexer : NO_SPAN;
  const lexer = file.text.slice(start, end);
  const isReturned = (name: string): boolean =>
    lexer.includes(`return '${name}'`) || lexer.includes(`return "${name}"`);
  return expandRules(tree, isReturned);
}

/** Jison builds a grammar with a cycle, or with rules of no use, so those are only warnings. */
function validate(grammar: Grammar): Problem[] {
  const isEmpty = !grammar.rules[0]!.useful;
  return validateGrammar(grammar).map((problem) =>
    isEmpty ? problem : { ...problem, severity: "warning" },
  );
}
