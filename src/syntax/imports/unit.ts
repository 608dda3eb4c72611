import { reach } from "../../collections/graphs.js";
import type { SourceFile } from "../../diagnostics/problem.js";
import type { GrammarTree, ImportDeclaration } from "../tree.js";

/** One file of a grammar, as it is written. */
export interface Unit {
  readonly file: SourceFile;
  readonly tree: GrammarTree;
  /** In the order written, without those that failed. */
  readonly imports: ReadonlyMap<ImportDeclaration, Unit>;
}

const below = new WeakMap<Unit, ReadonlySet<Unit>>();

/** Whether `importer` imports `other`, directly or through further files. */
export function importsFile(importer: Unit, other: Unit): boolean {
  const importsOf = ({ imports }: Unit): Unit[] => [...imports.values()];
  if (!below.has(importer))
    below.set(importer, reach(importsOf(importer), importsOf));
  return below.get(importer)!.has(other);
}
