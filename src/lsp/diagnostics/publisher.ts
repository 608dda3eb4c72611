/** Keeps the diagnostics of the open files current, and offers their fixes. */

import { isDeepStrictEqual } from "node:util";
import {
  type CodeAction,
  CodeActionKind,
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  type PublishDiagnosticsParams,
} from "vscode-languageserver";
import type { Span } from "../../diagnostics/problem.js";
import type { Inferred } from "../model/inferred.js";
import { rangeOf } from "../places.js";
import type { Workspace } from "../workspace.js";
import type { Finding, QuickFix } from "./checks.js";
import { type Listener, Round } from "./round.js";

export class Publisher implements Listener {
  /** Whether the editor can be told to ask for inlay hints again. */
  refreshesHints = false;
  private readonly connection: Connection;
  private readonly workspace: Workspace;
  /** By the name of the grammar's first file. */
  private readonly rounds = new Map<string, Round>();
  /** What was last sent, for each file that is open or has findings. */
  private readonly shown = new Map<string, PublishDiagnosticsParams>();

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
      workspace.noteInferred(name, undefined);
    }
    for (const [name, model] of models) {
      const before = rounds.get(name);
      if (before && !isStale(before)) continue;
      const parts = workspace.partsOf(name);
      let size = 0;
      for (const part of parts) size += workspace.fileOf(part).text.length;
      rounds.set(name, new Round(model, parts, size, before, this));
    }
    for (const [, round] of gone) this.onFindings(round);
  }

  onFindings({ parts }: Round): void {
    const { workspace, shown } = this;
    const isOrphan = (name: string): boolean => !this.roundsOf(name)[0];
    for (const fileName of new Set([
      ...parts,
      ...[...shown.keys()].filter(isOrphan),
    ])) {
      // A file keeps what it shows until each grammar that it is part of has been checked.
      if (this.roundsOf(fileName).some(({ findings }) => !findings)) continue;
      const diagnostics = this.findingsIn(fileName).map((one) =>
        this.toDiagnostic(one),
      );
      const version = workspace.versionOf(fileName);
      const params = { uri: workspace.uriOf(fileName), version, diagnostics };
      const last = shown.get(fileName);
      const isKept = diagnostics.length > 0 || version !== undefined;
      if (isKept) shown.set(fileName, params);
      else shown.delete(fileName);
      if (last ? !isDeepStrictEqual(last, params) : isKept)
        void this.connection.sendDiagnostics({
          ...params,
          uri: version === undefined ? (last ?? params).uri : params.uri,
        });
    }
  }

  onInferred({ snapshot }: Round, inferred: Inferred | undefined): void {
    this.workspace.noteInferred(snapshot.fileName, inferred);
    if (this.refreshesHints && !isDeepStrictEqual(inferred, snapshot.inferred))
      this.connection.languages.inlayHint.refresh().catch(() => {});
  }

  onFault(thrown: unknown): void {
    const cause = (thrown as Error).stack ?? String(thrown);
    this.connection.console.error(`internal error: ${cause}`);
  }

  /** Waits for one check of every grammar that a file is part of. Returns false if an edit has cancelled it. */
  async finish(
    fileName: string,
    check: "checked" | "explained" | "typed",
  ): Promise<boolean> {
    const rounds = this.roundsOf(fileName);
    await Promise.all(rounds.map((round) => round[check]));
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
    const maySearch = near().some(({ quickFixes }) => quickFixes?.length === 0);
    if (maySearch && !(await this.finish(file.fileName, "explained")))
      return [];
    return near().flatMap((found) =>
      (found.quickFixes ?? []).map((fix) => this.toAction(fix, found)),
    );
  }

  private roundsOf(fileName: string): Round[] {
    return [...this.rounds.values()].filter(({ parts }) => parts.has(fileName));
  }

  /** Several grammars may import one file. A finding that more than one of them makes is listed once. */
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
