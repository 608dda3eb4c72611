/**
 * Reads a grammar and the files that it imports, depth first, and joins them into one tree. A file's
 * declarations stand where it is first imported, and its rules come before those of its importer.
 */
import { placeNote, type Sources } from "../../diagnostics/diagnostic.js";
import { checkLimit, type Limits } from "../../diagnostics/limits.js";
import {
  error,
  type Problem,
  type SourceFile,
} from "../../diagnostics/problem.js";
import { namesIn } from "../cursor.js";
import { readGrammar } from "../read.js";
import type { GrammarTree, ImportDeclaration } from "../tree.js";
import { joinDeclarations } from "./declarations.js";
import { joinRules, startOf } from "./rules.js";
import type { Unit } from "./unit.js";

type Read = ReturnType<typeof readGrammar>;

/** The tree has no `%import` left. Without `sources.readImport`, each one is an error. */
export function readWithImports(sources: Sources, limits: Limits): Read {
  const own = readGrammar(sources, limits);
  const { declarations, rules } = own.tree;
  const isAlone =
    declarations.every(({ kind }) => kind !== "import") &&
    rules.every(({ change }) => !change);
  if (isAlone) return own;
  const walk = new ImportWalk(sources, limits);
  walk.visit(sources, own);
  const { finished, problems } = walk;
  return { tree: join(finished, walk.isComplete, problems), problems };
}

/** Trying out a fix reads the grammar again, and most imported files are then the same. */
const readFiles = new WeakMap<Limits, WeakMap<SourceFile, Read>>();

class ImportWalk {
  readonly problems: Problem[] = [];
  /** Each file after those that it imports. */
  readonly finished: Unit[] = [];
  isComplete = true;
  private readonly sources: Sources;
  private readonly limits: Limits;
  private readonly units = new Map<string, Unit>();
  /** The imports that are being followed, the first file's first. */
  private readonly open: ImportDeclaration[] = [];

  constructor(sources: Sources, limits: Limits) {
    this.sources = sources;
    this.limits = limits;
  }

  visit(file: SourceFile, { tree, problems }: Read): Unit {
    const imports = new Map<ImportDeclaration, Unit>();
    this.problems.push(...problems);
    for (const declaration of tree.declarations) {
      if (declaration.kind !== "import") continue;
      this.open.push(declaration);
      const unit = this.follow(declaration);
      this.open.pop();
      if (unit) imports.set(declaration, unit);
    }
    const unit = { file, tree, imports };
    this.units.set(file.fileName, unit);
    this.finished.push(unit);
    return unit;
  }

  private follow({ path, span }: ImportDeclaration): Unit | undefined {
    const { limits, open, sources } = this;
    const found = sources.readImport?.(path.text, span.file) ?? {
      cause: "this grammar was given as text, with no way to read files",
    };
    if ("cause" in found) {
      const message = `cannot import ${path.spelling}: ${found.cause}`;
      this.problems.push(error(path.span, message, found.hint));
      this.isComplete = false;
      return undefined;
    }
    const { file, problems } = found;
    const known = this.units.get(file.fileName);
    if (known) return known;
    const first = open.findIndex(
      (each) => each.span.file.fileName === file.fileName,
    );
    if (first >= 0) {
      this.problems.push(cycleOf(open.slice(first)));
      return undefined;
    }
    const what = "imports are nested too deeply";
    checkLimit(open.length, "importDepth", limits, path.span, what);
    this.problems.push(...problems);
    const cache = readFiles.get(limits) ?? new WeakMap<SourceFile, Read>();
    readFiles.set(limits, cache);
    if (!cache.has(file)) cache.set(file, readGrammar(file, limits));
    return this.visit(file, cache.get(file)!);
  }
}

/** The last of `imports` leads back to the file of the first. */
function cycleOf(imports: readonly ImportDeclaration[]): Problem {
  const names = [...imports, imports[0]!].map(({ span }) => span.file.fileName);
  return {
    ...error(
      imports.at(-1)!.path.span,
      `the imports form a cycle: ${names.join(" → ")}`,
      "remove this line: a file may use the rules of one that imports it",
    ),
    details: imports
      .slice(0, -1)
      .map(({ path }) => placeNote(path.span, "this import is part of it"))
      .join("\n"),
  };
}

function join(
  units: readonly Unit[],
  isComplete: boolean,
  problems: Problem[],
): GrammarTree {
  const main = units.at(-1)!;
  const imported = units.slice(0, -1);
  const trees = units.map(({ tree }) => tree);
  // A file that is missing may have declared any of the names that the others use.
  const skipped = isComplete
    ? trees.flatMap(({ skipped }) => (skipped ? [[...skipped]] : []))
    : units.map(({ file }) => [...namesIn(file.text)]);
  const start = startOf(main);
  return {
    ...main.tree,
    declarations: [...joinDeclarations(units), ...(start ? [start] : [])],
    rules: joinRules(units, skipped.length > 0 ? [] : problems),
    imports: imported.map(({ file, tree }) => ({
      file,
      epilogue: tree.epilogue,
    })),
    foreignSign: trees.findLast(({ foreignSign }) => foreignSign)?.foreignSign,
    skipped: skipped.length > 0 ? new Set(skipped.flat()) : undefined,
  };
}
