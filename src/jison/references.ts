import { error, warning, type Problem } from "../diagnostics/problem.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { walk } from "../emit/code-parser.js";
import type { Reference } from "../grammar/semantics.js";
import { positionsByName, type RuleAction } from "./productions.js";
import type { Mention } from "../emit/scopes.js";
import { parseAction, spanOf, textOf, type Snippet } from "./snippet.js";

export interface ParsedAction extends Snippet {
  readonly references: readonly (Reference & { readonly mention: Mention })[];
}

/**
 * Parses a rule's action and finds its `$n` and `@n`. They are first respelled, at the same length,
 * as variables; so whatever stands in a string, a comment or a pattern is no reference, nor is a
 * property, nor a variable that the action declares.
 */
export function parseRuleAction(
  { code, operands, isOfEmptyRule }: RuleAction,
  problems: Problem[],
): ParsedAction {
  const masked = code.text
    .replace(/(?<![\w$@])([$@])-(?=\d)/g, "$1_")
    .replace(/@(?=[\w$])/g, "$");
  const snippet = parseAction(code, problems, masked);
  const positions = positionsByName(operands);
  const last = isOfEmptyRule ? 1 : operands.length;
  const references: ParsedAction["references"][number][] = [];
  for (const mention of snippet.mentions) {
    if (!mention.isFree || !mention.node.name.startsWith("$")) continue;
    const span = spanOf(snippet, mention.node);
    const written = textOf(snippet, span);
    const number = positionOf(written, positions);
    if (number === undefined) continue;
    const kind = written.startsWith("@") ? "location" : "value";
    const position = number !== "result" && isOfEmptyRule ? number - 1 : number;
    references.push({ span, kind, position, mention });
    if (number !== "result" && number > last) {
      const message = `\`${written}\` lies beyond the rule, so it is undefined`;
      const hint = `the last symbol here is \`$${last}\``;
      problems.push(warning(span, message, hint));
    }
  }
  references.sort((a, b) => a.span.start - b.span.start);
  const action = { ...snippet, references };
  if (masked !== code.text) reportLeftOver(action, positions, problems);
  return action;
}

function positionOf(
  written: string,
  positions: ReadonlyMap<string, number>,
): Reference["position"] | undefined {
  const target = written.slice(1);
  if (target === "$" || written === "@0") return "result";
  if (/^-?\d+$/.test(target)) return Number(target);
  return /^[a-zA-Z]\w*$/.test(target) ? positions.get(target) : undefined;
}

/** What was respelled but is no reference would be a syntax error in the module. */
function reportLeftOver(
  action: ParsedAction,
  positions: ReadonlyMap<string, number>,
  problems: Problem[],
): void {
  const resolved = new Set(action.references.map(({ span }) => span.start));
  walk(action.statements, (node) => {
    if (node.type !== "Identifier") return;
    const span = spanOf(action, node);
    const written = textOf(action, span);
    if (!/[@-]/.test(written) || resolved.has(span.start)) return;
    resolved.add(span.start);
    const names = Array.from(positions.keys(), (name) => `@${name}`);
    const message = `\`${written}\` stands for no symbol of this rule`;
    problems.push(error(span, message, didYouMean(written, names)));
  });
}
