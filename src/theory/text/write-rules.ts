/**
 * From a rewritten grammar back to rules. A rule that is intact is copied as it was written, and
 * so is intact EBNF within the others. Helpers that have changed become rules with names.
 */
import { reach } from "../../collections/graphs.js";
import { groupBy } from "../../collections/maps.js";
import { NO_SPAN, type Span } from "../../diagnostics/problem.js";
import {
  type Alternative,
  type Item,
  type Name,
  type RuleGroup,
  type SymbolRef,
  type Term,
} from "../../syntax/tree.js";
import { type Cfg, isGuard, type Production, SAME_LINE } from "../cfg/cfg.js";
import { isIdentifier, type Names } from "../cfg/names.js";
import type { Draft } from "./draft.js";
import { planWriting } from "./unchanged-rules.js";
import { hasDefaultPrec, implicitName, termsOf } from "../../syntax/walk.js";
import { type Typing, typingOf } from "./typing.js";
import { writeActions } from "./write-actions.js";

interface WrittenRules {
  readonly rules: readonly RuleGroup[];
  /** By name, the types of the rules that the draft does not have. */
  readonly newTypes: ReadonlyMap<string, string>;
}

/** A token or a rule, from its spelling. The printer reads nothing else of a literal. */
export function symbolRef(spelling: string): SymbolRef {
  return isIdentifier(spelling)
    ? nameRef(spelling)
    : { kind: "literal", spelling, text: spelling.slice(1, -1), span: NO_SPAN };
}

export function nameRef(name: string): Name {
  return { kind: "name", name, span: NO_SPAN };
}

export function writeRules(
  draft: Draft,
  cfg: Cfg,
  names: Names,
  isPlain: boolean,
): WrittenRules {
  const { needed, copied, terms } = planWriting(draft, cfg, isPlain);
  const printedNames = new Map(
    [...needed].map((name) => [
      name,
      isIdentifier(name) ? name : names.fresh(name),
    ]),
  );
  const predicates = new Map(
    draft.grammar.rules.flatMap(({ lhs, guard }) =>
      guard?.kind === "code"
        ? [[draft.grammar.symbols[lhs]!.name, guard.call.action.code!]]
        : [],
    ),
  );
  const itemFor = (symbol: string): Item["term"] =>
    predicates.has(symbol)
      ? {
          kind: "action",
          code: predicates.get(symbol)!,
          isPredicate: true,
          span: NO_SPAN,
        }
      : termFor(symbol);
  const termFor = (symbol: string): Term =>
    printedNames.has(symbol)
      ? nameRef(printedNames.get(symbol)!)
      : (terms.get(symbol) ?? symbolRef(symbol));

  const typing = typingOf(draft);
  const takesLastTerminal = hasDefaultPrec(draft.tree);
  const alternativeOf = (lhs: string, production: Production): Alternative => {
    const { rhs, prec, annotations } = production;
    const isImplied =
      takesLastTerminal &&
      prec ===
        rhs.findLast((symbol) => !cfg.rules.has(symbol) && !isGuard(symbol));
    const written =
      prec === undefined || isImplied
        ? undefined
        : { symbol: symbolRef(prec), span: NO_SPAN };
    return {
      ...bodyOf(lhs, production, rhs.map(itemFor), typing),
      prec: written,
      annotations,
      span: NO_SPAN,
    };
  };

  const groups = groupBy(draft.tree.rules, ({ name }) => name.name);
  const newTypes = new Map<string, string>();
  const rules = [...cfg.rules].flatMap(([symbol, productions]) => {
    const name = printedNames.get(symbol);
    if (name === undefined) return [];
    if (copied.has(symbol)) return groups.get(name)!;
    const type = productions[0]!.meaning?.result.type;
    if (type !== undefined && !groups.has(name)) newTypes.set(name, type);
    const alternatives = productions.map((production) =>
      alternativeOf(name, production),
    );
    return { name: nameRef(name), alternatives, span: NO_SPAN };
  });
  return { rules: [...rules, ...templatesUsedBy(rules, draft)], newTypes };
}

function bodyOf(
  lhs: string,
  { rhs, meaning }: Production,
  terms: readonly Item["term"][],
  typing: Typing,
): Pick<Alternative, "items" | "action" | "sameLines"> {
  const names = terms.map((term) => implicitName(term) ?? "");
  const { slots, action }: ReturnType<typeof writeActions> = meaning
    ? writeActions(meaning, [lhs, ...names], typing)
    : { slots: rhs.map(() => ({})) };
  const items: Item[] = [];
  const sameLines: { at: number; span: Span }[] = [];
  let next = 0;
  for (const { alias, action, guard } of slots) {
    const index = action && !guard ? -1 : next++;
    if (rhs[index] === SAME_LINE)
      sameLines.push({ at: items.length, span: NO_SPAN });
    else
      items.push({
        term: action
          ? {
              kind: "action",
              ...action,
              isPredicate: guard && true,
              span: NO_SPAN,
            }
          : terms[index]!,
        alias: alias === undefined ? undefined : nameRef(alias),
      });
  }
  return {
    items,
    action,
    sameLines: sameLines.length > 0 ? sameLines : undefined,
  };
}

/** The inline rules and the rules with parameters that `rules` lead to, in the order written. */
function templatesUsedBy(
  rules: readonly RuleGroup[],
  { tree, cfg }: Draft,
): RuleGroup[] {
  const templates = tree.rules.filter(({ name }) => !cfg.rules.has(name.name));
  const byName = groupBy(templates, ({ name }) => name.name);
  const used = reach(rules, ({ alternatives }) =>
    termsOf(alternatives).flatMap(
      (term) => (term.kind === "name" && byName.get(term.name)) || [],
    ),
  );
  return templates.filter((template) => used.has(template));
}
