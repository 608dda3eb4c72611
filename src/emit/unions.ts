/**
 * Prettier gives each member of a long union a line of its own, so the types of a large grammar would
 * fill thousands of lines. Those are laid out here, with full lines, and prettier is told to leave them.
 */

const WIDTH = 80;

/** The comment of a declaration, with prettier's directive after it if the declaration `isLaidOut`. */
export function typeComment(text: string, isLaidOut: boolean): string {
  return `/** ${text} */${isLaidOut ? "\n// prettier-ignore" : ""}`;
}

/** The members of a union, as many to a line as fit. Each line starts with a line break. */
export function filledUnion(
  members: readonly string[],
  indent: string,
): string {
  const lines: string[] = [];
  for (const member of members) {
    const longer = `${lines.at(-1)} | ${member}`;
    if (lines.length > 0 && longer.length <= WIDTH)
      lines[lines.length - 1] = longer;
    else lines.push(`${indent}| ${member}`);
  }
  return lines.map((line) => `\n${line}`).join("");
}
