/** A TypeScript module as JavaScript and its declarations, both by the compiler in ts-morph. */
import { ts } from "ts-morph";
import { compilerFor } from "./program.js";
import { movesByLine } from "./source-map.js";
import { defaultProject } from "./tsconfig.js";
import {
  type Move,
  retrace,
  scriptLineStarts,
  type TracedCode,
} from "./traced.js";

const { ModuleKind, NewLineKind, ScriptTarget } = ts;

export function toJavaScript(
  typescript: TracedCode,
  format: "esm" | "commonjs",
): TracedCode {
  const { outputText, sourceMapText } = ts.transpileModule(typescript.code, {
    compilerOptions: {
      target: ScriptTarget.ES2022,
      module: format === "esm" ? ModuleKind.ESNext : ModuleKind.CommonJS,
      esModuleInterop: true,
      newLine: NewLineKind.LineFeed,
      sourceMap: true,
    },
  });
  const { code, moves } = restoreBlankLines(
    typescript.code,
    outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL")),
    sourceMapText!,
  );
  return retrace(typescript, code, () => moves);
}

/** The compiler drops blank lines. One goes back before each line whose first token had one. */
function restoreBlankLines(
  source: string,
  output: string,
  map: string,
): { code: string; moves: Move[] } {
  const starts = scriptLineStarts(output);
  const mappings = movesByLine(source, map);
  const moves: Move[] = [];
  let code = "";
  starts.forEach((start, index) => {
    const line = output.slice(start, starts[index + 1]);
    const segments = mappings[index] ?? [];
    const [column, from] = segments[0] ?? [-1, 0];
    const lead = source.slice(Math.max(from - 80, 0), from);
    if (column === line.search(/\S|$/) && /\n *\n *$/.test(lead)) code += "\n";
    for (const [to, from] of segments) moves.push([code.length + to, from]);
    code += line;
  });
  return { code, moves };
}

/** `path` is where the TypeScript would lie: types that are inferred from imports resolve there. */
export function declarationsOf(code: string, path: string): string {
  // Unless the author exports something whose type must be inferred, no libraries need be read.
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(code, {
    compilerOptions: { strict: true, newLine: NewLineKind.LineFeed },
    reportDiagnostics: true,
  });
  return diagnostics.length === 0 ? outputText : inferDeclarations(code, path);
}

function inferDeclarations(code: string, path: string): string {
  const { program, file } = compilerFor(defaultProject(path))(code, {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    newLine: NewLineKind.LineFeed,
  });
  let declarations = "";
  // The last argument, which the compiler's types leave out, has it emit in spite of errors.
  Reflect.apply(program.emit, undefined, [
    file,
    (_name: string, text: string) => (declarations = text),
    undefined,
    true,
    undefined,
    true,
  ]);
  return declarations;
}
