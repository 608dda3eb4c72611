// `parsePrefix`: a parse that takes the first token that does not fit for the end of the input.

import { readAheadInPrefix } from "./choices/prefix.js";
import { run } from "./driver/run.js";
import { parseError } from "./error.js";
import {
  CHOICES,
  FALLBACKS,
  FAULTS,
  INDENTS,
  MAKES_TOKENS,
  SPANS,
} from "./grammar.js";
import type { Machine } from "./machine.js";
import { fallBack } from "./source/read.js";
import {
  createSource,
  restore,
  resumeAt,
  save,
  type TokenSource,
} from "./source/source.js";
import { TEXT_INPUT } from "./source/text.js";
import { canEnd, moveOver, peek, valueOf } from "./source/trial.js";
import { END, FAULT } from "./tokens.js";

/** Gives the offset at which the last token that was taken ends. */
export function runPrefix(machine: Machine, offset: number): number {
  const { text } = machine;
  if (!Number.isInteger(offset) || offset < 0 || offset > text.length) {
    throw new RangeError(`the offset ${offset} is not in the text`);
  }
  const source = createSource(machine, TEXT_INPUT);
  resumeAt(source, offset);
  // Blanks in the middle of a line are no indentation.
  if (INDENTS && offset > 0)
    source.lineStart = /[\r\n]/.test(text[offset - 1]!) ? offset : -1;
  if (SPANS) machine.starts[0] = machine.ends[0] = offset;
  if (CHOICES) source.readAhead = readAheadInPrefix;
  let end = offset;
  run(machine, source, () => {
    const token = readOrEnd(source);
    if (token > END && source.end > source.start) end = source.end;
    return token;
  });
  return end;
}

/** The token that does not fit is only looked at, so neither its action nor that of skipped text runs. */
function readOrEnd(source: TokenSource): number {
  const { machine, probe, scanner } = source;
  const here = probe.here();
  const place = save(source);
  let next = peek(source, save(place), here);
  if (next.token < END || !probe.take(here, next.token)) {
    restore(source, place);
    source.start = source.end = place.position;
    if (probe.shift(here, END)) return END;
    // The lexer may have lines and blocks to close, which it does if the text is cut short.
    scanner.text = machine.text.slice(0, place.position);
    if (!MAKES_TOKENS || !canEnd(source, place, here))
      scanner.text = machine.text;
    next = peek(source, place, here);
  }
  const { token, start, end } = next;
  if (FAULTS && token === FAULT)
    throw parseError(machine, source.fault, start, end);
  moveOver(source, next);
  source.value = token > END ? valueOf(source, next) : undefined;
  return FALLBACKS ? fallBack(source, token) : token;
}
