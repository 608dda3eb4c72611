/** Finds what a pass has left alone, so that it can be written as its author wrote it. */
import { reach } from "../../collections/graphs.js";
import { groupBy } from "../../collections/maps.js";
import type { Span } from "../../diagnostics/problem.js";
import { END, nameOf } from "../../grammar/grammar.js";
import type { Term } from "../../syntax/tree.js";
import { symbolsUsedBy } from "../cfg/analysis.js";
import { type Cfg, haveSameSides } from "../cfg/cfg.js";
import { isIdentifier } from "../cfg/names.js";
import type { Draft } from "./draft.js";
import { termsOf } from "../../syntax/walk.js";

interface WritingPlan {
  /** The nonterminals that are written as rules. The others are written as EBNF where they are used. */
  readonly needed: ReadonlySet<string>;
  /** Those of them whose rules are copied. */
  readonly copied: ReadonlySet<string>;
  readonly terms: ReadonlyMap<string, Term>;
}

/** With `isPlain`, nothing is copied and no EBNF is left. */
export function planWriting(
  draft: Draft,
  cfg: Cfg,
  isPlain = false,
): WritingPlan {
  const intact = isPlain ? new Set<string>() : intactIn(draft, cfg);
  const terms = writtenTerms(draft);
  const copied = new Set([...intact].filter(isIdentifier));
  const needsRule = (symbol: string): boolean =>
    cfg.rules.has(symbol) && !(intact.has(symbol) && terms.has(symbol));
  const needed = reach([...cfg.rules.keys()].filter(isIdentifier), (name) =>
    copied.has(name) ? [] : symbolsUsedBy(cfg, name).filter(needsRule),
  );
  return { needed, copied, terms };
}

/** The nonterminals of `cfg` that are as in the draft, with all the EBNF and instances within them. */
function intactIn(draft: Draft, cfg: Cfg): Set<string> {
  const names = [...draft.cfg.rules.keys()];
  const uses = names.flatMap((user) =>
    symbolsUsedBy(draft.cfg, user).map((symbol) => ({ user, symbol })),
  );
  const users = groupBy(uses, ({ symbol }) => symbol);
  // An alternative that a flag has removed may name a rule that is gone, and then cannot be copied.
  const isGone = (term: Term): boolean =>
    term.kind === "name" &&
    draft.cfg.rules.has(term.name) &&
    !cfg.rules.has(term.name);
  const broken = new Set(
    draft.tree.rules.flatMap(({ name, alternatives }) =>
      termsOf(alternatives).some(isGone) ? name.name : [],
    ),
  );
  const uncopiable = new Set(
    draft.grammar.symbols.flatMap(({ name, instanceOf = name }) =>
      broken.has(instanceOf) ? name : [],
    ),
  );
  const changed = reach(
    names.filter(
      (name) =>
        uncopiable.has(name) ||
        !haveSameSides(draft.cfg.rules.get(name), cfg.rules.get(name)),
    ),
    (name) =>
      isIdentifier(name) ? [] : (users.get(name) ?? []).map(({ user }) => user),
  );
  return new Set(names.filter((name) => !changed.has(name)));
}

/** By symbol, a literal or a piece of EBNF that stands for it outside any rule with parameters. */
function writtenTerms({ tree, grammar }: Draft): Map<string, Term> {
  const keyOf = ({ start, end }: Span): string => `${start} ${end}`;
  const bySpan = new Map<string, Term>();
  for (const { parameters, alternatives } of tree.rules) {
    for (const term of termsOf(alternatives)) {
      if (!parameters?.length || term.kind === "literal")
        bySpan.set(keyOf(term.span), term);
    }
  }
  // Lowering gives a derived symbol the place of the term that first called for it.
  const terms = new Map<string, Term>();
  for (const { name, span, helper, carriesLabels } of grammar.symbols) {
    const term = bySpan.get(keyOf(span));
    // Written as EBNF, a helper would not carry the labels that a rewritten action takes from it.
    if (!term || isIdentifier(name) || term.kind === "name" || carriesLabels)
      continue;
    if (helper === "list") terms.set(name, atLeastOne(term, "separated1"));
    else if (helper === "trailing")
      terms.set(name, atLeastOne(term, "trailing1"));
    else if (helper !== "group" || term.kind === "group") terms.set(name, term);
  }
  for (const { rhs, rhsSpans } of grammar.rules.toReversed()) {
    rhsSpans.forEach((span, at) => {
      const term = bySpan.get(keyOf(span));
      if (term?.kind === "literal" || (term && rhs[at] === END))
        terms.set(nameOf(grammar, rhs[at]!), term);
    });
  }
  return terms;
}

/** `X+` for `X*`, or for a call, that of `callee`. */
function atLeastOne(term: Term, callee: string): Term {
  if (term.kind === "repeat") return { ...term, operator: "+" };
  return term.kind === "call"
    ? { ...term, name: { ...term.name, name: callee } }
    : term;
}
