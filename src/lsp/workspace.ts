/** The files that the editor has open, and the grammars that they are part of. Files go by their names, as in the pipeline. */
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type Location,
  type TextDocumentPositionParams,
  TextDocuments,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { append, ensure } from "../collections/maps.js";
import { decodeText } from "../diagnostics/decode.js";
import type { SourceFile } from "../diagnostics/problem.js";
import { importsOf } from "../files/imports.js";
import type { Replacement } from "./features/rename.js";
import type { Inferred } from "./model/inferred.js";
import { Model } from "./model/model.js";
import { type Place, rangeOf } from "./places.js";
import { findImporters } from "./search.js";
import { type Snapshot, sourcesOf } from "./snapshot.js";

export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  /** The folders that the editor has open. */
  folders: readonly string[] = [];
  private readonly open = new Map<string, TextDocument>();
  /** The grammars on the disk that have an `%import`. */
  private importers: readonly string[] = [];
  /** By the name of a grammar's first file. */
  private readonly inferred = new Map<string, Inferred>();
  /** `files` and `models` are caches, cleared by every edit. */
  private readonly files = new Map<string, SourceFile>();
  private readonly models = new Map<string, Model>();
  /** The cache of `partsOf`, cleared when an `%import` changes. */
  private readonly parts = new Map<string, ReadonlySet<string>>();
  private importLines = "";
  private search = Promise.resolve();
  private nextSearch?: Promise<void>;

  /** Notes that a document has been opened or changed, and gives its file name. */
  update(document: TextDocument): string {
    const fileName = fileNameOf(document.uri);
    this.open.set(fileName, document);
    this.clearCaches();
    return fileName;
  }

  close({ uri }: TextDocument): string {
    const fileName = fileNameOf(uri);
    this.open.delete(fileName);
    this.clearCaches();
    return fileName;
  }

  /** Searches the disk again for importers. All the calls made during one search share the next search. */
  refresh(): Promise<void> {
    return (this.nextSearch ??= this.search =
      this.search.then(async () => {
        this.nextSearch = undefined;
        const beside = new Set(this.openNames.map((name) => dirname(name)));
        this.importers = await findImporters(this.folders, [...beside]);
        this.parts.clear();
        this.clearCaches();
      }));
  }

  noteInferred(fileName: string, inferred: Inferred | undefined): void {
    if (inferred) this.inferred.set(fileName, inferred);
    else if (!this.inferred.delete(fileName)) return;
    this.models.clear();
  }

  private clearCaches(): void {
    this.files.clear();
    this.models.clear();
    const lines = JSON.stringify(
      [...this.open].map(([name, document]) => [
        name,
        document.getText().match(/%import\s*.*/g),
      ]),
    );
    if (lines !== this.importLines) this.parts.clear();
    this.importLines = lines;
  }

  get openNames(): string[] {
    return [...this.open.keys()];
  }

  fileOf(fileName: string): SourceFile {
    return ensure(this.files, fileName, () => ({
      fileName,
      text: this.open.get(fileName)?.getText() ?? readOrEmpty(fileName),
    }));
  }

  snapshotOf(fileName: string): Snapshot {
    const open = new Map(
      this.openNames.map((name) => [name, this.fileOf(name).text]),
    );
    const jison = this.open.get(fileName)?.languageId === "jison";
    return {
      ...this.fileOf(fileName),
      jison,
      open,
      inferred: this.inferred.get(fileName),
    };
  }

  /** A grammar's first file, and all that it imports or tries to. */
  partsOf(fileName: string): ReadonlySet<string> {
    return ensure(this.parts, fileName, () => {
      const { found, missing } = importsOf(
        sourcesOf(this.snapshotOf(fileName)),
      );
      const names = found.map((file) => file.fileName);
      return new Set([fileName, ...names, ...missing]);
    });
  }

  /** The other grammars that have one of these files in them, the largest first. */
  importersOf(fileNames: readonly string[]): Model[] {
    return [...new Set([...this.openNames, ...this.importers])]
      .filter((name) =>
        fileNames.some((part) => part !== name && this.partsOf(name).has(part)),
      )
      .sort((a, b) => this.partsOf(b).size - this.partsOf(a).size)
      .map((name) => new Model(this.snapshotOf(name)));
  }

  /** A file is a grammar of its own, unless it needs the rules or tokens of a file that imports it. */
  modelOf(fileName: string): Model {
    return ensure(this.models, fileName, () => {
      const own = new Model(this.snapshotOf(fileName));
      const whole = this.importersOf([fileName]).find((one) =>
        dependsOn(own, one),
      );
      return whole ? new Model(whole.snapshot, fileName) : own;
    });
  }

  /** Nothing, if the editor has not opened the document. */
  modelAt(uri: string): Model | undefined {
    return this.documents.get(uri) && this.modelOf(fileNameOf(uri));
  }

  cursorOf({
    textDocument: { uri },
    position,
  }: TextDocumentPositionParams): { model: Model; offset: number } | undefined {
    const offset = this.documents.get(uri)?.offsetAt(position);
    return offset === undefined
      ? offset
      : { model: this.modelAt(uri)!, offset };
  }

  uriOf(fileName: string): string {
    return this.open.get(fileName)?.uri ?? pathToFileURL(fileName).href;
  }

  versionOf(fileName: string): number | undefined {
    return this.open.get(fileName)?.version;
  }

  locationOf({ fileName, range }: Place): Location {
    return { uri: this.uriOf(fileName), range };
  }

  editOf(replacements: readonly Replacement[]): WorkspaceEdit {
    const changes = new Map<string, TextEdit[]>();
    for (const { span, text } of replacements) {
      const edit = { range: rangeOf(span), newText: text };
      append(changes, this.uriOf(span.file.fileName), edit);
    }
    return { changes: Object.fromEntries(changes) };
  }
}

/** Whether a file has no rule to start from, or uses a name that only the whole grammar defines. */
function dependsOn(part: Model, whole: Model): boolean {
  const definedIn = (model: Model): Set<string | undefined> =>
    new Set(model.index().occurrences.map((one) => one.defines && one.key));
  const [own, all] = [definedIn(part), definedIn(whole)];
  return (
    !part
      .tree()
      .rules.some(({ parameters, inline }) => !parameters && !inline) ||
    part
      .index()
      .occurrences.some(
        ({ key, kind }) => kind !== "literal" && !own.has(key) && all.has(key),
      )
  );
}

function readOrEmpty(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch {
    return "";
  }
}

/** A document that is in no file is taken to lie in the working directory. */
export function fileNameOf(uri: string): string {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return resolve(encodeURIComponent(uri));
  }
}
