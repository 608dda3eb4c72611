/**
 * Jison's lexer cuts each match off the front of `_input`, adds it to `matched`, and makes a new
 * `yylloc` and `matches`. This one only moves an offset along a tape. Those four members are
 * accessors, which work their values out from the tape when a program asks for them.
 */
import type { Lexer, Location } from "./api.js";

/** Each rule's pattern, sticky. */
export declare const JISON_PATTERNS: RegExp[];

/** A lexer with the members that are not part of its API. */
export interface Scanner extends Lexer {
  _tape?: Tape;
  _more: boolean;
  _backtrack: boolean;
}

export interface Tape {
  /** An object that inherits from this lexer sees the tape too, but must not move it. */
  owner: Scanner;
  /** The whole input, for the places of errors. */
  source: string;
  /** `_input` is `text` from `at`. */
  text: string;
  at: number;
  /** `matched` is `older`, then `recent`, then `text` from `from` to `at`. */
  older: string;
  recent: string;
  from: number;
  /** How much input remained at the start of the token. */
  ahead: number;
  /** Until `matches` is asked for: the rule of the last match, and its offset. Afterwards -1. */
  rule: number;
  matchedAt: number;
  matches: RegExpExecArray | undefined;
  /** `yylloc`, once it has been asked for. Until then it is `extent`, which is changed in place. */
  location: Location | undefined;
  extent: Location;
  /** How many calls of a program's wrapper around `lex` are under way. */
  depth: number;
  /** The start condition last used, and its rules by first character. */
  condition: string | undefined;
  candidates: number[][];
}

/** Gives a lexer a new tape, and makes the accessors its own members, which a copy then includes. */
export function attachTape(lexer: Scanner, text: string): Tape {
  const tape: Tape = {
    owner: lexer,
    source: text,
    text,
    at: 0,
    older: "",
    recent: "",
    from: 0,
    ahead: text.length,
    rule: -1,
    matchedAt: 0,
    matches: undefined,
    location: undefined,
    extent: locationOf(1, 1, 0, 0),
    depth: 0,
    condition: undefined,
    candidates: [],
  };
  Object.defineProperty(lexer, "_tape", { value: tape, writable: true });
  for (const [name, accessor] of ACCESSORS) {
    Object.defineProperty(lexer, name, accessor);
  }
  return tape;
}

/** A lexer has no tape if it is a program's own, a copy, or set up by a program's own `setInput`. */
export function ownTape(lexer: Scanner): Tape | undefined {
  const tape = lexer._tape;
  return tape?.owner === lexer ? tape : undefined;
}

export function tapeOf(lexer: Scanner): Tape {
  return ownTape(lexer) ?? tapeFromMembers(lexer);
}

function tapeFromMembers(lexer: Scanner): Tape {
  const { _input, matched = "", matches, yylloc: location } = lexer;
  const rest = { source: matched + _input, older: matched, matches, location };
  return Object.assign(attachTape(lexer, _input), rest);
}

const ACCESSORS = [
  accessorOf(
    "_input",
    ({ text, at }) => (at > 0 ? text.slice(at) : text),
    (tape, text) => moveTo(tape, text, 0),
  ),
  accessorOf(
    "matched",
    ({ older, recent, text, from, at }) =>
      older + recent + text.slice(from, at),
    (tape, older) => Object.assign(tape, { older, recent: "", from: tape.at }),
  ),
  accessorOf("matches", matchesOf, (tape, matches) => {
    tape.matches = matches;
    tape.rule = -1;
  }),
  accessorOf(
    "yylloc",
    (tape) =>
      (tape.location ??= copyLocation(tape.extent, locationOf(0, 0, 0, 0))),
    (tape, location) => (tape.location = location),
  ),
];

/** Set on an object that only inherits it, the member becomes a plain value of that object. */
function accessorOf<Name extends keyof Lexer>(
  name: Name,
  read: (tape: Tape) => Lexer[Name],
  write: (tape: Tape, value: Lexer[Name]) => void,
): [Name, PropertyDescriptor] {
  const open = { enumerable: true, configurable: true };
  const accessor: PropertyDescriptor & ThisType<Scanner> = {
    ...open,
    get() {
      return read(this._tape!);
    },
    set(value: Lexer[Name]) {
      const tape = ownTape(this);
      if (tape) write(tape, value);
      else
        Object.defineProperty(this, name, { ...open, value, writable: true });
    },
  };
  return [name, accessor];
}

function matchesOf(tape: Tape): RegExpExecArray | undefined {
  if (tape.rule >= 0) {
    const pattern = JISON_PATTERNS[tape.rule]!;
    pattern.lastIndex = 0;
    tape.matches = pattern.exec(tape.text.slice(tape.matchedAt))!;
    tape.rule = -1;
  }
  return tape.matches;
}

/** Makes the remaining input `text` from `at`, and leaves `matched` and `matches` as they are. */
export function moveTo(tape: Tape, text: string, at: number): void {
  if (text !== tape.text) matchesOf(tape);
  const recent = tape.recent + tape.text.slice(tape.from, tape.at);
  // `unput` shortens `matched`. Cutting only a short `recent` spares it a copy of all that was read.
  tape.older += recent.slice(0, -64);
  tape.recent = recent.slice(-64);
  tape.text = text;
  tape.from = tape.at = at;
}

export function locationOf(
  first_line: number,
  last_line: number,
  first_column: number,
  last_column: number,
): Location {
  return { first_line, last_line, first_column, last_column };
}

export function copyLocation(from: Location, to: Location): Location {
  to.first_line = from.first_line;
  to.last_line = from.last_line;
  to.first_column = from.first_column;
  to.last_column = from.last_column;
  return to;
}
