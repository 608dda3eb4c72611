import { readFileSync } from "node:fs";

export const fixture = (name) =>
  readFileSync(`fixtures/${name}/${name}.y`, "utf8");

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** What two errors must share to be the same error. */
export function factsOf(error) {
  const { start, end, line, column, found, expected, reason, excerpt } = error;
  return { start, end, line, column, found, expected, reason, excerpt };
}

/** The value of a parse, or the facts of its error. */
export function outcomeOf(parse) {
  try {
    return { value: parse() };
  } catch (error) {
    if (error.name !== "ParseError") throw error;
    return { error: factsOf(error) };
  }
}

/** `(rule child child)`, with tokens as their text. */
export function sketch(tree) {
  if (!tree.children) return tree.inserted ? `+${tree.text}` : tree.text;
  return `(${[tree.type, ...tree.children.map(sketch)].join(" ")})`;
}
