/** Explanations of conflicts as diagnostics, for a terminal. */
import type { Explanation, WrittenRule } from "../conflicts/explanation.js";
import {
  differingNodes,
  disputedExtent,
} from "../conflicts/tree-differences.js";
import { widthOf } from "../diagnostics/frame.js";
import type { Problem, SourceFile } from "../diagnostics/problem.js";
import { countOf } from "../diagnostics/words.js";
import { drawExample, WIDTH } from "./conflict-drawing.js";
import { drawEdits } from "./conflict-edits.js";
import {
  adviceOf,
  captionOf,
  headlineOf,
  lineNote,
  verdictOf,
} from "./conflict-words.js";

const MOST_OTHER_RULES = 8;

interface ConflictTextOptions {
  readonly source: string;
  readonly fileName: string;
  readonly imports?: readonly SourceFile[];
  readonly severity: Problem["severity"];
  /** Explain this many causes, and only count the rest. */
  readonly inFull?: number;
}

export function conflictProblems(
  explanations: readonly Explanation[],
  {
    source,
    fileName,
    imports = [],
    severity,
    inFull = Infinity,
  }: ConflictTextOptions,
): Problem[] {
  const files = [{ fileName, text: source }, ...imports];

  const problems: Problem[] = explanations
    .slice(0, inFull)
    .map((explanation) => ({
      severity,
      message: headlineOf(explanation),
      span: placeOf(explanation).span,
      details: detailsOf(explanation, files),
    }));
  const rest = explanations.slice(inFull);
  if (rest.length === 0) return problems;
  const count = rest.reduce((sum, each) => sum + each.count, 0);
  const conflicts = countOf(count, "more conflict");
  const message = `${conflicts}, from ${countOf(rest.length, "cause")}`;
  const hint = `\`gen-parser check ${fileName}\` explains each`;
  return [
    ...problems,
    { severity, message, span: placeOf(rest[0]!).span, hint },
  ];
}

/** A conflict between a dialect's rule and an imported one is shown in the dialect, which brought it about. */
function placeOf({ kind, readings, rules }: Explanation): WrittenRule {
  const candidates =
    kind === "left recursion"
      ? rules
      : [readings[1]!.rule, readings[0]!.rule, ...rules];
  return candidates.find(({ span }) => !span.file.isImported) ?? candidates[0]!;
}

function detailsOf(
  explanation: Explanation,
  files: readonly SourceFile[],
): string {
  const isCycle = explanation.kind === "left recursion";
  const paragraphs = isCycle ? [cycleLines(explanation)] : [];
  if (!isCycle || explanation.verdict === "ambiguous") {
    paragraphs.push(
      verdictLines(explanation),
      ...readingParagraphs(explanation),
    );
  }
  if (!isCycle) paragraphs.push(otherRuleLines(explanation));
  paragraphs.push(remedyLines(explanation, files));
  const isBrief = explanation.readings.every(({ example }) => !example);
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join(isBrief ? "\n" : "\n\n");
}

function cycleLines({ rules }: Explanation): string[] {
  const names = [...rules, rules[0]!].map(({ name }) => name).join(" → ");
  return [
    ...wrap(
      `To read \`${rules[0]!.name}\` the parser would have to start by reading it again: ${names}`,
    ),
    ...ruleLines(rules),
  ];
}

function verdictLines(explanation: Explanation): string[] {
  const { verdict, readings } = explanation;
  if (verdict === "undecided" && readings.every(({ example }) => !example))
    return [];
  const lines = wrap(verdictOf(explanation));
  if (verdict !== "ambiguous") return lines;
  const { tokens, text } = readings[0]!.example!;
  return [
    ...lines,
    ...wrap(tokens.join(" ") || "(no input at all)", "    tokens: "),
    ...(text ? [`    text:   ${oneLine(text)}`] : []),
  ];
}

function readingParagraphs({
  verdict,
  readings,
  tokens,
}: Explanation): string[][] {
  const examples = readings.flatMap(({ example }) => example ?? []);
  return readings.map((reading, index) => {
    const { example, rule } = reading;
    const caption = `${captionOf(reading, tokens[0]!)} ${lineNote(rule)}`;
    const lines = wrap(
      examples.length > 0 ? `${caption}:` : caption,
      `${index + 1}. `,
    );
    if (!example) {
      const isImpossible = verdict === "merged-states" && examples.length > 0;
      return isImpossible
        ? [
            ...lines,
            `    No valid input was found with \`${tokens[0]}\` there.`,
          ]
        : lines;
    }
    const extent =
      verdict === "ambiguous"
        ? disputedExtent(examples)
        : { from: 0, to: example.tokens.length };
    const drawing = drawExample(example, extent);
    if (verdict !== "ambiguous" && example.text)
      drawing.push(`text: ${oneLine(example.text)}`);
    return [...lines, ...drawing.map((row) => `    ${row}`)];
  });
}

function otherRuleLines({ rules, readings }: Explanation): string[] {
  const shown = new Set(
    readings.flatMap(({ rule, example }) => [
      rule,
      ...(example ? differingNodes(example).map((node) => node.rule) : []),
    ]),
  );
  const others = rules.filter((rule) => !shown.has(rule));
  if (others.length === 0) return [];
  others.sort((a, b) => a.span.start - b.span.start);
  return ["The same happens with:", ...ruleLines(others)];
}

function ruleLines(rules: readonly WrittenRule[]): string[] {
  const lines = rules
    .slice(0, MOST_OTHER_RULES)
    .map((rule) => `    ${rule.text}  ${lineNote(rule)}`);
  const more = rules.length - lines.length;
  return more > 0 ? [...lines, `    and ${more} more`] : lines;
}

function remedyLines(
  explanation: Explanation,
  files: readonly SourceFile[],
): string[] {
  const file = files[0]!;
  const { fixes } = explanation;
  const heading =
    fixes.length > 1
      ? "Fixes, each tried on a copy of the grammar. The choice is yours:"
      : "Fix, tried on a copy of the grammar:";
  const automatic = fixes.findIndex((fix) => fix.automatic);
  const which = fixes.length > 1 ? placeInList(automatic, fixes.length) : "it";
  return [
    ...adviceOf(explanation, file.fileName).flatMap((line) => wrap(line)),
    ...(fixes.length > 0 ? [heading] : []),
    ...fixes.flatMap(({ meaning, edits }) => [
      ...wrap(`${meaning[0]!.toUpperCase()}${meaning.slice(1)}.`, "- "),
      ...drawEdits(files, edits).map((row) => `    ${row}`),
    ]),
    ...(automatic >= 0
      ? [`\`gen-parser check ${file.fileName} --fix\` applies ${which}.`]
      : []),
  ];
}

function placeInList(index: number, count: number): string {
  if (index === 0) return "the first";
  return index === count - 1 ? "the last" : `number ${index + 1} of these`;
}

function oneLine(text: string): string {
  return text.replaceAll("\n", "\\n");
}

/** Breaks at spaces outside backticks. Later lines are indented as far as `lead` reaches. */
function wrap(text: string, lead = ""): string[] {
  const lines: string[] = [];
  let line = lead;
  for (const word of text.match(/(?:`[^`]*`|\S)+/g) ?? []) {
    if (line.length > lead.length && widthOf(line + word) > WIDTH) {
      lines.push(line.trimEnd());
      line = " ".repeat(lead.length);
    }
    line += `${word} `;
  }
  return [...lines, line.trimEnd()];
}
