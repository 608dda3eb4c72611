// Parsing a stretch of text into segments, with a repair for each error.

import type { ParseOptions } from "../arguments.js";
import { readAheadTolerantly } from "../choices/recover.js";
import { looping, SHIFTS_END } from "../driver/common.js";
import {
  CHOICES,
  GLR,
  FALLBACK_TOKENS,
  FALLBACKS,
  FAULTS,
  MODES,
  SKIP_ACTIONS,
  UNCLOSED,
  type StartSymbol,
} from "../grammar.js";
import { createMachine } from "../machine.js";
import { ACCEPT, REJECT } from "../moves.js";
import { EXCERPT_MARGIN } from "../lines.js";
import { settle } from "../probe.js";
import { mend, MOVES_PER_TOKEN, skipStray } from "../recovery/mend.js";
import {
  createRecovery,
  MOVES_AT_FIRST,
  noteFault,
  type Recovery,
} from "../recovery/state.js";
import type { Modes } from "../scanner/modes.js";
import { findToken, passToken } from "../source/next.js";
import {
  createSource,
  restore,
  resumeAt,
  save,
  type Place,
  type TokenSource,
} from "../source/source.js";
import { TEXT_INPUT } from "../source/text.js";
import { moveOver, peek, type Lexeme } from "../source/trial.js";
import { END, FAULT, UNMATCHED } from "../tokens.js";
import { ParseError } from "../parse-error.js";
import type { Checkpoint } from "./checkpoint.js";
import { enteredSince, faultOf } from "./faults.js";
import { Log } from "./log.js";
import { recognize } from "./recognize.js";
import type { Segment } from "./segment.js";

/** By entry: the type of its leaves if it is a `%skip` with a name, and otherwise "". */
export declare const SKIP_TYPES: string[];

/** A part of a document's text. The lexer treats it as the whole text, and notes how far it has looked. */
export interface TextWindow {
  text: string;
  offset: number;
  reachesEnd: boolean;
}

export class Segmenter {
  /** The last segment of the document has been made. */
  isDone = false;
  private readonly window: TextWindow;
  private readonly source: TokenSource;
  private readonly recovery: Recovery;
  private readonly log = new Log();
  /** The place before the token that is being tried. */
  private readonly before: Place;
  /** The mode that the text ends in, if that is an error. */
  /* if UNCLOSED */ private unclosed:
    { error: ParseError; modes: Modes } | undefined;

  constructor(
    window: TextWindow,
    from: Checkpoint,
    options: ParseOptions<StartSymbol> | undefined,
  ) {
    const { text } = window;
    const machine = createMachine(text, options);
    machine.states = [0].concat(from.stack);
    machine.state = machine.states.pop()!;
    machine.depth = from.stack.length - 1;
    // Where these symbols start is not known. An error that needs it has the whole text parsed again.
    if (GLR) machine.starts = machine.states.map(() => 0);
    // Lines and excerpts are worked out later, from the whole text.
    machine.around = (offset) => ({
      text: text.slice(offset, offset + EXCERPT_MARGIN),
      offset,
      line: 1,
      column: 1,
    });
    const source = createSource(machine, TEXT_INPUT);
    if (from.place) {
      restore(source, from.place);
      resumeAt(source, from.offset - window.offset);
    }
    if (SKIP_ACTIONS) {
      source.noteSkip = ({ entry, start, end }): void => {
        // White space with no name needs no record: it is what is left between the other leaves.
        if (
          SKIP_TYPES[entry] ||
          text.charCodeAt(start) > 32 ||
          text.slice(start, end).trim()
        ) {
          this.log.skip(entry, start, end);
        }
      };
    }
    this.window = window;
    this.source = source;
    this.before = save(source);
    this.recovery = createRecovery(source, []);
    this.recovery.mostAllowance = MOVES_AT_FIRST;
    if (CHOICES) {
      if (GLR) machine.isBare = true;
      source.readAhead = (ahead, split) => {
        this.recovery.place = save(source);
        // Each split gets the whole limit on steps, so that a segment does not depend on how many steps
        // earlier text took.
        if (GLR) machine.allowedSteps = machine.steps + machine.maxSteps;
        return readAheadTolerantly(this.recovery, ahead, split);
      };
    }
  }

  /**
   * The segment that starts at `from`, where the last one ended. It ends once it has `mostMoves`, or
   * has got to the offset `stop`. There is none if the lexer has looked beyond the window.
   */
  next(from: Checkpoint, mostMoves: number, stop: number): Segment | undefined {
    const { source, recovery, log, window } = this;
    const { machine, scanner } = source;
    const start = save(source);
    log.restart(start.position);
    machine.lowest = machine.depth + 1;
    recovery.allowance = from.allowance;
    scanner.reach = 0;
    const limit = window.reachesEnd
      ? Infinity
      : window.text.length - EXCERPT_MARGIN;
    let isAbandoned: boolean;
    try {
      isAbandoned = !this.read(mostMoves, stop - window.offset, limit);
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      recovery.errors.push(thrown);
      isAbandoned = true;
    }
    if (
      !window.reachesEnd &&
      (isAbandoned || this.isDone || scanner.reach >= limit)
    ) {
      this.isDone = false;
      return undefined;
    }
    const { length } = window.text;
    if (isAbandoned) {
      log.unskip(this.before.position);
      log.skip(UNMATCHED, this.before.position, length);
      this.isDone = true;
    }
    const errors = recovery.errors
      .splice(0)
      .map((error) =>
        faultOf(
          error,
          start,
          /* if UNCLOSED */ error === this.unclosed?.error
            ? this.unclosed.modes
            : undefined,
        ),
      );
    const lowest = Math.max(machine.lowest, 1);
    const reach = this.isDone ? Infinity : scanner.reach - start.position;
    return {
      text: window.text.slice(
        start.position,
        this.isDone ? length : source.position,
      ),
      moves: log.moves.slice(0, log.count),
      skipped: log.skipped.length > 0 ? new Int32Array(log.skipped) : undefined,
      errors: errors.length > 0 ? errors : undefined,
      needs: from.stack.slice(lowest - 1),
      leaves: [
        ...machine.states.slice(lowest, machine.depth + 1),
        machine.state,
      ],
      after: save(source),
      // An error's reason may quote the text after it.
      reach: errors.length > 0 ? reach + EXCERPT_MARGIN : reach,
      allowance: recovery.allowance - (errors.length > 0 ? 0 : from.allowance),
      /* if UNCLOSED */ entered: enteredSince(start, source.state.modes),
      isAbandoned,
      balance: undefined,
    };
  }

  /** Takes tokens until the segment may end. It returns false if the parse cannot go on. */
  private read(mostMoves: number, stop: number, limit: number): boolean {
    const { source, recovery, log, before } = this;
    const { scanner } = source;
    while (scanner.reach < limit) {
      restore(before, source);
      const planned =
        recovery.planned.length > 0 ? recovery.planned.pop() : undefined;
      let token: number;
      if (planned) {
        moveOver(source, planned);
        token = planned.token;
        if (planned.edit === "delete") {
          log.skip(-2 - token, planned.start, planned.end);
          continue;
        }
      } else {
        token = findToken(source);
        if (token > END) passToken(source, token);
      }
      const { start, end } = source;
      let outcome = token < END ? REJECT : recognize(source, log, token);
      if (FALLBACKS) {
        while (outcome === REJECT && token > END && FALLBACK_TOKENS[token]) {
          token = FALLBACK_TOKENS[token]!;
          outcome = recognize(source, log, token);
        }
      }
      if (outcome === ACCEPT) return (this.isDone = true);
      if (outcome === REJECT) {
        if (scanner.reach < limit && !this.recover(planned)) return false;
        continue;
      }
      log.shift(token, start, end, planned?.edit === "insert");
      recovery.allowance += MOVES_PER_TOKEN;
      if (SHIFTS_END && token === END && log.count > source.machine.maxDepth) {
        throw looping(source.machine, start, start);
      }
      if (
        (log.count >= mostMoves || end >= stop) &&
        end > start &&
        recovery.planned.length === 0
      )
        break;
    }
    return true;
  }

  /** Reports the token that was refused, and plans a way on if there is one. */
  private recover(planned: Lexeme | undefined): boolean {
    const { source, recovery, log, before } = this;
    log.unskip(before.position);
    if (SKIP_ACTIONS) source.actedUpTo = before.position;
    recovery.place = save(before);
    // The recognizer puts off the reductions that need no lookahead until the next token. The driver would
    // have made them, so they are made here.
    const here = settle(source.probe, source.probe.here());
    const wrong = planned ?? peek(source, save(before), here);
    if (FAULTS && wrong.token === FAULT) {
      moveOver(source, wrong);
      noteFault(recovery, wrong);
      if (UNCLOSED && source.isOpenEnded) {
        this.unclosed ??= {
          error: recovery.errors.at(-1)!,
          modes: source.state.modes,
        };
      }
    } else if (!MODES && wrong.token === UNMATCHED) {
      skipStray(recovery, here, wrong);
      log.skip(UNMATCHED, wrong.start, wrong.end);
    } else if (!mend(recovery, here, wrong) || recovery.planned.length === 0) {
      return false;
    }
    restore(source, recovery.place);
    return true;
  }
}
