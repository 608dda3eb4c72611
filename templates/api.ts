import { SegmentedDocument } from "./document/document.js";
import { parseSegments } from "./document/reparse.js";
import type { Document } from "./document/types.js";
import { run } from "./driver/run.js";
import { expectedAfter } from "./expected.js";
import {
  FOLLOWS_PARSER,
  HOOKS_NEED_ACTIONS,
  INLINES,
  TOKEN_TYPES,
  TREE,
  type DefaultStart,
  type Results,
  type StartSymbol,
  type TokenType,
} from "./grammar.js";
import { addLineStarts, lineAndColumn } from "./lines.js";
import { createMachine } from "./machine.js";
import type { ParseOptions, Token } from "./arguments.js";
import type { ParseError } from "./parse-error.js";
import { runPrefix } from "./prefix.js";
import { inOrder } from "./recovery/state.js";
import { runTolerantly } from "./recovery/tolerant.js";
import { drive, follow } from "./source/follow.js";
import { readToken, scanToken } from "./source/read.js";
import { createSource } from "./source/source.js";
import { sourceOfTokens } from "./source/supplied.js";
import { TEXT_INPUT } from "./source/text.js";
import { Stream } from "./stream.js";
import { END, UNMATCHED } from "./tokens.js";
import { namesOf, unexpected } from "./unexpected.js";

/** Parses a whole text. Throws a `ParseError` at the first error. */
export function parse<Start extends StartSymbol = DefaultStart>(
  text: string,
  options?: ParseOptions<Start>,
): Results[Start] {
  const machine = createMachine(text, options);
  if (INLINES) run(machine);
  else run(machine, createSource(machine, TEXT_INPUT), readToken);
  return machine.values[1] as never;
}

/** Parses on past errors, by the grammar's `error` rules or else by repairing the input. */
export function parseTolerant<Start extends StartSymbol = DefaultStart>(
  text: string,
  options?: ParseOptions<Start>,
): { value: Results[Start] | undefined; errors: ParseError[] } {
  const errors: ParseError[] = [];
  const value = runTolerantly(createMachine(text, options), errors);
  return { value: value as never, errors: inOrder(errors) };
}

/** The names of the tokens that may follow `text.slice(0, offset)`: none, if that has an error. */
export function expectedAt(
  text: string,
  offset: number,
  options?: ParseOptions<StartSymbol>,
): string[] {
  const machine = createMachine(text, options);
  return namesOf(expectedAfter(machine, text.slice(0, offset)));
}

/** A parser that takes its text in chunks, cut anywhere. Either method may throw a `ParseError`. */
export interface ChunkParser<Result> {
  write(chunk: string): void;
  end(): Result;
}

/** Starts a parse of text that is yet to come. The result does not depend on where it is cut. */
export function createParser<Start extends StartSymbol = DefaultStart>(
  options?: ParseOptions<Start>,
): ChunkParser<Results[Start]> {
  const stream = new Stream(createMachine("", options));
  return {
    write: (chunk) => stream.write(chunk),
    end: () => stream.end() as never,
  };
}

/** A token from `tokenize`. */
export interface ScannedToken {
  type: TokenType;
  text: string;
  value: unknown;
  start: number;
  end: number;
}

/** Cuts a text into tokens, one at a time. Throws a `ParseError` at a character that starts none. */
export function* tokenize(
  text: string,
  options?: Pick<ParseOptions<StartSymbol>, "context" | "start">,
): IterableIterator<ScannedToken> {
  const machine = createMachine(text, options);
  const source = createSource(machine, TEXT_INPUT);
  if (FOLLOWS_PARSER && HOOKS_NEED_ACTIONS) drive(source, []);
  for (let token; (token = scanToken(source)) !== END;) {
    const { start, end } = source;
    if (token === UNMATCHED) {
      throw unexpected(
        machine,
        [],
        token,
        start,
        end,
        /* if MODES */ source.mode,
      );
    }
    const word = text.slice(start, end);
    const value = TREE ? word : source.value;
    yield {
      type: TOKEN_TYPES[token] as TokenType,
      text: word,
      value,
      start,
      end,
    };
    // After a syntax error there is no parser to ask, and the longest match wins.
    if (FOLLOWS_PARSER) source.isBlind ||= !follow(source, token);
  }
}

/**
 * Parses tokens from any source. Errors have the right line, column and excerpt if `options.text`
 * is the text that the tokens' offsets refer to.
 */
export function parseTokens<Start extends StartSymbol = DefaultStart>(
  tokens: Iterable<Token>,
  options?: ParseOptions<Start> & { text?: string | undefined },
): Results[Start] {
  const machine = createMachine(options?.text ?? "", options);
  const iterator = tokens[Symbol.iterator]();
  try {
    run(machine, sourceOfTokens(machine, iterator), readToken);
  } finally {
    iterator.return?.();
  }
  return machine.values[1] as never;
}

/**
 * Parses from `options.offset` up to the first token that does not fit, and gives the offset at which
 * the last one that did ends. Throws a `ParseError` if what it has read by then is not complete.
 */
export function parsePrefix<Start extends StartSymbol = DefaultStart>(
  text: string,
  options?: ParseOptions<Start> & { offset?: number | undefined },
): { value: Results[Start]; end: number } {
  const machine = createMachine(text, options);
  const end = runPrefix(machine, options?.offset ?? 0);
  return { value: machine.values[1] as never, end };
}

/** Makes a function that gives the line and column of an offset, counted from 1 as a `ParseError` counts them. */
export function locator(
  text: string,
): (offset: number) => { line: number; column: number } {
  const starts = addLineStarts([0], text);
  return (offset) => lineAndColumn(starts, offset);
}

/** Parses any text to a tree that keeps all of it, and that can be edited. It runs no action. */
export function parseDocument<Start extends StartSymbol = DefaultStart>(
  text: string,
  options?: ParseOptions<Start>,
): Document<Start> {
  const segments = parseSegments(text, options);
  return new SegmentedDocument(
    segments,
    text.length,
    { ...options },
    text,
  ) as never;
}
