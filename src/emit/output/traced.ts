/**
 * Keeps track of where a module's text comes from while the text is rewritten. Each rewriting
 * step says which of its offsets stand for which old ones, and `retrace` carries the marks over.
 */
import { positionAt } from "../../diagnostics/lines.js";
import type { Span } from "../../diagnostics/problem.js";
import type { EmittedModule, Origin } from "../module.js";

export interface TracedCode {
  readonly code: string;
  /** Ascending. Absent if no source map is wanted. */
  readonly marks?: readonly Mark[];
}

/** From `offset` up to the next mark, the code comes from `place`, or else from no grammar text. */
interface Mark {
  readonly offset: number;
  readonly place?: Place;
}

type Place = Pick<Span, "file" | "start">;

/** An offset in the new text, and the one in the old text that it stands for. */
export type Move = readonly [to: number, from: number];

const WORD = /[\w$\u0080-\uffff]+/g;

/** Marks each word and line of the author's code, and each other origin as a whole. */
export function traceModule({ code, origins }: EmittedModule): TracedCode {
  const marks: Mark[] = [];
  const add = (mark: Mark): void => {
    if (marks.at(-1)?.offset === mark.offset) marks.pop();
    marks.push(mark);
  };
  for (const origin of origins) {
    const text = code.slice(origin.start, origin.end);
    const steps = origin.kind === "code" ? text.matchAll(STEP) : [];
    for (const { index } of [{ index: 0 }, ...steps]) {
      const offset = origin.start + index;
      add({ offset, place: placeIn(origin, offset) });
    }
    add({ offset: origin.end });
  }
  return { code, marks };
}

const STEP = new RegExp(`${WORD.source}|\\S`, "g");

/** The place in the grammar of an offset in the module that lies within `origin`. */
export function placeIn(origin: Origin, offset: number): Place {
  const { start, end, file } = origin.span;
  const within = origin.kind === "code" ? offset - origin.start : 0;
  return { file, start: Math.min(start + within, end) };
}

/** The character of the grammar that an offset in the module comes from, if any. */
export function sourceSpan(
  { origins }: EmittedModule,
  offset: number,
): Span | undefined {
  const origin = origins.find(
    ({ start, end }) => start <= offset && offset < end,
  );
  if (!origin) return undefined;
  const { start } = placeIn(origin, offset);
  return { ...origin.span, start, end: start + 1 };
}

/** `moves` ascend by their offset in `code`. */
export function retrace(
  old: TracedCode,
  code: string,
  moves: () => Iterable<Move>,
): TracedCode {
  if (!old.marks) return { code };
  const offsets = [-1, ...old.marks.map((mark) => mark.offset)];
  const marks: Mark[] = [];
  for (const [to, from] of moves()) {
    const place = old.marks[positionAt(offsets, from).line - 2]?.place;
    if (place !== marks.at(-1)?.place) marks.push({ offset: to, place });
  }
  return { code, marks };
}

/** For a step that keeps the words and their order, as formatting does but for a few. */
export function retraceByWords(old: TracedCode, code: string): TracedCode {
  if (code === old.code) return old;
  return retrace(old, code, () =>
    alignWords([...old.code.matchAll(WORD)], [...code.matchAll(WORD)]),
  );
}

type Words = readonly RegExpExecArray[];

/** How many words must agree before the two texts are taken to be in step again. */
const AGREEMENT = 3;
/** How many words may be passed over in the search for that. */
const REACH = 400;

function* alignWords(before: Words, after: Words): Iterable<Move> {
  let [from, to] = [0, 0];
  while (from < before.length && to < after.length) {
    if (before[from]![0] !== after[to]![0]) {
      [from, to] = nextAgreement(before, from, after, to);
    }
    yield [after[to++]!.index, before[from++]!.index];
  }
}

function nextAgreement(
  before: Words,
  from: number,
  after: Words,
  to: number,
): [number, number] {
  const agrees = (i: number, j: number): boolean => {
    for (let word = 0; word < AGREEMENT; word++) {
      const text = before[i + word]?.[0];
      if (text === undefined || text !== after[j + word]?.[0]) return false;
    }
    return true;
  };
  for (let passed = 1; passed <= REACH; passed++) {
    for (let i = 0; i <= passed; i++) {
      const j = passed - i;
      if (agrees(from + i, to + j)) return [from + i, to + j];
    }
  }
  return [from, to];
}

/** Where lines start for a JavaScript engine, which also ends them at U+2028 and U+2029. */
export function scriptLineStarts(code: string): number[] {
  const ends = code.matchAll(/\r\n|[\n\r\u2028\u2029]/g);
  return [0, ...Array.from(ends, (end) => end.index + end[0].length)];
}
