import { Backlog } from "./backlog.js";
import { run } from "./driver/run.js";
import { parseError } from "./error.js";
import {
  GLR,
  INDENTS,
  LINES,
  MAKES_TOKENS,
  RAISES,
  RULE_TEXT,
  SPANS,
  UNCLOSED,
} from "./grammar.js";
import { addLineStarts, lastAtMost } from "./lines.js";
import type { Excerpt, Machine } from "./machine.js";
import { ParseError } from "./parse-error.js";
import { appendText } from "./scanner/chunks.js";
import type { Modes } from "./scanner/modes.js";
import { readToken } from "./source/read.js";
import { createSource, type TokenSource } from "./source/source.js";
import { TEXT_INPUT } from "./source/text.js";

/** A parse of text that comes in chunks: the ordinary driver, paused whenever the text runs out. */
export class Stream {
  private readonly source: TokenSource;
  private readonly backlog = new Backlog();
  /** The first half of a surrogate pair, kept until the second has come. */
  private half = "";
  /** What ended the parse. It is thrown by every later call. */
  private failure: { thrown: unknown } | undefined;
  /** The error's excerpt reaches the end of the text so far, so the error waits for more. */
  private isCutShort = false;
  /** The text so far ends in a carriage return, which a line feed may join. */
  /* if LINES */ private endsInReturn = false;

  constructor(machine: Machine) {
    this.source = createSource(machine, TEXT_INPUT);
    this.source.scanner.final = false;
    machine.around = (offset) => this.around(offset);
    if (RULE_TEXT) machine.slice = (from, to) => this.backlog.slice(from, to);
    if (LINES) machine.lineStarts = [0];
  }

  write(chunk: string): void {
    if (typeof chunk !== "string") {
      throw new TypeError("a chunk must be a string: decode bytes first");
    }
    if (this.source.scanner.final && !this.failure) {
      throw new Error("write() after end()");
    }
    const text = this.half + chunk;
    this.half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    this.resume(this.half ? text.slice(0, -1) : text);
  }

  end(): unknown {
    if (!this.source.scanner.final || this.failure) {
      this.source.scanner.final = true;
      this.resume(this.half);
    }
    return this.source.machine.values[1];
  }

  private resume(text: string): void {
    const { source, failure } = this;
    const { machine, scanner } = source;
    if (failure && !this.isCutShort) throw failure.thrown;
    this.backlog.add(text);
    if (failure) {
      const { reason, start, end, found, expected } =
        failure.thrown as ParseError;
      failure.thrown = parseError(machine, reason, start, end, found, expected);
    } else {
      try {
        if (LINES) this.countLines(text);
        // The blanks at the start of a line are kept until its first token has come.
        appendText(
          scanner,
          text,
          INDENTS && source.lineStart >= 0 ? source.lineStart : source.position,
        );
        run(machine, source, readToken);
        if (!RULE_TEXT)
          this.backlog.trim((...range) => this.isNeeded(...range));
        this.isCutShort = false;
        return;
      } catch (thrown) {
        this.failure = { thrown };
        this.isCutShort &&= thrown instanceof ParseError;
      }
    }
    if (!this.isCutShort) throw this.failure!.thrown;
  }

  /* if LINES */ private countLines(chunk: string): void {
    const { machine, scanner } = this.source;
    const starts = machine.lineStarts!;
    if (this.endsInReturn && chunk.startsWith("\n")) starts.pop();
    addLineStarts(starts, chunk, scanner.offset + scanner.text.length);
    if (chunk) this.endsInReturn = chunk.endsWith("\r");
  }

  /**
   * Whether an error may yet be reported between two offsets. It can be at the unfinished token, at
   * a symbol on the stack that an action or an ambiguity names, or at a token that entered a mode.
   */
  /* if !RULE_TEXT */ private isNeeded(from: number, to: number): boolean {
    if (MAKES_TOKENS) {
      const { lastEnd } = this.source;
      if (from <= lastEnd && lastEnd <= to) return true;
    }
    if (UNCLOSED) {
      let modes: Modes | undefined = this.source.state.modes;
      while (modes && modes.start > to) modes = modes.below;
      if (modes && modes.start >= from) return true;
    }
    if ((RAISES && SPANS) || GLR) {
      const { starts, top } = this.source.machine;
      const last = lastAtMost(top + 1, (index) => starts[index]!, to);
      if (last > 0 && starts[last]! >= from) return true;
    }
    return to >= this.source.scanner.offset;
  }

  private around(offset: number): Excerpt {
    const excerpt = this.backlog.around(offset);
    const rest = excerpt.text.slice(offset - excerpt.offset);
    this.isCutShort =
      !this.source.scanner.final &&
      excerpt.text !== "" &&
      /^.{0,39}$/u.test(rest);
    return excerpt;
  }
}
