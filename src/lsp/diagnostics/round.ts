/**
 * The checks of one grammar after one edit: its own faults first, and after a pause, explanations of
 * its conflicts and type errors. The next edit cancels them.
 */
import { setTimeout as pause } from "node:timers/promises";
import { locate } from "../../diagnostics/diagnostic.js";
import { error, hasErrors, NO_SPAN } from "../../diagnostics/problem.js";
import type { Inferred } from "../model/inferred.js";
import type { Model } from "../model/model.js";
import { difference } from "../places.js";
import type { Snapshot } from "../snapshot.js";
import { compiler, searches, tables, typescript } from "../threads/threads.js";
import type { Finding } from "./checks.js";

/** Keystrokes that come faster than this start no check. */
const FIRST_PAUSE_MS = 20;
/** The first check waits up to this long for a completion to finish, since the author is waiting for that. */
const COMPLETION_WAIT_MS = 200;
/** The pause before the slow checks grows with the grammar, since the next keystroke would waste their work. */
const SECOND_PAUSE_MS = 150;
const MOST_SECOND_PAUSE_MS = 700;
const CHARACTERS_PER_MS = 100;
/** A grammar with no conflicts waits this much longer for its searches, which can only add warnings. */
const THIRD_PAUSE_MS = 500;

export interface Listener {
  onFindings(round: Round): void;
  onInferred(round: Round, inferred: Inferred | undefined): void;
  onFault(thrown: unknown): void;
}

export class Round {
  readonly snapshot: Snapshot;
  /** The names of the grammar's files. */
  readonly parts: ReadonlySet<string>;
  /** Each is settled when its check has ended or is cancelled. */
  readonly checked: Promise<void>;
  readonly explained: Promise<void>;
  readonly typed: Promise<void>;
  private readonly listener: Listener;
  private readonly controller = new AbortController();
  private rules?: readonly Finding[];
  /**
   * Until this round's type check ends, these are the previous round's, moved with the text so that they
   * do not flicker.
   */
  private types: readonly Finding[];

  /** `size` is the length of all the `parts`. */
  constructor(
    model: Model,
    parts: ReadonlySet<string>,
    size: number,
    before: Round | undefined,
    listener: Listener,
  ) {
    before?.cancel();
    const { snapshot } = model;
    const { signal } = this.controller;
    this.snapshot = snapshot;
    this.parts = parts;
    this.listener = listener;
    this.types = before
      ? movedAlong(before.types, before.snapshot, snapshot)
      : [];
    this.checked = this.step(undefined, FIRST_PAUSE_MS, async () => {
      await Promise.race([typescript.idle, pause(COMPLETION_WAIT_MS)]);
      const job = { snapshot, explain: false };
      return (this.rules = await tables.run("checkRules", job, signal));
    });
    const secondPause = Math.min(
      SECOND_PAUSE_MS + size / CHARACTERS_PER_MS,
      MOST_SECOND_PAUSE_MS,
    );
    this.explained = this.step(this.checked, secondPause, async () => {
      const { rules = [] } = this;
      if (!rules.some(({ isConflict }) => isConflict)) {
        // In a grammar with no errors, `check` also searches for tokens that compete. That can wait.
        if (hasErrors(rules)) return undefined;
        await pause(THIRD_PAUSE_MS);
      }
      const job = { snapshot, explain: true };
      const found = await searches.run("checkRules", job, signal);
      return found && (this.rules = found);
    });
    this.typed = this.step(this.checked, secondPause, async () => {
      const hasCode = model.hasTypeScript && model.sites().length > 0;
      if (!hasCode && this.types.length === 0) return undefined;
      const found = await compiler.run("checkTypes", snapshot, signal);
      if (!found) return undefined;
      listener.onInferred(this, found.inferred);
      return (this.types = found.findings);
    });
  }

  /** Absent until the first check has ended. */
  get findings(): Finding[] | undefined {
    return this.rules && [...this.rules, ...this.types];
  }

  get isCancelled(): boolean {
    return this.controller.signal.aborted;
  }

  cancel(): void {
    this.controller.abort();
  }

  /** Runs `check` after an earlier step and a pause, and publishes the findings unless it returns `undefined`. */
  private async step(
    after: Promise<void> | undefined,
    pauseMs: number,
    check: () => Promise<readonly Finding[] | undefined>,
  ): Promise<void> {
    await after;
    await pause(pauseMs);
    try {
      if (this.isCancelled || !(await check())) return;
    } catch (thrown) {
      this.listener.onFault(thrown);
      const [cause] = String(thrown).split("\n");
      const fault = error(
        NO_SPAN,
        `the grammar could not be checked: ${cause}`,
      );
      this.rules ??= locate([fault], this.snapshot);
    }
    if (!this.isCancelled) this.listener.onFindings(this);
  }
}

/** The findings that an edit has not touched, at their new offsets. */
function movedAlong(
  findings: readonly Finding[],
  before: Snapshot,
  now: Snapshot,
): Finding[] {
  const edits = new Map<string, ReturnType<typeof difference>>();
  for (const [fileName, text] of findings.length > 0 ? now.open : []) {
    const old = before.open.get(fileName) ?? text;
    if (old !== text) edits.set(fileName, difference(old, text));
  }
  return findings.flatMap((found) => {
    const edit = edits.get(found.fileName);
    if (!edit || found.end < edit.start) return found;
    if (found.start <= edit.end) return [];
    const shift = edit.text.length - (edit.end - edit.start);
    return { ...found, start: found.start + shift, end: found.end + shift };
  });
}
