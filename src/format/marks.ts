/**
 * Finds the pieces at which the layout does something: those that start a declaration, a rule or an
 * alternative, those that end a rule or a block, and final actions. Others just follow on.
 */
import type { GrammarTree, RuleGroup } from "../syntax/tree.js";
import type { Piece } from "./pieces.js";

type Mark =
  /** It starts a line at the left margin, or at the margin of its `%mode` block. */
  | "statement"
  | "open block"
  | "close block"
  | "rule"
  /** The `:` or `|` in front of an alternative. */
  | "alternative"
  | "final action"
  | "end of rule";

export interface Marked extends Piece {
  readonly mark?: Mark;
}

/** Each rule comes out with exactly one `;`. */
export function markPieces(
  pieces: readonly Piece[],
  { declarations, rules }: GrammarTree,
): Marked[] {
  const starts = new Set(declarations.map(({ span }) => span.start));
  const ruleAt = new Map(rules.map((rule) => [rule.span.start, rule]));
  const marked: Marked[] = [];
  let isInBlock = false;
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at]!;
    const rule = ruleAt.get(piece.start);
    if (rule) {
      let end = at;
      while ((pieces[end]?.start ?? Infinity) < rule.span.end) end++;
      // A comment at the end of the last line stays there, and the `;` comes after it.
      const isClosed = pieces[end - 1]!.kind === ";";
      while (
        !isClosed &&
        pieces[end]?.kind === "comment" &&
        !pieces[end]!.breaks
      )
        end++;
      for (const part of markRule(pieces.slice(at, end), rule))
        marked.push(part);
      at = end - 1;
    } else if (piece.kind === "{" || piece.kind === "}") {
      isInBlock = piece.kind === "{";
      marked.push({ ...piece, mark: isInBlock ? "open block" : "close block" });
    } else {
      const isStatement =
        starts.has(piece.start) ||
        piece.kind === "%%" ||
        (isInBlock && IN_BLOCK.test(piece.text));
      marked.push(isStatement ? { ...piece, mark: "statement" } : piece);
    }
  }
  return marked;
}

const IN_BLOCK = /^%(?:token|skip|literals|unclosed)$/;

const SEMICOLON: Marked = {
  kind: ";",
  start: -1,
  text: ";",
  breaks: 1,
  touches: false,
  mark: "end of rule",
};

function markRule(pieces: readonly Piece[], rule: RuleGroup): Marked[] {
  const actions = new Set(
    rule.alternatives.map(({ action }) => action && action.span.start - 1),
  );
  const marked: Marked[] = [];
  let depth = 0;
  for (const [index, piece] of pieces.entries()) {
    const { kind, start } = piece;
    if (kind === "(") depth++;
    if (kind === ")") depth--;
    if (kind === ";") continue;
    // Early yacc's `= { … }` and a typed action keep their two parts together.
    const isFinal =
      actions.has(start) && !/^(?:=|tag)$/.test(pieces[index - 1]!.kind);
    if (index === 0) marked.push({ ...piece, mark: "rule" });
    else if (depth === 0 && (kind === ":" || kind === "|"))
      marked.push({ ...piece, mark: "alternative" });
    else if (isFinal) marked.push({ ...piece, mark: "final action" });
    else if (kind === "(" && !marked.some(({ kind }) => kind === ":"))
      marked.push({ ...piece, touches: true });
    else marked.push(piece);
  }
  return [...marked, SEMICOLON];
}
