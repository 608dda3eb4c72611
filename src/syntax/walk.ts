/** Walks over surface trees. The reader bounds their depth. */
import type {
  Alternative,
  Code,
  Declaration,
  GrammarTree,
  Item,
  Term,
  TokenDefinition,
} from "./tree.js";

/** `term` and all within it. */
function termsIn(term: Item["term"]): Term[] {
  switch (term.kind) {
    case "action":
      return [];
    case "call":
      return [term, term.name, ...term.arguments.flatMap(termsIn)];
    case "repeat":
      return [term, ...termsIn(term.term)];
    case "group":
      return [term, ...termsOf(term.alternatives)];
    default:
      return [term];
  }
}

export function termsOf(alternatives: readonly Alternative[]): Term[] {
  return alternatives.flatMap(({ items }) =>
    items.flatMap(({ term }) => termsIn(term)),
  );
}

/** The alternatives of all the groups within these alternatives, at any depth. */
export function groupAlternativesIn(
  alternatives: readonly Alternative[],
): Alternative[] {
  return termsOf(alternatives).flatMap((term) =>
    term.kind === "group" ? term.alternatives : [],
  );
}

/** The code of an alternative's mid-rule actions and predicates, and then of its final action. */
export function codesOf({ items, action }: Alternative): Code[] {
  const midRule = items.flatMap(({ term }) =>
    term.kind === "action" ? term.code : [],
  );
  return action ? [...midRule, action] : midRule;
}

/** The name by which an action reads a term that has no alias: `x` for `x`, `x*` and `x(y)`. */
export function implicitName(term: Item["term"]): string | undefined {
  if (term.kind === "repeat") return implicitName(term.term);
  if (term.kind === "call") return term.name.name;
  return term.kind === "name" ? term.name : undefined;
}

/** The declarations, with each `%mode` block replaced by those inside it. */
export function flatDeclarations({ declarations }: GrammarTree): Declaration[] {
  return declarations.flatMap<Declaration>((each) =>
    each.kind === "mode" ? each.declarations : each,
  );
}

/** Every token of a `%token` line, those in `%mode` blocks too. */
export function tokenDefinitionsOf(tree: GrammarTree): TokenDefinition[] {
  return flatDeclarations(tree).flatMap((each) =>
    each.kind === "token" ? each.tokens : [],
  );
}

/** Whether a rule with no `%prec` takes the precedence of its last token. `%no-default-prec` turns that off. */
export function hasDefaultPrec({ declarations }: GrammarTree): boolean {
  const setting = declarations.findLast(({ kind }) =>
    kind.endsWith("default-prec"),
  );
  return setting?.kind !== "no-default-prec";
}

interface Rewrite {
  /** Sees each alternative before the terms within it are rewritten. */
  alternative?(alternative: Alternative): Alternative;
  name?(name: string): string;
}

export function rewriteAlternatives(
  alternatives: readonly Alternative[],
  rewrite: Rewrite,
): Alternative[] {
  return alternatives.map((written) => {
    const alternative = rewrite.alternative?.(written) ?? written;
    const items = alternative.items.map((item) =>
      item.term.kind === "action"
        ? item
        : { ...item, term: rewriteTerm(item.term, rewrite) },
    );
    return { ...alternative, items };
  });
}

function rewriteTerm(term: Term, rewrite: Rewrite): Term {
  const renamed = (name: string): string => rewrite.name?.(name) ?? name;
  switch (term.kind) {
    case "literal":
      return term;
    case "name":
      return { ...term, name: renamed(term.name) };
    case "call": {
      const name = { ...term.name, name: renamed(term.name.name) };
      return {
        ...term,
        name,
        arguments: term.arguments.map((each) => rewriteTerm(each, rewrite)),
      };
    }
    case "repeat":
      return { ...term, term: rewriteTerm(term.term, rewrite) };
    case "group":
      return {
        ...term,
        alternatives: rewriteAlternatives(term.alternatives, rewrite),
      };
  }
}

/** Changes every alternative, those in groups too. */
export function mapAlternatives(
  tree: GrammarTree,
  alternative: (written: Alternative) => Alternative,
): GrammarTree {
  const rules = tree.rules.map((group) => ({
    ...group,
    alternatives: rewriteAlternatives(group.alternatives, { alternative }),
  }));
  return { ...tree, rules };
}

/** What follows the second `%%` of each file, those of imported files first. */
export function epiloguesOf(tree: GrammarTree): Code[] {
  return [...(tree.imports ?? []), tree].flatMap(
    ({ epilogue }) => epilogue ?? [],
  );
}
