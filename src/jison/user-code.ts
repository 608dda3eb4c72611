import type { Problem } from "../diagnostics/problem.js";
import type { Code } from "../grammar/semantics.js";
import type { JisonLexer } from "./patterns.js";
import type { Production } from "./productions.js";
import { parseRuleAction, type ParsedAction } from "./references.js";
import { parseAction, parseBlock, type Snippet } from "./snippet.js";
import type { JisonTree } from "./tree.js";

/** All of the author's code, parsed, by the scope that it runs in. */
export interface UserCode {
  /** The grammar's code blocks. Their scope encloses all the others. */
  readonly blocks: readonly Snippet[];
  /** Code that shares a function with the rules' actions. */
  readonly rulePreamble: readonly Snippet[];
  readonly ruleActions: ReadonlyMap<Production, ParsedAction>;
  /** What follows the lexer's rules. Its scope encloses the lexer's actions. */
  readonly lexerBlocks: readonly Snippet[];
  /** The lexer's `%{ %}` blocks, which share a function with its actions. */
  readonly lexerPreamble: readonly Snippet[];
  /** By lexer rule. The last rule of flex mode has none. */
  readonly lexerActions: readonly Snippet[];
}

export function parseUserCode(
  tree: JisonTree,
  productions: readonly Production[],
  lexer: JisonLexer | undefined,
  problems: Problem[],
): UserCode {
  const parseAll = (blocks: readonly (Code | undefined)[]): Snippet[] =>
    blocks.flatMap((code) =>
      code?.text.trim() ? parseBlock(code, problems) : [],
    );
  const ruleActions = new Map<Production, ParsedAction>();
  for (const production of productions) {
    const { action } = production;
    if (action) ruleActions.set(production, parseRuleAction(action, problems));
  }
  return {
    blocks: parseAll([...tree.prologue, tree.epilogue]),
    rulePreamble: parseAll(tree.preamble),
    ruleActions,
    lexerBlocks: parseAll([lexer?.epilogue]),
    lexerPreamble: parseAll(lexer?.preamble ?? []),
    lexerActions: (lexer?.rules ?? []).flatMap(({ action }) =>
      action ? parseAction(action, problems) : [],
    ),
  };
}

export function allSnippets({ ruleActions, ...lists }: UserCode): Snippet[] {
  return [...Object.values(lists).flat(), ...ruleActions.values()];
}
