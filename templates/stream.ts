import { run } from "./driver.js";
import { parseError, type Excerpt } from "./error.js";
import { RAISES } from "./grammar.js";
import { Backlog, lastAtMost } from "./lines.js";
import type { Machine } from "./machine.js";
import { ParseError } from "./parse-error.js";
import { appendText, createScanner, scan, type Scanner } from "./scanner.js";

/** A parse of text that comes in chunks: the ordinary driver, paused whenever the text runs out. */
export class Stream {
  private readonly machine: Machine;
  private readonly scanner: Scanner;
  private readonly backlog = new Backlog();
  /** The first half of a surrogate pair, kept until the second has come. */
  private half = "";
  /** What ended the parse. It is thrown by every later call. */
  private failure: { thrown: unknown } | undefined;
  /** The error's excerpt reaches the end of the text so far, so the error waits for more. */
  private isCutShort = false;

  constructor(machine: Machine) {
    this.machine = machine;
    this.scanner = createScanner("", machine);
    this.scanner.final = false;
    machine.around = (offset) => this.around(offset);
  }

  write(chunk: string): void {
    if (typeof chunk !== "string") {
      throw new TypeError("a chunk must be a string: decode bytes first");
    }
    if (this.scanner.final && !this.failure) {
      throw new Error("write() after end()");
    }
    const text = this.half + chunk;
    this.half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    this.resume(this.half ? text.slice(0, -1) : text);
  }

  end(): unknown {
    if (!this.scanner.final || this.failure) {
      this.scanner.final = true;
      this.resume(this.half);
    }
    return this.machine.values[1];
  }

  private resume(text: string): void {
    const { machine, scanner, failure } = this;
    if (failure && !this.isCutShort) throw failure.thrown;
    this.backlog.add(text);
    if (failure) {
      const { reason, start, end, found, expected } =
        failure.thrown as ParseError;
      failure.thrown = parseError(machine, reason, start, end, found, expected);
    } else {
      try {
        appendText(scanner, text);
        run(machine, scanner, scan);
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

  /** An error can be at the unfinished token, or where an action can name: a symbol on the stack. */
  private isNeeded(from: number, to: number): boolean {
    if (RAISES) {
      const { starts, top } = this.machine;
      const last = lastAtMost(top + 1, (index) => starts[index]!, to);
      if (last > 0 && starts[last]! >= from) return true;
    }
    return to >= this.scanner.offset;
  }

  private around(offset: number): Excerpt {
    const excerpt = this.backlog.around(offset);
    const rest = excerpt.text.slice(offset - excerpt.offset);
    this.isCutShort =
      !this.scanner.final && excerpt.text !== "" && /^.{0,39}$/u.test(rest);
    return excerpt;
  }
}
