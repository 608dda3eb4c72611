/** Runs an emitted module in this process, and traces what it throws back to the grammar. */
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Message } from "esbuild";
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../../diagnostics/diagnostic.js";
import type { Position } from "../../diagnostics/lines.js";
import { error, NO_SPAN, type Span } from "../../diagnostics/problem.js";
import type { EmittedModule } from "../../emit/module.js";
import type { Emission } from "../../emit/output/files.js";
import { scriptLineStarts, sourceSpan } from "../../emit/output/traced.js";
import { Failure } from "../command.js";
import { Fault } from "../failure.js";
import { bundle, ENTRY } from "./bundle.js";

/** What stack traces call the module. */
const SCRIPT = "gen-parser-module";
const FRAME = new RegExp(`${SCRIPT}:(\\d+):(\\d+)`, "g");

interface LoadedModule<Exports> {
  readonly exports: Exports;
  /** An error at the author's code that `thrown` came from. */
  blame(thrown: unknown, during: string, hint?: string): Diagnostic;
}

/** If the module's imports or code blocks fail, the command ends with a diagnostic. */
export async function loadEmission<Exports>(
  emission: Emission,
  sources: Sources,
): Promise<LoadedModule<Exports>> {
  const { evaluate, toModule } =
    emission.format === "commonjs"
      ? asScript(emission.module.code, resolve(sources.fileName))
      : await asBundle(emission, sources);
  const blame = (
    thrown: unknown,
    during: string,
    hint?: string,
  ): Diagnostic => {
    const stack = thrown instanceof Error ? String(thrown.stack) : "";
    const span = Array.from(stack.matchAll(FRAME), ([, line, column]) =>
      spanAt(
        emission.module,
        toModule({ line: Number(line), column: Number(column) }),
      ),
    ).find(Boolean);
    const message = `${describeThrown(thrown)}, thrown ${during}`;
    return locate([error(span ?? NO_SPAN, message, hint)], sources)[0]!;
  };
  try {
    return { exports: (await evaluate()) as Exports, blame };
  } catch (thrown) {
    throw new Fault([blame(thrown, "while the parser was being loaded")]);
  }
}

/** Imports a JavaScript or TypeScript file of the user's. */
export async function importFile(
  path: string,
): Promise<Record<string, unknown>> {
  const reexport = `export { default } from ${JSON.stringify(resolve(path))};`;
  const result = await bundle(reexport, path);
  try {
    if ("errors" in result) throw result.errors[0]!.text;
    return await importCode(result.code);
  } catch (thrown) {
    throw new Failure(`cannot load ${path}: ${describeThrown(thrown)}`);
  }
}

export function describeThrown(thrown: unknown): string {
  const isText = thrown instanceof Error || typeof thrown === "string";
  const text = isText
    ? String(thrown)
    : inspect(thrown, { breakLength: Infinity });
  return text.split("\n")[0]!;
}

interface Runnable {
  evaluate(): unknown;
  /** From a position in a stack trace to one in the emitted module. */
  toModule(position: Position): Position | undefined;
}

/** Jison's modules are sloppy CommonJS, and run as they are. */
function asScript(code: string, path: string): Runnable {
  return {
    evaluate() {
      const module = { exports: {} };
      const scope = {
        module,
        exports: module.exports,
        require: createRequire(path),
        __filename: path,
        __dirname: dirname(path),
      };
      const run = compileFunction(code, Object.keys(scope), {
        filename: SCRIPT,
      });
      run.apply(module.exports, Object.values(scope));
      return module.exports;
    },
    toModule: (position) => position,
  };
}

async function asBundle(
  { module }: Emission,
  sources: Sources,
): Promise<Runnable> {
  const result = await bundle(module.code, sources.fileName);
  if ("errors" in result) {
    const problems = result.errors.map(({ text, location }) =>
      location?.file.endsWith(ENTRY)
        ? error(spanAt(module, positionOf(location)) ?? NO_SPAN, text)
        : error(NO_SPAN, `in ${location?.file}:${location?.line}: ${text}`),
    );
    throw new Fault(locate(problems, sources));
  }
  return {
    evaluate: () => importCode(`${result.code}\n//# sourceURL=${SCRIPT}`),
    toModule({ line, column }) {
      const found = originalPositionFor(new TraceMap(result.map), {
        line,
        column: column - 1,
      });
      if (!found.source?.endsWith(ENTRY)) return undefined;
      return { line: found.line!, column: found.column! + 1 };
    },
  };
}

let imports = 0;

function importCode(code: string): Promise<Record<string, unknown>> {
  // Node runs a URL only once. The number makes each import a fresh copy of the module.
  code += `\n// ${++imports}`;
  return import(
    `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`
  );
}

/** esbuild counts columns in bytes. */
function positionOf({
  line,
  column,
  lineText,
}: NonNullable<Message["location"]>): Position {
  return {
    line,
    column: Buffer.from(lineText).toString("utf8", 0, column).length + 1,
  };
}

function spanAt(module: EmittedModule, position?: Position): Span | undefined {
  if (!position) return undefined;
  const lineStart = scriptLineStarts(module.code)[position.line - 1]!;
  return sourceSpan(module, lineStart + position.column - 1);
}
