import type { Cursor } from "./cursor.js";
import { run, type Feed } from "./driver.js";
import { expectedFrom, listing, parseError, unexpected } from "./error.js";
import {
  TOKEN_TEXTS,
  TOKEN_TYPES,
  TREE,
  type Context,
  type DefaultStart,
  type Results,
  type StartSymbol,
  type TokenType,
} from "./grammar.js";
import { createMachine } from "./machine.js";
import type { ParseError } from "./parse-error.js";
import { Probe } from "./probe.js";
import { runTolerantly } from "./recovery.js";
import { createScanner, scan } from "./scanner.js";
import { Stream } from "./stream.js";
import { tokenOfType, tokenValue } from "./token.js";

export interface ParseOptions<Start extends StartSymbol = DefaultStart> {
  /** The rule to start from. */
  start?: Start | undefined;
  /** What actions see as `$context`. */
  context?: Context | undefined;
  /** The most symbols that the stack may hold. The default is ten million. */
  maxDepth?: number | undefined;
}

/** Parses a whole text. Throws a `ParseError` at the first error. */
export function parse<Start extends StartSymbol = DefaultStart>(
  text: string,
  options?: ParseOptions<Start>,
): Results[Start] {
  const machine = createMachine(text, options);
  run(machine);
  return machine.values[1] as never;
}

/** Parses on past errors, by the grammar's `error` rules or else by repairing the input. */
export function parseTolerant<Start extends StartSymbol = DefaultStart>(
  text: string,
  options?: ParseOptions<Start>,
): { value: Results[Start] | undefined; errors: ParseError[] } {
  const errors: ParseError[] = [];
  const value = runTolerantly(createMachine(text, options), errors);
  // An action raises its error when its rule ends, which may be after errors further on.
  const later = errors.splice(1).sort((a, b) => a.start - b.start);
  return { value: value as never, errors: errors.concat(later) };
}

/** The names of the tokens that may follow `text.slice(0, offset)`: none, if that has an error. */
export function expectedAt(
  text: string,
  offset: number,
  options?: ParseOptions<StartSymbol>,
): string[] {
  const machine = createMachine(text, options);
  machine.errors = [];
  const scanner = createScanner(text.slice(0, offset), machine);
  const probe = new Probe(machine.states);
  let cursor: Cursor | undefined = { state: machine.state, depth: 0 };
  for (let token = scan(scanner); token !== 0; token = scan(scanner)) {
    cursor = token < 0 ? undefined : probe.take(cursor, token);
    if (!cursor) return [];
  }
  return probe.expected(cursor);
}

/** A parser that takes its text in chunks, cut anywhere. Either method may throw a `ParseError`. */
export interface ChunkParser<Result> {
  write(chunk: string): void;
  end(): Result;
}

/** Starts a parse of text that is yet to come, with the same results as `parse`. */
export function createParser<Start extends StartSymbol = DefaultStart>(
  options?: ParseOptions<Start>,
): ChunkParser<Results[Start]> {
  const stream = new Stream(createMachine("", options));
  return {
    write: (chunk) => stream.write(chunk),
    end: () => stream.end() as never,
  };
}

/** A token for `parseTokens`. Without a `value`, it gets the one that its text would have. */
export interface Token {
  /** A named token's name, or a literal as the grammar spells it, with or without the quotes. */
  type: string;
  text?: string | undefined;
  value?: unknown;
  start?: number | undefined;
  end?: number | undefined;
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
  options?: Pick<ParseOptions, "context">,
): IterableIterator<ScannedToken> {
  const machine = createMachine(text, options);
  const scanner = createScanner(text, machine);
  for (let token = scan(scanner); token !== 0; token = scan(scanner)) {
    const { start, position: end } = scanner;
    if (token < 0) throw unexpected(machine, [], token, start, end);
    const word = text.slice(start, end);
    const value = TREE ? word : scanner.value;
    yield { type: TOKEN_TYPES[token]!, text: word, value, start, end };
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
  const feed: Feed = { value: 0, text: "", start: 0, position: 0, offset: 0 };
  const read = (): number => {
    const next = iterator.next();
    const previousEnd = feed.offset + feed.position;
    if (next.done) {
      feed.offset = Math.max(previousEnd, machine.text.length);
      feed.position = 0;
      return 0;
    }
    const { type, text, value, start = previousEnd } = next.value;
    const end = next.value.end ?? start + (text?.length ?? 0);
    const token = tokenOfType(type);
    if (token === undefined) {
      const expected = expectedFrom(machine, machine);
      const reason = `unknown token ${JSON.stringify(type)}${listing(expected)}`;
      throw parseError(machine, reason, start, end, type, expected);
    }
    feed.text = text ?? TOKEN_TEXTS[token]!;
    feed.offset = start;
    feed.position = end - start;
    if (TREE) {
      const leaf = { type: TOKEN_TYPES[token], text: feed.text, start, end };
      const hasValue = value !== undefined && value !== text;
      feed.value = hasValue ? { ...leaf, value } : leaf;
    } else {
      feed.value =
        "value" in next.value
          ? value
          : tokenValue(machine, token, feed.text, start, end);
    }
    return token;
  };
  try {
    run(machine, feed, read);
  } finally {
    iterator.return?.();
  }
  return machine.values[1] as never;
}
