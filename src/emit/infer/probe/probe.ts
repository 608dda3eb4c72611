/**
 * The probe is a module that exists only to be asked about types. It has the author's code, a
 * function for each site, and at its end the types as they stand in the current round.
 */
import type { Span } from "../../../diagnostics/problem.js";
import type { Grammar } from "../../../grammar/grammar.js";
import type { Code, Reference } from "../../../grammar/semantics.js";
import { isIdentifier, spellingOf } from "../../actions/names.js";
import type { EmittedModule } from "../../module.js";
import { code, type Fragment, toModule } from "../../template/fragment.js";
import { OWN, type Variables } from "../variables.js";
import type { Site } from "./sites.js";

/** The function of the nth site is this and n. */
export const SITE = `${OWN}site`;
export const RESULT = `${OWN}result`;
/**
 * A variable in each site that tracks `$$`. Its narrowed type is `0` where `$$` is sure to be set, and
 * includes `2` only in unreachable code.
 */
export const UNSET = `${OWN}unset`;
/** As the context of an expression, this type keeps its strings literal and its arrays tuples. */
export const KEEP = `${OWN}Keep`;

/** The same for a function that takes a node, and whose type parameter may be constrained to one. */
export const KEEP_NODE = `${KEEP}Node`;

export function operandName(position: number): string {
  return `${OWN}${String(position).replace("-", "_")}`;
}

export function operandPosition(name: string): number {
  return Number(name.slice(OWN.length).replace("_", "-"));
}

/**
 * Writes the probe, except for the variables' types, which each round appends. `declared` has the names
 * that the author's code declares.
 */
export function writeProbe(
  grammar: Grammar,
  sites: readonly Site[],
  variables: Variables,
  declared: ReadonlySet<string>,
): EmittedModule {
  const { prologue, epilogues, contextType, lines } = grammar.userCode;
  const spell = (type = "any"): string =>
    variables.holding(type)?.id ?? `(${type}\n)`;
  // If the author declares one of these names, the probe's version gets a private name, which no inferred
  // type can use.
  const [span, location, parseError, parse] = [
    "Span",
    "SourceLocation",
    "ParseError",
    "parse",
  ].map((name) => (declared.has(name) ? OWN + name : name));
  const provided: Record<string, string> = {
    $text: "string",
    $context: spell(contextType?.text),
    $error: `(reason: string, at?: ${span}) => void`,
  };
  const result = spell(grammar.symbols[grammar.starts[0] ?? -1]?.type);
  const block = ({ text, span }: Code): Fragment => [
    { text, origin: { kind: "code", span } },
    "\n;",
  ];
  return toModule([
    prologue.map(block),
    sites.map((site, index) => writeSite(site, index, spell, provided)),
    epilogues.map(block),
    `export {};
interface ${span} { start: number; end: number }
interface ${location} extends ${span} { line: number; column: number; endLine: number; endColumn: number }
declare class ${parseError} extends SyntaxError {
  reason: string; start: number; end: number; line: number; column: number;
  excerpt: string; found: string; expected: string[];
}
declare function ${parse}(text: string, options?: { start?: undefined; [option: string]: unknown }): ${result};
declare const ${OWN}place: ${lines ? location : span};
type ${KEEP} = "${KEEP}" | { [key: string]: ${KEEP} } | [${KEEP}, ...${KEEP}[]];
type ${KEEP_NODE} = { kind: "${KEEP}"; type: "${KEEP}"; [key: string]: ${KEEP} };
`,
  ]);
}

function writeSite(
  site: Site,
  index: number,
  spell: (type: string | undefined) => string,
  provided: Readonly<Record<string, string>>,
): Fragment {
  const { action, shape, operands, startsAs } = site;
  const parameters = [
    ...[...operands].map(
      ([position, { type }]) => `${operandName(position)}: ${spell(type)}`,
    ),
    ...Object.entries(provided)
      .filter(([name]) => shape.provided.has(name))
      .map(([name, type]) => `${name}: ${type}`),
  ];
  const start =
    shape.readsResult && startsAs === "first" ? ` = ${operandName(1)}` : "";
  return code`function ${SITE}${index}(${parameters.join(", ")}) {
let ${RESULT}: ${spell(action.type)}${start}, ${UNSET}: 0 | 1 | 2 = 1;
${bodyOf(site)}
;return ${UNSET};
}
`;
}

/** The author's code, with the probe's names for the references. */
function bodyOf({ action, shape }: Site): Fragment {
  const { code: source, owner } = action;
  const nameOf = ({ kind, position, span }: Reference): string => {
    const written = spellingOf(source, span);
    const key =
      shape.shorthands.has(span.start) && isIdentifier(written)
        ? `${written}: `
        : "";
    if (kind === "location") return `${OWN}place`;
    return key + (position === "result" ? RESULT : operandName(position));
  };
  const edits: { span: Span; text: string }[] = [
    ...shape.references.map((one) => ({ span: one.span, text: nameOf(one) })),
    ...shape.bareReturns.map((end) => ({
      span: { ...source.span, start: end, end },
      text: ` ${UNSET}`,
    })),
    ...shape.controls.map(({ span, control }) => ({
      span,
      text: control === "YYERROR" ? "throw 0" : "void 0",
    })),
  ].sort((a, b) => a.span.start - b.span.start);
  let start = source.span.start;
  const copyTo = (end: number): Fragment => {
    const span = { ...source.span, start, end };
    return {
      text: spellingOf(source, span),
      origin: { kind: "code", span, owner },
    };
  };
  const parts = edits.map(({ span, text }): Fragment => {
    const before = copyTo(span.start);
    start = span.end;
    return [before, { text, origin: { kind: "reference", span, owner } }];
  });
  return [parts, copyTo(source.span.end)];
}
