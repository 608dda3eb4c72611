/** The errors that `tsc` would report in one file of a program. */
import type { ts } from "ts-morph";
import { HEADER } from "./files.js";
import type { Compiled } from "./program.js";
import type { TsProject } from "./tsconfig.js";

/** "Duplicate identifier", "Cannot redeclare" and "Definitions conflict". */
const REDECLARED = [2300, 2451, 6200];

export interface Finding extends ts.Diagnostic {
  readonly cause: string;
  /** The types of the variables in the faulty statement, by their offsets. */
  readonly types: ReadonlyMap<number, string>;
}

export function findingsOf(
  { program, file }: Compiled,
  { compiler, options }: TsProject,
  onProgress = (): void => {},
): Finding[] {
  const checker = program.getTypeChecker();
  const typesAround = (offset: number): Map<number, string> => {
    let statement: ts.Node | undefined;
    const descend = (node: ts.Node): void => {
      if (offset < node.pos || node.end <= offset) return;
      if (compiler.isStatement(node)) statement = node;
      node.forEachChild(descend);
    };
    descend(file);
    const types = new Map<number, string>();
    const collect = (node: ts.Node): void => {
      if (compiler.isIdentifier(node) && node.text.startsWith("$")) {
        const type = checker.getTypeAtLocation(node);
        types.set(node.getStart(file), checker.typeToString(type, node));
      }
      node.forEachChild(collect);
    };
    statement?.forEachChild(collect);
    return types;
  };
  // What was generated from this grammar before may be in the project, and declare the same globals.
  const header = HEADER.exec(file.text)![0];
  const clashesWithOldOutput = (one: ts.Diagnostic): boolean | undefined =>
    REDECLARED.includes(one.code) &&
    one.relatedInformation?.some(
      (other) => other.file !== file && other.file?.text.includes(header),
    );
  const found = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file, {
      isCancellationRequested: () => false,
      throwIfCancellationRequested: onProgress,
    }),
  ];
  if (found.length === 0 && (options.declaration || options.composite))
    found.push(...program.getDeclarationDiagnostics(file));
  return found
    .filter((one) => !clashesWithOldOutput(one))
    .map((one) => ({
      ...one,
      cause: compiler.flattenDiagnosticMessageText(one.messageText, "\n"),
      types: typesAround(one.start ?? 0),
    }));
}
