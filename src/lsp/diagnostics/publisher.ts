/** Keeps the diagnostics of the open files current, and offers their fixes. */
import { setTimeout as pause } from "node:timers/promises";
import {
  type CodeAction,
  CodeActionKind,
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
} from "vscode-languageserver";
import type { Span } from "../../diagnostics/problem.js";
import { rangeOf } from "../places.js";
import type { Workspace } from "../workspace.js";
import type { Finding, QuickFix } from "./checks.js";
import { type Listener, Round } from "./round.js";

/** How long a request waits for the check that has its answer. */
const PATIENCE_MS = 10_000;

export class Publisher implements Listener {
  private readonly connection: Connection;
  private readonly workspace: Workspace;
  /** By the name of the grammar's first file. */
  private readonly rounds = new Map<string, Round>();
  /** The files in which the editor shows findings. */
  private readonly shown = new Set<string>();

  constructor(connection: Connection, workspace: Workspace) {
    this.connection = connection;
    this.workspace = workspace;
  }

  /** Checks the open files' grammars: those that are new, and those that `isStale` picks. */
  check(isStale: (round: Round) => boolean): void {
    const { workspace, rounds } = this;
    const models = new Map(
      workspace.openNames
        .map((name) => workspace.modelOf(name))
        .map((model) => [model.snapshot.fileName, model]),
    );
    const gone = [...rounds].filter(([name]) => !models.has(name));
    for (const [name, round] of gone) {
      round.cancel();
      rounds.delete(name);
    }
    for (const [name, model] of models) {
      const before = rounds.get(name);
      if (before && !isStale(before)) continue;
      rounds.set(name, new Round(model, workspace.partsOf(name), before, this));
    }
    for (const [, round] of gone) this.onFindings(round);
  }

  onFindings({ parts }: Round): void {
    const { workspace, shown } = this;
    const isOrphan = (name: string): boolean => !this.roundsOf(name)[0];
    for (const fileName of new Set([
      ...parts,
      ...[...shown].filter(isOrphan),
    ])) {
      // A file keeps what it shows until each grammar that it is part of has been checked.
      if (this.roundsOf(fileName).some(({ findings }) => !findings)) continue;
      const found = this.findingsIn(fileName);
      const version = workspace.versionOf(fileName);
      const wasShown = shown.delete(fileName);
      if (found.length > 0) shown.add(fileName);
      else if (!wasShown && version === undefined) continue;
      void this.connection.sendDiagnostics({
        uri: workspace.uriOf(fileName),
        version,
        diagnostics: found.map((one) => this.toDiagnostic(one)),
      });
    }
  }

  onFault(thrown: unknown): void {
    const cause = (thrown as Error).stack ?? String(thrown);
    this.connection.console.error(`internal error: ${cause}`);
  }

  /** Waits for one check of a file's grammars. It is false if an edit has cancelled that. */
  async finish(
    fileName: string,
    check: "checked" | "explained" | "typed",
  ): Promise<boolean> {
    const rounds = this.roundsOf(fileName);
    const timer = new AbortController();
    await Promise.race([
      Promise.all(rounds.map((round) => round[check])),
      pause(PATIENCE_MS, undefined, { signal: timer.signal }),
    ]);
    timer.abort();
    return !rounds.some(({ isCancelled }) => isCancelled);
  }

  /** The fixes of the findings on the lines that `span` touches. */
  async fixesAt(span: Span): Promise<CodeAction[]> {
    const { file } = span;
    const lines = rangeOf(span);
    const near = (): Finding[] =>
      this.findingsIn(file.fileName).filter((found) => {
        const { start, end } = rangeOf({ ...found, file });
        return start.line <= lines.end.line && lines.start.line <= end.line;
      });
    if (!(await this.finish(file.fileName, "checked"))) return [];
    const hasConflict = near().some(({ isConflict }) => isConflict);
    if (hasConflict && !(await this.finish(file.fileName, "explained")))
      return [];
    return near().flatMap((found) =>
      (found.fixes ?? []).map((fix) => this.toAction(fix, found)),
    );
  }

  private roundsOf(fileName: string): Round[] {
    return [...this.rounds.values()].filter(({ parts }) => parts.has(fileName));
  }

  /** Several grammars may import one file, and find the same in it. */
  private findingsIn(fileName: string): Finding[] {
    // One of them may have explained a conflict, and the other not yet.
    const keyOf = ({ start, message, isConflict }: Finding): string =>
      `${start} ${isConflict ?? message}`;
    const seen = new Set<string>();
    return this.roundsOf(fileName).flatMap(({ findings = [] }) => {
      const own = findings.filter(
        (found) => found.fileName === fileName && !seen.has(keyOf(found)),
      );
      for (const found of own) seen.add(keyOf(found));
      return own;
    });
  }

  private toDiagnostic(found: Finding): Diagnostic {
    const { fileName, start, end, severity, message, hint, details } = found;
    return {
      range: rangeOf({ file: this.workspace.fileOf(fileName), start, end }),
      severity: DiagnosticSeverity[severity === "error" ? "Error" : "Warning"],
      source: "gen-parser",
      message: [message, hint, details].filter(Boolean).join("\n"),
    };
  }

  private toAction(fix: QuickFix, found: Finding): CodeAction {
    const { workspace } = this;
    const replacements = fix.edits.map(({ fileName, start, end, text }) => ({
      span: { file: workspace.fileOf(fileName), start, end },
      text,
    }));
    return {
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [this.toDiagnostic(found)],
      isPreferred: fix.isPreferred,
      edit: workspace.editOf(replacements),
    };
  }
}
