// Texts that are broken by one token, and whether a repair keeps what that token was no part of.
import { seeded } from "./seeded.js";

/**
 * Seeded edits that insert, delete or replace one token, with `gap` on each side of it. Each has the
 * `broken` text, the `text` that it came from, and the token's `start` and `end` there. An edit that
 * leaves the text valid is not counted.
 */
export function* breakings(texts, { parse, tokenize, ParseError }, gap) {
  const random = seeded(4);
  const pick = (items) => items[random(items.length)];
  for (;;) {
    const text = pick(texts);
    const tokens = [...tokenize(text)];
    const { start, end } = pick(tokens);
    const other = pick(tokens).text;
    const edit = pick([other + gap + text.slice(start, end), "", other]);
    const broken = [text.slice(0, start), edit, text.slice(end)].join(gap);
    try {
      parse(broken);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      yield { broken, text, start, end };
    }
  }
}

/**
 * Whether every statement, at any depth, that does not hold the edited token is in the repaired tree,
 * over the same text and with no token inserted. `trees` is a parser that was built with `--tree`.
 */
export function keepsUntouched(trees, types, { broken, text, start, end }) {
  const { value } = trees.parseTolerant(broken);
  if (!value) return false;
  const repaired = statementsIn(value, types);
  const keys = new Set(repaired.map((node) => keyOf(node, 0)));
  return statementsIn(trees.parse(text), types).every((node) => {
    if (node.start < end && node.end > start) return true;
    const shift = node.start < start ? 0 : broken.length - text.length;
    // A template's plain text is kept if it is still plain text, though more may have joined it.
    if (!isText(node)) return keys.has(keyOf(node, shift));
    return repaired.some(
      (other) =>
        isText(other) &&
        other.start <= node.start + shift &&
        other.end >= node.end + shift,
    );
  });
}

const isText = ({ children }) => children[0].type === "text";

function statementsIn(node, types, found = []) {
  if (types.includes(node.type)) found.push(node);
  for (const child of node.children ?? []) statementsIn(child, types, found);
  return found;
}

function keyOf(node, shift) {
  return `${node.type} ${node.start + shift} ${node.end + shift} ${tokenCount(node)}`;
}

function tokenCount({ children }) {
  return children?.reduce((sum, child) => sum + tokenCount(child), 0) ?? 1;
}
