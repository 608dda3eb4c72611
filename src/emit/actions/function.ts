import type { Span } from "../../diagnostics/problem.js";
import type { Action, Code, Reference } from "../../grammar/semantics.js";
import type { Origin } from "../module.js";
import { code, joined, type Fragment } from "../template/fragment.js";
import type { Linker } from "../template/linker.js";
import { isIdentifier, spellingOf } from "./names.js";
import type { ActionShape } from "./shape.js";
import { LOCATION_FIELDS, locationSpreads } from "./spreads.js";

/** Something that an action's function takes. */
export type Input =
  | { readonly kind: "value"; readonly position: number }
  | { readonly kind: "location"; readonly position: number | "result" }
  | { readonly kind: "text" | "context" | "machine" }
  /** What only a hook of the lexer sees. */
  | { readonly kind: "state" | "input" | "start" | "startsLine" };

/** An action, and what surrounds it where it is used. */
export interface ActionUse {
  readonly action: Action;
  readonly shape: ActionShape;
  /** The types of `$1`, `$2`… */
  readonly operandTypes: readonly (string | undefined)[];
  /** What `$$` holds if the action leaves it alone. */
  readonly fallsBackOn: "first" | "text" | undefined;
  /** The rule or token, for errors that belong to no part of the code. */
  readonly span: Span;
  /** It reads the `$text` that the parser provides. */
  readonly readsText: boolean;
}

export interface Writing {
  readonly linker: Linker;
  readonly strictResults: boolean;
  /** The name of the type of `@`. */
  readonly location: "Span" | "SourceLocation";
  /** A type, traced to where it is declared. Absent means `any`. */
  readonly type: (type: string | undefined) => Fragment;
}

/** The input that `$$` starts as, unless the action is sure to overwrite it. */
function initialResult(use: ActionUse): Input | undefined {
  const { action, shape, fallsBackOn } = use;
  const isVoid = /^(void|undefined)$/.test(action.type ?? "");
  if (!shape.readsResult && (shape.setsResult || isVoid)) return undefined;
  if (fallsBackOn === "text") return { kind: "text" };
  return fallsBackOn && { kind: "value", position: 1 };
}

/** What the action reads, each thing once. */
export function inputsOf(use: ActionUse): Input[] {
  const { references, provided, controls } = use.shape;
  const inputs: Input[] = [];
  for (const { kind, position } of references) {
    if (kind === "location") inputs.push({ kind, position });
    else if (position !== "result") inputs.push({ kind, position });
  }
  const initial = initialResult(use);
  if (initial) inputs.push(initial);
  if (use.readsText) inputs.push({ kind: "text" });
  for (const kind of ["state", "input", "start", "startsLine"] as const) {
    if (provided.has(`$${kind}`)) inputs.push({ kind });
  }
  if (provided.has("$context")) inputs.push({ kind: "context" });
  if (provided.has("$error") || controls.some((c) => c.control === "YYERROR")) {
    inputs.push({ kind: "location", position: "result" });
  }
  if (provided.has("$error") || controls.length > 0) {
    inputs.push({ kind: "machine" });
  }
  const byName = new Map(inputs.map((input) => [plainName(input), input]));
  const rank = (input: Input): number =>
    input.kind === "value" ? input.position : Number.MAX_SAFE_INTEGER;
  return [...byName.values()].sort((a, b) => rank(a) - rank(b));
}

/** What has a variable in an action's function. */
type Named = Input | Pick<Reference, "kind" | "position">;

function plainName(input: Named): string {
  if (!("position" in input)) return `$${input.kind}`;
  const position = String(input.position).replace("-", "_");
  const value = position === "result" ? "$$" : `$${position}`;
  return input.kind === "value" ? value : `${value}at`;
}

/** The action as a function of its inputs, which returns `$$`. */
export function writeFunction(
  name: string,
  use: ActionUse,
  writing: Writing,
): Fragment {
  const { action, shape } = use;
  const { linker, strictResults } = writing;
  const traced = (text: string, kind: Origin["kind"]): Fragment => ({
    text,
    origin: { kind, span: action.code?.span ?? use.span, owner: action.owner },
  });
  const nameOf = namingOf(use);
  const parameters = inputsOf(use).map(
    (input) => code`${nameOf(input)}: ${typeOf(input, use, writing)}`,
  );
  const resultType = action.type ?? shape.tags.get("result");
  // A type that no symbol declares is written on the action, so its errors are shown there.
  const declared = writing.type(resultType);
  const type =
    resultType && typeof declared === "string"
      ? traced(declared, "type")
      : declared;
  const result = nameOf(RESULT);
  const lines: Fragment[] = [];
  const initial = initialResult(use);
  const namesResult = shape.references.some(
    ({ kind, position }) => kind === "value" && position === "result",
  );
  // The commonest action, `$$ = value`, is written as `return value`.
  const returnAt = strictResults ? undefined : shape.soleAssignment;
  const needsResult =
    !returnAt &&
    !action.role &&
    (namesResult || !shape.exits || shape.bareReturns.length > 0);
  const overwrites = shape.mentionsResult && !shape.readsResult;
  if (needsResult && initial && overwrites && strictResults) {
    // `$$` starts unset, so the compiler finds any path that does not set it. Such a path is sound
    // if `$1` has the type of `$$`, and then the compiler reports that the directive is unused.
    const directive = traced("// @ts-expect-error", "result");
    lines.push(
      code`let ${result}: ${type};`,
      code`void ((): ${type} =>\n${directive}\n${nameOf(initial)});`,
    );
  } else if (needsResult && initial) {
    // An action that sets `$$` on the paths it cares about is not held to the type of `$1`.
    const cast = overwrites ? code` as unknown as ${type}` : "";
    const kind = action.code && !shape.mentionsResult ? "result" : "default";
    lines.push(
      code`let ${traced(result, kind)}: ${type} = ${traced(nameOf(initial), kind)}${cast};`,
    );
  } else if (needsResult) {
    const isVoid = resultType === "void" || resultType === "undefined";
    lines.push(code`let ${result}: ${type}${isVoid ? " = undefined" : ""};`);
  }
  if (shape.provided.has("$error")) {
    lines.push(
      `const $error = (reason: string, at: ${linker.use("Span")} = ${nameOf(PLACE)}): void => ${linker.use("raise")}(${nameOf(MACHINE)}, reason, at, ${nameOf(PLACE)});`,
    );
  }
  if (action.code?.text.trim()) {
    const written = body(action.code, use, nameOf, writing, returnAt);
    lines.push(
      shape.isExpression
        ? code`${traced("return", "type")} (${written}\n  );`
        : written,
    );
  }
  // The type of `$state`, unless it is declared, is that of its first value.
  const annotation = action.role && !resultType ? "" : code`: ${type}`;
  if (needsResult && (!shape.exits || namesResult)) {
    lines.push(traced(`return ${result};`, "result"));
  }
  return code`function ${name}(${joined(parameters, ", ")})${annotation} {\n  ${joined(lines, "\n  ")}\n}`;
}

const RESULT = { kind: "value", position: "result" } as const;
const PLACE = { kind: "location", position: "result" } as const;
const MACHINE = { kind: "machine" } as const;

type Naming = (named: Named) => string;

/** A value goes by the author's name for it, if it can. No name is one of the author's variables. */
function namingOf({ action, shape }: ActionUse): Naming {
  const { references, provided, ownNames } = shape;
  const written = new Map<Reference["position"], string>();
  for (const { position, span } of references.toReversed()) {
    const name = spellingOf(action.code!, span);
    const isReserved = /^\$(text|context|error|machine)$/.test(name);
    if (/^\$[A-Za-z]\w*$/.test(name) && !isReserved && !ownNames.has(name)) {
      written.set(position, name);
    }
  }
  return (named) => {
    const isOperand = named.kind === "value" && named.position !== "result";
    let name = (isOperand && written.get(named.position)) || plainName(named);
    while (ownNames.has(name) && !provided.has(name)) name += "$";
    return name;
  };
}

function typeOf(input: Input, use: ActionUse, writing: Writing): Fragment {
  switch (input.kind) {
    case "value":
      return writing.type(
        use.shape.tags.get(input.position) ??
          use.operandTypes[input.position - 1],
      );
    case "location":
      return writing.linker.use(writing.location);
    case "text":
    case "input":
      return "string";
    case "context":
      return writing.linker.use("Context");
    case "state":
      return writing.linker.use("LexerValue");
    case "start":
      return writing.linker.use("StartSymbol");
    case "startsLine":
      return "boolean";
    case "machine":
      return writing.linker.use("Machine");
  }
}

/** The author's code, with references and yacc's statements turned into TypeScript. */
function body(
  source: Code,
  use: ActionUse,
  nameOf: Naming,
  { linker, location }: Writing,
  returnAt: Span | undefined,
): Fragment {
  const { action, shape } = use;
  const { owner } = action;
  const machine = nameOf(MACHINE);
  const fields = LOCATION_FIELDS[location];
  const spreads = locationSpreads(shape.references, shape.parsed, fields);
  const edits = [
    ...shape.references.map((reference) => {
      const { span } = reference;
      if (span.start === returnAt?.start)
        return { span: returnAt, text: "return " };
      const [written, name] = [spellingOf(source, span), nameOf(reference)];
      const spread = spreads.get(reference);
      if (spread) {
        const copies = fields.map((field) => `${field}: ${name}.${field}`);
        return { span: spread, text: copies.join(", ") };
      }
      const isKey = shape.shorthands.has(span.start) && isIdentifier(written);
      const key = isKey && written !== name ? `${written}: ` : "";
      return { span, text: key + name };
    }),
    ...shape.bareReturns.map((end) => ({
      span: { ...source.span, start: end, end },
      text: ` ${nameOf(RESULT)}`,
    })),
    ...shape.controls.map(({ span, control }) => ({
      span,
      text:
        control === "YYERROR"
          ? `throw ${linker.use("abandon")}(${machine}, ${nameOf(PLACE)})`
          : control === "yyerrok"
            ? `${machine}.quiet = 0`
            : `${linker.use("clearAhead")}(${machine})`,
    })),
  ].sort((a, b) => a.span.start - b.span.start);
  const parts: Fragment[] = [];
  let position = source.span.end - source.text.trimStart().length;
  const copyTo = (end: number): void => {
    const { start } = source.span;
    const text = source.text.slice(position - start, end - start);
    const span = { ...source.span, start: position, end };
    if (text) parts.push({ text, origin: { kind: "code", span, owner } });
  };
  for (const { span, text } of edits) {
    copyTo(span.start);
    parts.push({ text, origin: { kind: "reference", span, owner } });
    position = span.end;
  }
  copyTo(source.span.start + source.text.trimEnd().length);
  return parts;
}
