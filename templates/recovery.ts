import type { Cursor } from "./cursor.js";
import { run } from "./driver.js";
import { parseError, unexpected } from "./error.js";
import {
  ERROR_RULES,
  NO_TOKEN,
  RAISES,
  SPANS,
  TOKEN_NAMES,
  TOKEN_TEXTS,
  TREE,
} from "./grammar.js";
import { lineFinder } from "./lines.js";
import type { Machine } from "./machine.js";
import { ParseError, type Repair, type Span } from "./parse-error.js";
import { Probe } from "./probe.js";
import { findRepair } from "./repair.js";
import { findResumption } from "./resume.js";
import { TokenQueue, type Queued } from "./token-queue.js";
import { tokenValue } from "./token.js";
import { dropRule, findCatch, unwind } from "./unwind.js";

/** The moves that one search may try, and what each token of input adds to the allowance for all. */
const MOVES_PER_SEARCH = 100000;
const MOVES_PER_TOKEN = 20;

/**
 * A tolerant parse. It feeds the ordinary driver, and tries each token on the stack first, so that
 * at an error no action has yet run on it and the input can still be mended.
 */
export class Recovery {
  readonly errors: ParseError[] = [];
  private readonly machine: Machine;
  private readonly queue: TokenQueue;
  private readonly probe: Probe;
  private allowance = MOVES_PER_SEARCH * 4;
  /** The token last given to the driver. */
  private last: Queued | undefined;
  /** Where the last stray character ended: a run of them is one error. */
  private strayEnd = -1;
  /** The token that is wrong, while `error` rules deal with it. It stays in the queue. */
  private held: Queued | undefined;
  /** Its error, and where `error` was last shifted for it. */
  private caught: { error?: ParseError; token?: Queued; depth: number } = {
    depth: 0,
  };
  private isStuck = false;
  private endRepairs = 0;

  constructor(machine: Machine) {
    this.machine = machine;
    this.queue = new TokenQueue(machine);
    this.probe = new Probe(machine.states);
    machine.errors = this.errors;
    machine.around = lineFinder(machine.text);
    machine.dropHeld = () => this.dropHeld();
  }

  /** The value, or nothing if the parse could not be brought to an end. */
  parse(): unknown {
    const { machine } = this;
    for (;;) {
      try {
        if (run(machine, this.queue, () => this.read())) {
          return machine.values[1];
        }
        if (!ERROR_RULES) return undefined;
      } catch (thrown) {
        if (thrown instanceof ParseError) {
          this.errors.push(thrown);
          return undefined;
        }
        const abandoned = thrown as { machine?: Machine; at: Span } | undefined;
        if (abandoned?.machine !== machine) throw thrown;
        if (RAISES) this.afterAbandon(abandoned.at);
      }
      if (this.isStuck || !this.shiftError()) return undefined;
    }
  }

  private read(): number {
    const { machine, queue, probe } = this;
    const here = { state: machine.state, depth: machine.depth };
    for (;;) {
      const next = queue.peek();
      if (next.token < 0) {
        this.skipStray(here, queue.remove());
        continue;
      }
      const cursor = probe.take(here, next.token);
      if (cursor) {
        probe.commit(cursor);
        this.allowance += MOVES_PER_TOKEN;
        if (next === this.held) this.held = undefined;
        if (next.token !== 1 && machine.quiet) machine.quiet--;
        return queue.offer((this.last = queue.remove()));
      }
      if (ERROR_RULES && this.handOver(here, next)) return queue.offer(next);
      if (!this.repair(here, next)) {
        this.isStuck = true;
        return -2;
      }
    }
  }

  private errorAt(here: Cursor, { token, start, end }: Queued): ParseError {
    const expected = this.probe.expected(here);
    return unexpected(this.machine, expected, token, start, end);
  }

  private skipStray(here: Cursor, stray: Queued): void {
    const { start, end } = stray;
    const edit = this.errors.at(-1)?.repair?.edits[0];
    if (start === this.strayEnd && edit?.end === start) edit.end = end;
    else {
      const edits = [{ start, end, text: "" }];
      this.report(this.errorAt(here, stray), { description: "skipped", edits });
    }
    this.strayEnd = end;
  }

  private report(error: ParseError, repair: Repair): void {
    error.repair = repair;
    error.message += `\n${repair.description}`;
    this.errors.push(error);
  }

  /** Mends the queue so that the parser can go on, if it can. */
  private repair(here: Cursor, wrong: Queued): boolean {
    const { probe, queue } = this;
    const error = this.errorAt(here, wrong);
    // Looking ahead runs token actions, whose own errors come after this one.
    const place = this.errors.length;
    const budget = Math.min(this.allowance, MOVES_PER_SEARCH) + NO_TOKEN * 8;
    const before = probe.steps;
    const isHopeless = wrong.token === 0 && ++this.endRepairs > 3;
    const edits = isHopeless
      ? undefined
      : (findRepair(probe, queue, here, budget) ??
        findResumption(probe, queue, here));
    this.allowance = Math.max(this.allowance - (probe.steps - before), 0);
    const repair = edits && this.apply(edits);
    const later = this.errors.splice(place);
    if (repair) this.report(error, repair);
    else this.errors.push(error);
    for (const other of later) this.errors.push(other);
    this.held = undefined;
    return repair !== undefined;
  }

  private apply(edits: number[]): Repair {
    const { queue, machine } = this;
    const mended: Queued[] = [];
    const changes: Repair["edits"] = [];
    const missing: string[] = [];
    const extra: string[] = [];
    let end = this.last?.end ?? 0;
    for (const token of edits) {
      if (token > 0) {
        const text = TOKEN_TEXTS[token]!;
        const value = tokenValue(machine, token, text, end, end);
        if (TREE) Object.assign(value as object, { inserted: true });
        mended.push({ token, value, start: end, end });
        changes.push({ start: end, end, text });
        missing.push(TOKEN_NAMES[token]!);
        continue;
      }
      while (queue.peek().token < 0) mended.push(queue.remove());
      const next = queue.remove();
      if (token === 0) mended.push(next);
      else {
        changes.push({ start: next.start, end: next.end, text: "" });
        extra.push(TOKEN_NAMES[next.token]!);
      }
      end = next.end;
    }
    while (mended.length > 0) queue.putBack(mended.pop()!);
    const parts = [phrase("missing", missing), phrase("skipped", extra)];
    return { description: parts.filter(Boolean).join("; "), edits: changes };
  }

  /** If an `error` rule applies, lets the driver make its default moves on the token, as yacc does. */
  private handOver(here: Cursor, wrong: Queued): boolean {
    const { machine, probe, caught } = this;
    const stuck = findCatch(probe, here, wrong.token);
    if (!stuck) return false;
    const isRepeat = caught.token === wrong && stuck.depth >= caught.depth;
    if (machine.quiet !== 3 && !isRepeat) {
      caught.error = this.errorAt(here, wrong);
      if (!machine.quiet) this.errors.push(caught.error);
    }
    probe.commit(stuck);
    this.held = this.last = wrong;
    return true;
  }

  private dropHeld(): void {
    if (this.held?.token && this.held === this.queue.peek())
      this.queue.remove();
    this.held = undefined;
  }

  private afterAbandon(at: Span): void {
    const { machine, errors, last } = this;
    if (machine.ahead !== NO_TOKEN && last !== this.held) {
      this.queue.putBack(last!);
    }
    const raised = errors.at(-1);
    const isTold = raised !== undefined && raised.start >= at.start;
    this.caught.error = isTold
      ? raised
      : parseError(machine, "syntax error", at.start, at.end);
    if (!isTold && !machine.quiet) errors.push(this.caught.error);
    machine.quiet = 0;
    dropRule(machine);
  }

  /**
   * Pops the stack and puts `error` in front of the input. As in yacc, the wrong token is dropped
   * if nothing has been shifted since the last `error`; also if recovery would only repeat itself.
   */
  private shiftError(): boolean {
    if (ERROR_RULES) {
      const { machine, queue, caught } = this;
      const wrong = queue.peek();
      const top = machine.top;
      if (!unwind(machine)) return false;
      this.probe.commit({ state: machine.state, depth: machine.depth });
      const popped = SPANS && machine.top < top;
      const start = popped ? machine.starts[machine.top + 1]! : wrong.start;
      let end = popped ? machine.ends[top]! : start;
      const isRepeat = caught.token === wrong && machine.depth >= caught.depth;
      if (machine.quiet === 3 || isRepeat) {
        if (wrong.token === 0) return false;
        end = queue.remove().end;
        this.held = undefined;
      }
      caught.token = wrong;
      caught.depth = machine.depth;
      machine.quiet = 3;
      const { error } = caught;
      const text = machine.text.slice(start, end);
      const value = TREE ? { type: "error", text, start, end, error } : error;
      queue.putBack({ token: 1, value, start, end });
      return true;
    } else {
      return false;
    }
  }
}

function phrase(verb: string, names: string[]): string {
  const more = names.length > 8 ? ` and ${names.length - 8} more` : "";
  return names[0] ? `${verb} ${names.slice(0, 8).join(" ")}${more}` : "";
}
