import { printable } from "../diagnostics/frame.js";

/** Graphviz refuses a quoted string of over 16 KB, but joins several with `+`. */
const PIECE = /(?:\\.|&amp;|.){1,2000}/gsu;

/**
 * A Graphviz string that shows `lines` as they are, one under the other. Backslashes and
 * ampersands would otherwise start escapes such as `\N` and `&lt;`.
 */
export function dotLabel(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"),
  );
  return `"${escaped.join("\\n").match(PIECE)?.join('" + "') ?? ""}"`;
}
