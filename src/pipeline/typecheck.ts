import type { Problem } from "../diagnostics/problem.js";
import type { ExportName } from "../emit/exports.js";
import type { Analysis } from "./analyze.js";

/** The type errors in a grammar that has no other fault in its code. Jison's actions have no types. */
export async function typeProblems(
  { dialect, sources, table, emit }: Analysis,
  outputPath?: string,
  exports?: readonly ExportName[],
  onProgress?: () => void,
): Promise<Problem[]> {
  if (dialect.name === "jison" || !table || !emit) return [];
  const { emission } = emit(table, {
    format: "ts",
    strictResults: true,
    exports,
  });
  onProgress?.();
  const { typecheck } = await import("../emit/output/typecheck.js");
  return typecheck(emission!.module, sources, outputPath, onProgress);
}
