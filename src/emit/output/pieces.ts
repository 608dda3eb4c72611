/**
 * Prettier takes hundreds of times a text's size in memory, and formats each top-level statement
 * without regard to the others. So a long module is cut before functions, and formatted in pieces.
 * A cut inside a template, a comment or a block leaves a piece that does not parse.
 */

const PIECE_LENGTH = 100_000;
const BEFORE_FUNCTION = /(?<=\n\}\n)\n(?=(?:\/\/ .*\n)?function )/g;

export async function formatInPieces(
  code: string,
  format: (code: string) => Promise<string>,
): Promise<string> {
  const pieces = piecesOf(code);
  if (pieces.length === 1) return format(code);
  const formatted: string[] = [];
  try {
    for (const piece of pieces) formatted.push(await format(piece));
  } catch {
    return format(code);
  }
  const [lineEnd] = /\r?\n$|\r$/.exec(formatted[0]!) ?? ["\n"];
  return formatted.join(lineEnd);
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
