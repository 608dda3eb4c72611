/** Walks over surface trees. The reader bounds their depth. */
import type { Alternative, Code, GrammarTree, Item, Term } from "./tree.js";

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
