/**
 * What the server knows about a grammar without building a table: its tree, its names and its
 * lowered rules. Each part is worked out when it is first asked for, and errors stop none of them.
 */
import type { Sources } from "../../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import {
  placeKey,
  type SourceFile,
  type Span,
} from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import { lowerGrammar } from "../../grammar/lower.js";
import { isJison } from "../../jison/dialect.js";
import { readJisonGrammar } from "../../jison/read.js";
import { attempt } from "../../pipeline/problems.js";
import { readWithImports } from "../../syntax/imports/read.js";
import { showsTypeScript } from "../../syntax/language.js";
import { readGrammar } from "../../syntax/read.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { type CodeSite, codeSites } from "../../syntax/visit.js";
import { touches } from "../places.js";
import { type Snapshot, sourcesOf } from "../snapshot.js";
import { actionsOf, type LoweredAction } from "./actions.js";
import type { Inferred } from "./inferred.js";
import { jisonIndex } from "./jison-names.js";
import type { Index, Occurrence } from "./names.js";
import { nativeIndex } from "./native-names.js";

const EMPTY: GrammarTree = { declarations: [], rules: [] };

export class Model {
  readonly snapshot: Snapshot;
  /** The grammar's first file. */
  readonly sources: Sources;
  /** The file that cursors are in. */
  readonly file: SourceFile;
  readonly isJison: boolean;

  /** `fileName` is the file that cursors are in: the grammar's first file, or an open file that it imports. */
  constructor(snapshot: Snapshot, fileName = snapshot.fileName) {
    this.snapshot = snapshot;
    this.sources = sourcesOf(snapshot);
    this.file =
      fileName === snapshot.fileName
        ? this.sources
        : { fileName, text: snapshot.open.get(fileName)! };
    this.isJison = isJison(this.sources);
  }

  /** With its imports joined to it. Empty for Jison's dialect, and for a text that outgrows a limit. */
  readonly tree = once((): GrammarTree => {
    if (this.isJison) return EMPTY;
    const read = attempt([], () =>
      readWithImports(this.sources, DEFAULT_LIMITS),
    );
    return read?.tree ?? EMPTY;
  });

  /** Everything written in the files, including what joining them leaves out, such as a rule that is overridden. */
  readonly written = once((): GrammarTree => {
    const tree = this.tree();
    if (!tree.imports) return tree;
    const files = [...tree.imports.map(({ file }) => file), this.sources];
    const trees = files.map((file) => readGrammar(file).tree);
    return {
      ...tree,
      declarations: trees.flatMap(({ declarations }) => declarations),
      rules: trees.flatMap(({ rules }) => rules),
      comments: trees.flatMap(({ comments = [] }) => comments),
    };
  });

  /** No rule is inlined in it, so that every rule has a symbol. Errors may have damaged it. */
  readonly grammar = once((): Grammar | undefined =>
    attempt([], () => {
      if (this.isJison) return readJisonGrammar(this.sources, DEFAULT_LIMITS);
      const { grammar, sketch } = lowerGrammar(withoutInlining(this.tree()));
      return grammar ?? sketch;
    }),
  );

  readonly index = once((): Index =>
    this.isJison ? jisonIndex(this.sources) : nativeIndex(this.written()),
  );

  readonly sites = once((): CodeSite[] => codeSites(this.written()));

  private readonly actions = once(() => actionsOf(this.grammar()));

  get inferred(): Inferred | undefined {
    const { inferred } = this.snapshot;
    return inferred && this.grammar()?.infer && inferred;
  }

  get hasTypeScript(): boolean {
    const tree = this.tree();
    return !tree.foreignSign && showsTypeScript(tree);
  }

  actionAt(span: Span): LoweredAction | undefined {
    return this.actions().get(placeKey(span));
  }

  siteAt(offset: number): CodeSite | undefined {
    return this.sites().find(({ code }) =>
      touches(code.span, this.file, offset),
    );
  }

  isInComment(offset: number): boolean {
    return (this.written().comments ?? []).some(
      (span) => touches(span, this.file, offset) && span.start < offset,
    );
  }

  /** Between two names that touch, it is the one that starts at the cursor. */
  occurrenceAt(offset: number): Occurrence | undefined {
    const found = this.index().occurrences.filter(({ span }) =>
      touches(span, this.file, offset),
    );
    return found.find(({ span }) => offset < span.end) ?? found[0];
  }

  occurrencesOf(key: string): Occurrence[] {
    return this.index().occurrences.filter((one) => one.key === key);
  }
}

export function withoutInlining(tree: GrammarTree): GrammarTree {
  return {
    ...tree,
    declarations: tree.declarations.filter(({ kind }) => kind !== "inline"),
    rules: tree.rules.map((rule) => ({ ...rule, inline: undefined })),
  };
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
