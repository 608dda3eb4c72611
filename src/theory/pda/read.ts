/**
 * Reads the automaton format: one directive or one move on a line. A faulty line is reported and
 * skipped, so one run finds all of them. What the format does not use is refused, never ignored,
 * which leaves later releases room to add to it.
 */
import { checkLimit, type Limits } from "../../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
  type Span,
  warning,
} from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { ACCEPTANCES, type Automaton, type Move } from "./automaton.js";
import { linesOf, type Word } from "./scanner.js";

interface AutomatonReading {
  /** Absent if there is an error. */
  readonly automaton?: Automaton;
  /** Where each move is written. */
  readonly moveSpans: readonly Span[];
  readonly problems: readonly Problem[];
}

const DIRECTIVES = ["%start", "%stack", "%final", "%accept"];
const MOVE_FORM = "a move is `state, input, pop -> state, push`";
const MOST_PROBLEMS = 100;

/** The words after each directive, the directive itself first. */
type Directives = Map<string, readonly Word[]>;

export function readAutomatonText(
  text: string,
  limits: Limits,
): AutomatonReading {
  const what = "the automaton's file is too large";
  checkLimit(text.length, "grammarSize", limits, NO_SPAN, what);
  const directives: Directives = new Map();
  const moves: Move[] = [];
  const moveSpans: Span[] = [];
  const problems: Problem[] = [];
  for (const { words, fault } of linesOf(text)) {
    const isDirective = words[0]?.kind === "directive";
    const read =
      fault ??
      (isDirective ? readDirective(words, directives) : readMove(words));
    if (read && "severity" in read) {
      if (problems.push(read) === MOST_PROBLEMS) break;
    } else if (read) {
      moves.push(read);
      moveSpans.push(spanOf(words));
    }
  }
  if (problems.length > 0) return { moveSpans, problems };
  const automaton = assemble(directives, moves, problems);
  return {
    automaton: hasErrors(problems) ? undefined : automaton,
    moveSpans,
    problems,
  };
}

function spanOf(words: readonly Word[]): Span {
  return { ...words[0]!.span, end: words.at(-1)!.span.end };
}

function namesOf(words: readonly Word[] = []): string[] {
  return words.flatMap(({ kind, text }) => (kind === "name" ? text : []));
}

function readDirective(
  words: readonly Word[],
  directives: Directives,
): Problem | undefined {
  const [{ text: name, span }, ...values] = words as [Word, ...Word[]];
  if (!DIRECTIVES.includes(name)) {
    const hint =
      didYouMean(name, DIRECTIVES) ?? `there are ${DIRECTIVES.join(", ")}`;
    return error(span, `an automaton has no directive \`${name}\``, hint);
  }
  if (directives.has(name)) {
    return error(span, `\`${name}\` is given twice`, "keep one such line");
  }
  directives.set(name, words);
  if (name === "%start")
    return checkOneState(values, span, "`%start` takes one state");
  if (name !== "%accept") return checkSequence(values);
  const [kind] = namesOf(values);
  if (values.length === 1 && ACCEPTANCES.some((known) => known === kind))
    return undefined;
  return error(
    spanOf(words),
    "this is no way to accept",
    "write `%accept final-state` or `%accept empty-stack`",
  );
}

function checkOneState(
  words: readonly Word[],
  near: Span,
  hint: string,
): Problem | undefined {
  if (words.length === 1 && words[0]!.kind === "name") return undefined;
  return error(
    words.length > 0 ? spanOf(words) : near,
    "expected one state",
    hint,
  );
}

/** Names, or a lone `ε`, or nothing. */
function checkSequence(words: readonly Word[]): Problem | undefined {
  const odd = words.find(({ kind }) => kind !== "name");
  if (!odd || (odd.kind === "empty" && words.length === 1)) return undefined;
  const hint =
    odd.kind === "empty"
      ? "it means nothing at all, so it stands alone"
      : `separate names by spaces; as a name, write \`"${odd.text}"\``;
  return error(odd.span, `\`${odd.text}\` cannot stand here`, hint);
}

function readMove(words: readonly Word[]): Move | Problem {
  const marks = [",", ",", "->", ","];
  const fields: Word[][] = [[]];
  for (const word of words) {
    const expected = marks[fields.length - 1];
    if (word.kind === expected) fields.push([]);
    else if (word.kind === "name" || word.kind === "empty" || !expected)
      fields.at(-1)!.push(word);
    else
      return error(
        word.span,
        `expected \`${expected}\` before \`${word.text}\``,
        MOVE_FORM,
      );
  }
  const [from = [], read = [], pop = [], to = [], push] = fields;
  if (!push) {
    const { file, end } = spanOf(words);
    const message = `the line ends where \`${marks[fields.length - 1]}\` is expected`;
    return error({ file, start: end, end }, message, MOVE_FORM);
  }
  const fault =
    checkOneState(from, words[0]!.span, MOVE_FORM) ??
    checkOneState(to, spanOf(words), MOVE_FORM) ??
    checkSequence(pop) ??
    checkSequence(push);
  if (fault) return fault;
  if (read.length > 1) {
    return error(
      spanOf(read),
      "a move reads one symbol at most",
      "split it into several moves",
    );
  }
  return {
    from: from[0]!.text,
    ...(read[0]?.kind === "name" && { read: read[0].text }),
    pop: namesOf(pop),
    to: to[0]!.text,
    push: namesOf(push),
  };
}

function assemble(
  directives: Directives,
  moves: readonly Move[],
  problems: Problem[],
): Automaton | undefined {
  const start = namesOf(directives.get("%start"))[0] ?? moves[0]?.from;
  if (start === undefined) {
    problems.push(error(NO_SPAN, "the file holds no automaton", MOVE_FORM));
    return undefined;
  }
  const [written] = namesOf(directives.get("%accept"));
  const implied = directives.has("%final") ? "final-state" : "empty-stack";
  const automaton: Automaton = {
    start,
    stack: namesOf(directives.get("%stack")),
    acceptance: ACCEPTANCES.find((known) => known === written) ?? implied,
    finals: [...new Set(namesOf(directives.get("%final")))],
    moves,
  };
  for (const slip of likelySlips(automaton, directives)) {
    if (problems.push(slip) === MOST_PROBLEMS) break;
  }
  return automaton;
}

function* likelySlips(
  { start, acceptance, finals, moves }: Automaton,
  directives: Directives,
): Generator<Problem> {
  const left = new Set(moves.map(({ from }) => from));
  const entered = new Set([start, ...moves.map(({ to }) => to)]);
  const [, startWord] = directives.get("%start") ?? [];
  if (startWord && moves.length > 0 && !left.has(start)) {
    yield warning(
      startWord.span,
      `no move leaves the start state \`${start}\``,
      didYouMean(start, left),
    );
  }
  for (const { kind, text, span } of directives.get("%final") ?? []) {
    if (kind !== "name" || entered.has(text)) continue;
    yield warning(
      span,
      `no move enters the final state \`${text}\``,
      didYouMean(text, entered),
    );
  }
  const accept = directives.get("%accept");
  if (accept && acceptance === "final-state" && finals.length === 0) {
    yield warning(
      spanOf(accept),
      "there is no final state, so no word is accepted",
      "name some with `%final`",
    );
  }
}
