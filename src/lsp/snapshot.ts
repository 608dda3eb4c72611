import type { Sources } from "../diagnostics/diagnostic.js";
import { importReader } from "../files/imports.js";
import type { Inferred } from "./model/inferred.js";

/** A grammar as the editor has it at one moment, in a form that can be sent to another thread. */
export interface Snapshot {
  /** Its first file. */
  readonly fileName: string;
  readonly text: string;
  /** The editor knows it to be in Jison's dialect. */
  readonly jison?: boolean;
  /** The texts of the open files, by name. Other imports are read from the disk. */
  readonly open: ReadonlyMap<string, string>;
  /** The types last inferred, which may be those of an earlier text. */
  readonly inferred?: Inferred;
}

export function sourcesOf({ fileName, text, jison, open }: Snapshot): Sources {
  const readFile = (path: string): string | undefined => open.get(path);
  const readImport = importReader(fileName, { readFile });
  return { fileName, text, jison, readImport };
}

/** The snapshot with another text in one of its files. */
export function withText(
  snapshot: Snapshot,
  fileName: string,
  text: string,
): Snapshot {
  const open = new Map(snapshot.open).set(fileName, text);
  const isFirst = fileName === snapshot.fileName;
  return { ...snapshot, open, text: isFirst ? text : snapshot.text };
}
