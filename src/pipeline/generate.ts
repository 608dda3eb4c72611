import { basename } from "node:path";
import type { Diagnostic, Sources } from "../diagnostics/diagnostic.js";
import {
  hasErrors,
  NO_SPAN,
  type Problem,
  unnamed,
  wholeFile,
} from "../diagnostics/problem.js";
import { parseCode } from "../emit/code-parser.js";
import {
  type Emission,
  filesOf,
  type GeneratedFile,
  type Target,
} from "../emit/output/files.js";
import { sourceSpan } from "../emit/output/traced.js";
import { compile, type CompileOptions } from "./compile.js";
import { dialectOf } from "./dialect.js";
import { diagnosticsOf } from "./problems.js";
import { typeProblems } from "./typecheck.js";

interface FilesOptions extends Omit<CompileOptions, "format"> {
  readonly typecheck?: boolean;
}

interface Generated {
  /** The module first. Absent if there is an error among the `diagnostics`. */
  readonly files?: GeneratedFile[];
  /** The grammars that were imported, if there were any. */
  readonly imports?: string[];
  readonly diagnostics: Diagnostic[];
}

/** The text of every file that a grammar gives. Nothing is written. */
export async function generateFiles(
  sources: Sources,
  target: Target,
  options: FilesOptions,
): Promise<Generated> {
  const outputPath = target.hasSideFiles ? target.path : undefined;
  const { analysis, emission, problems } = compile(
    await dialectOf(sources),
    sources,
    {
      ...options,
      format: target.format,
      moduleName: basename(target.path),
      outputPath,
    },
  );
  const inTypes =
    emission && options.typecheck
      ? await typeProblems(analysis, outputPath, options.exports)
      : [];
  const diagnostics = diagnosticsOf([...problems, ...inTypes], sources);
  const imports = analysis.tree?.imports?.map(({ file }) => file.fileName);
  if (!emission || hasErrors(diagnostics)) return { imports, diagnostics };
  try {
    return {
      files: await filesOf(emission, sources, target),
      imports,
      diagnostics,
    };
  } catch (thrown) {
    const fault = syntaxFault(emission);
    if (!fault) throw thrown;
    return {
      imports,
      diagnostics: diagnosticsOf([...problems, fault], sources),
    };
  }
}

/** Pieces of the author's code that parse one by one may still fail where they are put together. */
function syntaxFault({ module, format }: Emission): Problem | undefined {
  const span = wholeFile(unnamed(module.code));
  const kind = format === "ts" || format === "esm" ? "module" : "script";
  const { problem } = parseCode({ text: module.code, span }, kind);
  return (
    problem && {
      ...problem,
      span: sourceSpan(module, problem.span.start) ?? NO_SPAN,
    }
  );
}
