import type { Sources } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Problem } from "../diagnostics/problem.js";
import type { InferOptions } from "../emit/infer/infer.js";
import type { EmitOptions } from "../emit/module.js";
import type { Emission } from "../emit/output/files.js";
import type { Grammar } from "../grammar/grammar.js";
import { isJison } from "../jison/dialect.js";
import type { JisonOptions } from "../jison/emit.js";
import type { Lexer } from "../lexer/lexer.js";
import type { GrammarTree } from "../syntax/tree.js";
import type { Table } from "../tables/table.js";
import { nativeDialect } from "./native.js";

/** The stages that differ between native grammars and Jison's. Each may throw a `LimitError`. */
export interface Dialect {
  readonly name: Grammar["dialect"];
  /** Reads and lowers. */
  load(sources: Sources, limits: Limits): Loaded;
  /** Also validates, builds the lexer, checks the author's code, and infers types. */
  prepare(
    sources: Sources,
    limits: Limits,
    code: CodeUse,
    options?: PrepareOptions,
  ): Prepared;
  /** Reads an edited grammar as cheaply as possible, to try out a fix. Returns nothing if it has errors. */
  reread(sources: Sources, limits: Limits): Grammar | undefined;
}

/** What becomes of the author's code: left out, only looked over, or put in a module. */
export type CodeUse = "ignore" | "check" | "emit";

export interface PrepareOptions extends Omit<InferOptions, "limits"> {
  /** Ignore `%infer`. TypeScript is then not loaded, and the faults of inference are not found. */
  readonly skipsInference?: boolean;
}

export interface Loaded {
  /** Of a native grammar. */
  readonly tree?: GrammarTree;
  /** Present beside errors too, if the rules could be made out. */
  readonly grammar?: Grammar;
  readonly problems: readonly Problem[];
}

export interface Prepared extends Loaded {
  /** Of a native grammar. */
  readonly lexer?: Lexer;
  /** Present if types were inferred: those of the `problems` that inference found. */
  readonly ofInference?: readonly Problem[];
  /** To be called only if there are no errors. */
  readonly emit?: (table: Table, options: ModuleOptions) => Emitted;
}

/** A native module is emitted as TypeScript, whatever `format` is wanted in the end. */
export type ModuleOptions = JisonOptions &
  Pick<EmitOptions, "strictResults" | "exports" | "observed">;

export interface Emitted {
  readonly emission?: Emission;
  readonly problems: readonly Problem[];
}

/** The only step of the pipeline that waits: Jison's dialect is loaded on demand. */
export async function dialectOf(sources: Sources): Promise<Dialect> {
  if (!isJison(sources)) return nativeDialect;
  return (await import("./jison.js")).jisonDialect;
}
