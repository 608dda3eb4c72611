import type { Node, ReturnStatement } from "@babel/types";
import { warning, type Problem } from "../diagnostics/problem.js";
import { nearestName } from "../diagnostics/suggest.js";
import { walk } from "../emit/code-parser.js";
import type { JisonGrammar } from "./read.js";
import { spanOf, textOf, type Snippet } from "./snippet.js";
import { allSnippets, type UserCode } from "./user-code.js";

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
export function stringsInLexer(code: UserCode): Set<string> {
  const strings = new Set<string>();
  const lexerCode = allSnippets({
    ...code,
    blocks: [],
    ruleActions: new Map(),
  });
  for (const snippet of lexerCode) {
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
  const { grammar, names, productions, code, tree } = jison;
  const strings = stringsInLexer(code);
  const computed = computedTokens(jison);
  const rules = tree.rules.map(({ name }) => name.name);
  const used = new Set(
    productions.flatMap(({ rhs }) => rhs.map(({ name }) => name)),
  );
  const unused = [...strings].filter((name) => !used.has(name));
  const problems: Problem[] = [];
  for (let token = 2; token < grammar.terminalCount; token++) {
    const name = names[token];
    if (!name || !used.has(name) || strings.has(name)) continue;
    if (computed === "characters" && name.length === 1) continue;
    const { name: spelling, span } = grammar.symbols[token]!;
    const isCertain = computed !== "anything";
    const mayBeRule = spelling === name && !tree.declaredTokens.has(name);
    const mayBeSlip = problems.length < MOST_SUGGESTIONS;
    const rule = mayBeRule && mayBeSlip ? nearestName(name, rules) : undefined;
    if (!isCertain && (!rule || name === name.toUpperCase())) continue;
    const near = rule ?? (mayBeSlip ? nearestName(name, unused) : undefined);
    const message = isCertain
      ? `\`${spelling}\` has no rules, and the lexer never returns it`
      : `\`${spelling}\` has no rules, so it is taken for a token`;
    problems.push(warning(span, message, near && `did you mean \`${near}\`?`));
  }
  return problems;
}

/** Each suggestion looks at every name. */
const MOST_SUGGESTIONS = 200;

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
