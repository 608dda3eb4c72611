/**
 * Prettier takes hundreds of times a text's size in memory, and formats each top-level statement
 * without regard to the others. So a long module is cut before functions, and formatted in pieces.
 * A cut inside a template, a comment or a block leaves a piece that does not parse.
 */

const PIECE_LENGTH = 100_000;
const BEFORE_FUNCTION = /(?<=\n\}\n)\n(?=(?:\/\/ .*\n)?function )/g;
/** A long type under `// prettier-ignore` is a piece by itself, which prettier would read only to give it back. */
const IGNORED_TYPE =
  /(?<=;\n)\n(\/\*\* .* \*\/\n\/\/ prettier-ignore\n(?:export )?type .*\n(?:[ }].*\n){20,})(?=\n)/;

export async function formatInPieces(
  code: string,
  format: (code: string) => Promise<string>,
): Promise<string> {
  // The pattern has a group, so every second part is such a type.
  const pieces = code
    .split(IGNORED_TYPE)
    .flatMap((part, index) =>
      index % 2 === 1
        ? { text: part, isIgnored: true }
        : piecesOf(part).map((text) => ({ text, isIgnored: false })),
    )
    .filter(({ text }) => text.trim() !== "");
  if (pieces.length <= 1) return format(code);
  const formatted: string[] = [];
  try {
    for (const { text, isIgnored } of pieces)
      formatted.push(isIgnored ? text : await format(text));
  } catch {
    return format(code);
  }
  const [lineEnd] = /\r?\n$|\r$/.exec(formatted[0]!) ?? ["\n"];
  return formatted
    .map((text, index) =>
      pieces[index]!.isIgnored ? text.replaceAll("\n", lineEnd) : text,
    )
    .join(lineEnd);
}

function piecesOf(code: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { index } of code.matchAll(BEFORE_FUNCTION)) {
    if (index - start < PIECE_LENGTH) continue;
    pieces.push(code.slice(start, index));
    start = index + 1;
  }
  return [...pieces, code.slice(start)];
}
