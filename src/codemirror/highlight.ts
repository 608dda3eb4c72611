/** Which highlighting tag a leaf gets: the one that the author chose, or else a guess. */
import { type Tag, tags } from "@lezer/highlight";
import type { Node } from "./module.js";

/** `null` is the choice to leave something plain. */
export type Style = Tag | readonly Tag[] | null;

/** By type, by `rule.label` or by `*.label`. */
export type Styles = ReadonlyMap<string, Style | undefined>;

/** `inherited` is the style of the nearest rule around the leaf that has one. */
export function styleOf(
  leaf: Node,
  styles: Styles,
  inherited: Style | undefined,
): Style {
  if (leaf.trivia) {
    const own = styles.get(leaf.type);
    return own === undefined ? guessSkipped(leaf.text) : own;
  }
  // Of the nodes that span just this token, the outermost that has a style wins, since it says most about
  // the token's role.
  let style = inherited;
  for (
    let node: Node | undefined = leaf;
    node?.start === leaf.start && node.end === leaf.end;
    node = node.parent
  ) {
    for (const name of namesOf(node)) {
      const chosen = styles.get(name);
      if (chosen !== undefined) style = chosen;
    }
  }
  return style === undefined ? guessToken(leaf) : style;
}

/** The most specific name is last. */
function namesOf({ type, labels, parent }: Node): string[] {
  return [
    type,
    ...labels.map((label) => `*.${label}`),
    ...labels.map((label) => `${parent!.type}.${label}`),
  ];
}

/** Some languages skip commas, or a backslash at the end of a line. Those are no comments. */
function guessSkipped(text: string): Style {
  return /^[\s,\\]*$/.test(text) ? null : tags.comment;
}

/** By the words in a token's name, such as those of `BLOCK_STRING` or `intLiteral`. The first that fits counts. */
const BY_NAME: readonly (readonly [RegExp, Tag])[] = [
  [/\bcomment\b/, tags.comment],
  [/\bregexp?\b/, tags.regexp],
  [/\b(str|string|char|template)\b/, tags.string],
  [/\b(num|number|int|integer|float|real|decimal)\b/, tags.number],
  [/\b(bool|boolean)\b/, tags.bool],
  [/\b(keyword|kw)\b/, tags.keyword],
  [/\b(id|ident|identifier|name|word|key|var|variable)\b/, tags.variableName],
  [/\b(text|content)\b/, tags.content],
];

function guessToken({ type, text, isLiteral }: Node): Style {
  if (type === "$unmatched") return tags.invalid;
  if (isLiteral) return guessLiteral(text);
  const words = type
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ")
    .toLowerCase();
  const named = BY_NAME.find(([pattern]) => pattern.test(words));
  if (named) return named[1];
  if (/^[-+]?\.?\d/.test(text)) return tags.number;
  if (/^\w*["'`]/.test(text)) return tags.string;
  // A pattern may stand for a keyword or an operator, as in `%token SELECT /select/i`.
  const isFixed = words === text.toLowerCase() || !/[\p{L}\d]/u.test(text);
  return isFixed ? guessLiteral(text) : null;
}

function guessLiteral(text: string): Style {
  if (/^(true|false)$/i.test(text)) return tags.bool;
  if (/^(null|nil|none)$/i.test(text)) return tags.null;
  if (/\p{L}/u.test(text)) return tags.keyword;
  if (/^["'`]+$/.test(text)) return tags.string;
  if (/[()[\]{}]/.test(text)) return tags.bracket;
  if (/^[,;:.]$/.test(text)) return tags.separator;
  return text.trim() ? tags.operator : null;
}
