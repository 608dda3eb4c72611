/**
 * Type-checks a module that was emitted with `strictResults`, as its project's `tsc` would, and
 * turns each error into a problem at the grammar text that the faulty code came from.
 */
import type { ts } from "ts-morph";
import type { Sources } from "../../diagnostics/diagnostic.js";
import {
  error,
  placeKey,
  NO_SPAN,
  type Problem,
  type Span,
} from "../../diagnostics/problem.js";
import type { EmittedModule, Origin } from "../module.js";
import { type Finding, findingsOf } from "./findings.js";
import { compilerFor } from "./program.js";
import { placeIn } from "./traced.js";
import { projectOfModule, type TsProject } from "./tsconfig.js";

/** "Variable is used before being assigned." */
const UNASSIGNED = 2454;
/** "Unused '@ts-expect-error' directive." `writeFunction` provokes it where `$1` fits `$$`. */
const DEFAULT_FITS = 2578;
const UNREACHABLE = 7027;

/** The compiler calls `onProgress` now and then, and it may throw to stop the check. */
export function typecheck(
  module: EmittedModule,
  sources: Sources,
  outputPath = "",
  onProgress?: () => void,
): Problem[] {
  const project = projectOfModule(sources.fileName, outputPath);
  const compile = compilerFor(project, sources.fileName);
  const diagnose = (more: ts.CompilerOptions): Finding[] =>
    findingsOf(
      compile(module.code, { noCheck: false, ...more }),
      project,
      onProgress,
    );
  // JavaScript output is made by gen-parser, which can turn `export` into CommonJS whatever the project says.
  const options = /\.c?js$/.test(outputPath)
    ? { verbatimModuleSyntax: false }
    : {};
  const found = diagnose(options);
  if (!(project.options.strictNullChecks ?? project.options.strict)) {
    // Only under this option does the compiler see that an action may leave `$$` unset.
    const strict = diagnose({ ...options, strictNullChecks: true });
    found.push(...strict.filter((one) => isUnsetResult(one, module)));
  }
  // An error in a type recurs wherever the module repeats that type.
  const placed = found.filter((one) => originAt(module, one));
  const causes = new Set(placed.map(({ cause }) => cause));
  const unplaced = found.find(({ cause }) => !causes.has(cause));
  const problems = withoutSoundDefaults(placed, module).map((one) =>
    translate(one, module),
  );
  if (unplaced) problems.push(outsideGrammar(unplaced, project));
  const distinct = new Map(
    problems.map((problem) => [
      `${placeKey(problem.span)} ${problem.message}`,
      problem,
    ]),
  );
  return [...distinct.values()];
}

function isUnsetResult(finding: Finding, module: EmittedModule): boolean {
  const kind = originAt(module, finding)?.kind;
  return (
    finding.code === UNASSIGNED && (kind === "result" || kind === "reference")
  );
}

/** An action need not set `$$` if the value that `$$` starts with has the right type. */
function withoutSoundDefaults(
  found: readonly Finding[],
  module: EmittedModule,
): Finding[] {
  const statementOf = ({ file, start = 0 }: Finding): number =>
    file!.statements.findIndex(({ end }) => start < end);
  const fits = found.filter(
    (one) =>
      one.code === DEFAULT_FITS && originAt(module, one)?.kind === "result",
  );
  const sound = new Set(fits.map(statementOf));
  return found.filter(
    (one) =>
      !fits.includes(one) &&
      !(isUnsetResult(one, module) && sound.has(statementOf(one))),
  );
}

/** The references in the faulty statement as the author wrote them, with their types. */
function referenceTypes(
  { types }: Finding,
  { origins }: EmittedModule,
): string {
  const facts = origins
    .filter(({ kind, start }) => kind === "reference" && types.has(start))
    .map(
      ({ span, start }) =>
        `\`${span.file.text.slice(span.start, span.end)}\` is \`${types.get(start)}\``,
    );
  return [...new Set(facts)].slice(0, 4).join(", ");
}

/** The first origin that the faulty code overlaps. */
function originAt(
  { origins }: EmittedModule,
  { start = 0, length = 0 }: ts.Diagnostic,
): Origin | undefined {
  return origins.find(
    (origin) =>
      origin.end > start && origin.start <= start + Math.max(length - 1, 0),
  );
}

function translate(diagnostic: Finding, module: EmittedModule): Problem {
  const origin = originAt(module, diagnostic)!;
  const [cause = "", ...more] = diagnostic.cause.split("\n");
  const span = spanOf(diagnostic, origin, module);
  const problem = describe(
    diagnostic.code,
    inAuthorsTerms(cause, origin, module),
    origin,
    span,
  );
  const details = more.map((line) => line.slice(2)).join("\n");
  const hint = problem.hint ?? referenceTypes(diagnostic, module);
  return { ...problem, hint, details };
}

function describe(
  code: number,
  cause: string,
  origin: Origin,
  span: Span,
): Problem {
  const owner = `\`${origin.owner}\``;
  // A `return` with no value is given `$$`, as a reference with an empty span.
  const isBareReturn = code === UNASSIGNED && span.start === span.end;
  if (isBareReturn || (origin.kind === "result" && code !== UNREACHABLE)) {
    return error(
      span,
      `this action of ${owner} can end without setting \`$$\``,
      "assign `$$`, or return a value, on every path",
    );
  }
  if (origin.kind === "default") {
    return error(
      span,
      `the default \`$$ = $1\` does not fit the type of ${owner}: ${cause}`,
      "add an action that sets `$$`, or change the type",
    );
  }
  const where = origin.owner === undefined ? "" : `in ${owner}: `;
  return error(span, `${where}${cause} (TS${code})`);
}

function spanOf(
  { start = 0, length = 0 }: ts.Diagnostic,
  first: Origin,
  { origins }: EmittedModule,
): Span {
  const end = start + length;
  const last = origins.findLast((origin) => origin.start < end) ?? first;
  const from = placeIn(first, Math.max(start, first.start)).start;
  const to = last.kind === "code" ? placeIn(last, end).start : last.span.end;
  return { ...first.span, start: from, end: Math.max(from, to) };
}

/** Where the message quotes the variable that stands for a reference, it gets the reference as written. */
function inAuthorsTerms(
  message: string,
  origin: Origin,
  { code }: EmittedModule,
): string {
  const sentence = message
    .replace(/\.$/, "")
    .replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  if (origin.kind !== "reference") return sentence;
  const variable = code.slice(origin.start, origin.end);
  const written = origin.span.file.text.slice(
    origin.span.start,
    origin.span.end,
  );
  return sentence.replace(/'([\w$]+)(?=['.])/g, (quoted, name) =>
    name === variable ? `'${written}` : quoted,
  );
}

function outsideGrammar(
  { cause }: Finding,
  { configPath }: TsProject,
): Problem {
  return error(
    NO_SPAN,
    `the generated module does not compile${configPath ? ` under ${configPath}` : ""}: ${cause.split("\n")[0]}`,
    cause.includes("CommonJS")
      ? 'set `"type": "module"` in package.json, or write a `.mts` file'
      : "it needs `lib` and `target` to be es2022 or later",
  );
}
