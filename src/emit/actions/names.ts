/**
 * Tells an action's references from the author's own names, by JavaScript's rules of scope. The
 * reader finds references by their spelling alone, so it also takes the `$1` of
 * `text.replace(pattern, (_, $1) => $1)` for one.
 */
import type { Node } from "@babel/types";
import { error, type Problem, type Span } from "../../diagnostics/problem.js";
import type { Action, Code, Reference } from "../../grammar/semantics.js";
import { walk, type ParsedCode } from "../code-parser.js";
import { variablesOf } from "../scopes.js";

export interface ActionNames {
  readonly problems: readonly Problem[];
  /** Without those that are keys, or that an inner scope declares. */
  readonly references: readonly Reference[];
  /** The first T of a `$<T>1` for each position. */
  readonly tags: ReadonlyMap<Reference["position"], string>;
  /** Where a reference starts that is its property's key too: `{ $1 }`. */
  readonly shorthands: ReadonlySet<number>;
  /** Those that it uses of `$text`, `$context` and `$error`, or in a hook `$state`, `$input`, `$start` and `$startsLine`. */
  readonly provided: ReadonlySet<string>;
  /** The other variables that start with `$`. */
  readonly ownNames: ReadonlySet<string>;
}

const PROVIDED = {
  action: /^\$(text|context|error)$/,
  guard: /^\$(text|context)$/,
  hook: /^\$(text|context|state|input|start|startsLine)$/,
};

export function spellingOf(code: Code, { start, end }: Span): string {
  return code.text.slice(start - code.span.start, end - code.span.start);
}

/** Whether a reference is spelled as a variable: `$1`, but not `@1`, `$-1`, `$<T>1` or `$[a.b]`. */
export function isIdentifier(spelling: string): boolean {
  return /^\$(?![-<[])/.test(spelling);
}

export function namesIn(action: Action, parsed: ParsedCode): ActionNames {
  const { statements, shift, problem } = parsed;
  const spanOf = ({ start, end }: Node): Span => ({
    ...action.code!.span,
    start: start! + shift,
    end: end! + shift,
  });
  const problems = problem ? [problem] : [];
  const byStart = new Map(action.references.map((r) => [r.span.start, r]));
  const shorthands = new Set<number>();
  const provided = new Set<string>();
  const ownNames = new Set<string>();
  const { mentions, hoisted, lexical } = variablesOf(statements);
  for (const { node, role, isFree, isNested, isShorthand } of mentions) {
    const { name } = node;
    if (!name.startsWith("$")) continue;
    const span = spanOf(node);
    const reference = byStart.get(span.start);
    if (!reference) {
      const isProvided = isFree && PROVIDED[action.role ?? "action"].test(name);
      (isProvided ? provided : ownNames).add(name);
      continue;
    }
    const spelling = spellingOf(action.code!, span);
    const isOutermost = !isNested && (hoisted.has(name) || lexical.has(name));
    if (role === "declared" && (isOutermost || !isIdentifier(spelling))) {
      problems.push(redeclared(span, spelling));
    } else if (!isFree && isIdentifier(spelling)) {
      byStart.delete(span.start);
      ownNames.add(name);
    } else if (isShorthand) shorthands.add(span.start);
  }
  walk(statements, (node) => {
    const key = keyOf(node);
    if (key && isIdentifier(spellingOf(action.code!, spanOf(key)))) {
      byStart.delete(spanOf(key).start);
    }
  });
  for (const node of borrowedFromFunction(statements)) {
    const word = spellingOf(action.code!, spanOf(node));
    const hint =
      "the values are `$1`, `$2`…, and the caller's state is `$context`";
    problems.push(error(spanOf(node), `an action has no \`${word}\``, hint));
  }
  const references = [...byStart.values()];
  const tags = new Map<Reference["position"], string>();
  for (const { position, type } of references.toReversed()) {
    if (type) tags.set(position, type);
  }
  return { problems, references, tags, shorthands, provided, ownNames };
}

function redeclared(span: Span, spelling: string): Problem {
  return error(
    span,
    `\`${spelling}\` cannot be declared: it stands for a symbol of the rule`,
    "assign to it without declaring it, or give the variable another name",
  );
}

/** The name of a member, unless it is a variable as well. */
function keyOf(node: Node): Node | undefined {
  if (!("key" in node) || ("computed" in node && node.computed))
    return undefined;
  return "shorthand" in node && node.shorthand ? undefined : node.key;
}

/** Each `this` and `arguments` that would be those of the function that the action is put into. */
function borrowedFromFunction(statements: readonly Node[]): Node[] {
  const found: Node[] = [];
  const members = new Set<Node | undefined>();
  walk(statements, (node) => {
    members.add(keyOf(node));
    if ("property" in node && !("computed" in node && node.computed)) {
      members.add(node.property);
    }
    const isArguments = node.type === "Identifier" && node.name === "arguments";
    if (node.type === "ThisExpression" || (isArguments && !members.has(node))) {
      found.push(node);
    }
    return !/^(?:Function|ObjectMethod|ClassBody|TS\w*(?:Type|Signature)$)/.test(
      node.type,
    );
  });
  return found;
}
