/** The errors for what could not be inferred. Each names the rule, and asks for its type. */
import { reach } from "../../collections/graphs.js";
import {
  error,
  NO_SPAN,
  placeKey,
  type Problem,
  type Span,
} from "../../diagnostics/problem.js";
import { spellingOf } from "../actions/names.js";
import type { ts } from "../output/tsconfig.js";
import type { Presentation } from "./present.js";
import { operandName, RESULT } from "./probe/probe.js";
import type { Site } from "./probe/sites.js";
import type { Outcome } from "./rounds.js";
import { type Gap, idsIn, termsIn } from "./terms.js";

/** The errors after which the compiler goes on with `any`: a name, a field or an operator that is not there. */
const LEAVES_ANY = [
  2304, 2339, 2349, 2365, 2461, 2488, 2551, 2552, 2698, 7006, 7053,
];
const BAD_ARGUMENT = 2345;
/** An import that is not found, or has no types. */
const BAD_IMPORT = [2305, 2307, 2724, 7016];

const TOO_LARGE = "it is too large to write out";

/** `roots` are the variables whose types the module needs. */
export function faultsOf(
  outcome: Outcome,
  roots: readonly string[],
  presentation: Presentation,
): Problem[] {
  const {
    solution: { definitions },
    round,
    unsettled,
  } = outcome;
  if (unsettled && unsettled.start < 0) {
    const { span = NO_SPAN, owner = "a rule" } =
      unsettled.variable.unknown ?? {};
    return [problem(span, owner, TOO_LARGE)];
  }
  if (unsettled) {
    const cause = outcome.isLate
      ? "this value comes through too long a chain of rules"
      : "the type of this value keeps growing";
    return [refusal(outcome, unsettled, cause)];
  }
  const termsOf = (id: string): ReturnType<typeof termsIn> =>
    termsIn(definitions.get(id) ?? []);
  const gaps = [...reach(roots, (id) => idsIn(termsOf(id)))]
    .flatMap(termsOf)
    .filter((term) => term.kind === "gap");
  if (gaps.length === 0) return [];
  // A gap leaves its rule's type empty, which causes more gaps in the actions that use the rule. Those are
  // not reported.
  const isConsequence = ({ place }: Gap): boolean =>
    typeof place !== "string" &&
    outcome.reader.places.hasEmptyOperand(statementAt(outcome, place.start));
  const causes = gaps.every(isConsequence)
    ? gaps
    : gaps.filter((gap) => !isConsequence(gap));
  const diagnostics = round.program.getSemanticDiagnostics(round.file);
  const problems = causes.map((gap) =>
    explain(gap, outcome, diagnostics, presentation),
  );
  return [
    ...new Map(problems.map((one) => [placeKey(one.span), one])).values(),
  ];
}

function statementAt({ round }: Outcome, offset: number): ts.Node {
  return round.file.statements.find(({ end }) => offset < end)!;
}

function explain(
  { place, reason }: Gap,
  outcome: Outcome,
  diagnostics: readonly ts.Diagnostic[],
  presentation: Presentation,
): Problem {
  const { compiler, variables, ids } = outcome.round;
  if (typeof place === "string") {
    const { owner, span, kind } = variables.all.get(place)!.unknown!;
    return problem(
      span,
      owner,
      kind === "token" ? "it has no pattern and no action" : TOO_LARGE,
    );
  }

  const statement = statementAt(outcome, place.start);
  const within = ({
    start,
    end,
  }: {
    start: number;
    end: number;
  }): ts.Diagnostic | undefined =>
    diagnostics.find(
      (one) =>
        (reason ? [BAD_ARGUMENT] : LEAVES_ANY).includes(one.code) &&
        start <= one.start! &&
        one.start! < end,
    );
  const cause = reason
    ? within(place)
    : (within(place) ??
      within({ start: statement.pos, end: place.start }) ??
      diagnostics.find(({ code }) => BAD_IMPORT.includes(code)));
  if (!cause && reason) return refusal(outcome, place, `this value ${reason}`);
  if (!cause)
    return refusal(
      outcome,
      place,
      "the type of this value is `any`, or has `any` in it",
    );
  const site = outcome.reader.places.siteAt(statement);
  const sentence = compiler
    .flattenDiagnosticMessageText(cause.messageText, "\n")
    .replace(/\.?(\n.*|$)/s, "")
    .replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase())
    .replace(/"?\$\$\$Keep\w*"?/g, "…")
    .replace(/\$\$\$\w+/g, (name) =>
      ids.has(name)
        ? presentation.textOf(ids.get(name)!)
        : spelling(name, site),
    );
  const at = BAD_IMPORT.includes(cause.code)
    ? place
    : { start: cause.start!, end: cause.start! + cause.length! };
  const quoted = presentation.declarations.filter(({ name }) =>
    sentence.includes(`'${name}'`),
  );
  const details = quoted.map(
    ({ name, text }) =>
      `So far, \`${name}\` is:${text.startsWith("\n") ? "" : " "}${text}`,
  );
  return {
    ...refusal(outcome, at, `${sentence} (TS${cause.code})`, "mend this, or "),
    details: details.join("\n"),
  };
}

/** A reference as the author wrote it. */
function spelling(name: string, site: Site | undefined): string {
  const written = site?.shape.references.find(
    ({ position }) =>
      name === (position === "result" ? RESULT : operandName(position)),
  );
  return written ? spellingOf(site!.action.code, written.span) : name;
}

function refusal(
  outcome: Outcome,
  place: { start: number; end: number },
  cause: string,
  first = "",
): Problem {
  const { round, probe, reader, unsettled } = outcome;
  const site = reader.places.siteAt(statementAt(outcome, place.start));
  const unknown = (
    round.variables.find(site?.action.type) ?? unsettled?.variable
  )?.unknown;
  const span =
    site?.merge?.span ??
    probe.spanOf(place) ??
    site?.action.code.span ??
    NO_SPAN;
  const owner = site?.action.owner ?? unknown?.owner ?? "a rule";
  return unknown?.kind === "action"
    ? error(
        span,
        `cannot infer the type of an action in \`${owner}\`: ${cause}`,
        `${first}give it a type as in \`<T>{ … }\`, since \`%type\` cannot name it`,
      )
    : problem(span, owner, cause, first);
}

function problem(
  span: Span,
  owner: string,
  cause: string,
  first = "",
): Problem {
  return error(
    span,
    `cannot infer a \`%type\` for \`${owner}\`: ${cause}`,
    `${first}declare it with \`%type <…> ${owner}\``,
  );
}
