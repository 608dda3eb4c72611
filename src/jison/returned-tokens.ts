import type { Node, ReturnStatement } from "@babel/types";
import { append } from "../collections/maps.js";
import { warning, type Problem } from "../diagnostics/problem.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { walk } from "../emit/code-parser.js";
import type { JisonGrammar } from "./read.js";
import { spanOf, textOf, type Snippet } from "./snippet.js";
import type { JisonTree, Word } from "./tree.js";
import type { UserCode } from "./user-code.js";

/** The `return` statements of an action itself, not of functions inside it. */
export function returnsOf({ statements }: Snippet): ReturnStatement[] {
  const returns: ReturnStatement[] = [];
  walk(statements, (node) => {
    if (node.type === "ReturnStatement") returns.push(node);
    return !("params" in node);
  });
  return returns;
}

/** Every string in the lexer's code, both as written between its quotes and as its value. */
function stringsInLexer(code: UserCode): Set<string> {
  const strings = new Set<string>();
  const { lexerBlocks, lexerPreamble, lexerActions } = code;
  for (const snippet of [...lexerBlocks, ...lexerPreamble, ...lexerActions]) {
    walk(snippet.statements, (node) => {
      if (node.type !== "StringLiteral") return;
      strings.add(node.value);
      strings.add(textOf(snippet, spanOf(snippet, node)).slice(1, -1));
    });
  }
  return strings;
}

/**
 * Tokens need no declaration, so a misspelt name is a token that never comes. Where the lexer
 * computes what it returns, or there is none, only a name close to that of a rule is suspect.
 */
export function unreturnedTokens(jison: JisonGrammar): Problem[] {
  const { productions, code, tree } = jison;
  const strings = stringsInLexer(code);
  const computed = computedTokens(jison);
  const isCertain = computed !== "anything";
  const seen = new Set([
    "$end",
    "error",
    ...productions.map(({ lhs }) => lhs.name),
  ]);
  const byRule = new Map<string, Word[]>();
  for (const { lhs, rhs } of productions) {
    for (const use of rhs) {
      const isCharacter = computed === "characters" && use.name.length === 1;
      const isKnown =
        seen.has(use.name) || strings.has(use.name) || isCharacter;
      seen.add(use.name);
      if (isKnown || (!isCertain && !looksLikeRule(use, tree))) continue;
      append(byRule, lhs.name, use);
    }
  }
  const candidates = [
    ...tree.rules.map(({ name }) => name.name),
    ...[...strings].filter((name) => isCertain && !seen.has(name)),
  ];
  return [...byRule.values()].flatMap((words, index) => {
    if (isCertain && words.length > MOST_APART) return manyUnreturned(words);
    return words.flatMap(({ name, spelling, span }) => {
      const hint =
        index < MOST_SUGGESTIONS ? didYouMean(name, candidates) : undefined;
      const cause = isCertain
        ? "and the lexer never returns it"
        : "so it is taken for a token";
      const message = `\`${spelling}\` has no rules, ${cause}`;
      return isCertain || hint ? warning(span, message, hint) : [];
    });
  });
}

/** More unreturned tokens than this in one rule are taken for a list of keywords, and share one warning. */
const MOST_APART = 4;
/** A suggestion is compared with every name, so only this many rules get any. */
const MOST_SUGGESTIONS = 200;

function looksLikeRule({ name, spelling }: Word, tree: JisonTree): boolean {
  return (
    spelling === name && /[a-z]/.test(name) && !tree.declaredTokens.has(name)
  );
}

function manyUnreturned(words: readonly Word[]): Problem {
  const names = words.map(({ spelling }) => spelling).join(" ");
  const message = `the lexer never returns \`${words[0]!.spelling}\`, nor ${words.length - 1} more tokens of this rule`;
  const details = names.replace(/(.{60}\S*) /g, "$1\n");
  return { ...warning(words[0]!.span, message), details };
}

/** What the lexer may return other than strings written in it. */
function computedTokens({
  lexer,
  code,
}: JisonGrammar): "nothing" | "characters" | "anything" {
  if (!lexer) return "anything";
  let computed: "nothing" | "characters" = "nothing";
  for (const [rule, action] of code.lexerActions.entries()) {
    for (const { argument } of returnsOf(action)) {
      if (!argument || isWritten(argument)) continue;
      const isText =
        argument.type === "Identifier" && argument.name === "yytext";
      if (!isText || !lexer.rules[rule]!.opening.isOneCharacter)
        return "anything";
      computed = "characters";
    }
  }
  return computed;
}

function isWritten(node: Node): boolean {
  if (node.type !== "ConditionalExpression")
    return node.type === "StringLiteral";
  return [node.consequent, node.alternate].every(
    ({ type }) => type === "StringLiteral",
  );
}
