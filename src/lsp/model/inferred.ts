/**
 * What `%infer` last found. Inference is too slow to wait for, so these types are used until the next ones
 * arrive. They are keyed by name and not by offset, so most of them still apply after an edit.
 */
import { textOf, placeKey } from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { CodeSite } from "../../syntax/visit.js";
import { actionsOf, type LoweredAction } from "./actions.js";
import { visibleItems } from "./scope.js";

export interface Inferred {
  /** By the name of a symbol. */
  readonly symbols: ReadonlyMap<string, string | undefined>;
  /** By `signatureOf`: the types of `$$`, `$1`, `$2`… */
  readonly actions: ReadonlyMap<string, readonly (string | undefined)[]>;
  /** The types that have been given names. */
  readonly named: ReadonlyMap<string, string>;
}

export function inferredIn(
  grammar: Grammar,
  sites: readonly CodeSite[],
): Inferred {
  const calls = actionsOf(grammar);
  const actions = sites.flatMap((site) => {
    const call = site.rule && calls.get(placeKey(site.code.span));
    return call ? [[signatureOf(site), typesOf(call)] as const] : [];
  });
  const { inferred = [] } = grammar.userCode;
  return {
    symbols: new Map(grammar.symbols.map(({ name, type }) => [name, type])),
    actions: new Map(actions),
    named: new Map(inferred.map(({ name, text }) => [name, text])),
  };
}

/** A key for an action that survives edits to its code: its rule, its depth in groups and the symbols before it. */
export function signatureOf(site: CodeSite): string {
  const symbols = visibleItems(site).map(({ term }) => textOf(term.span));
  const depth = `${site.alternatives.length}${site.item ? "+" : ""}`;
  return [site.rule?.name.name, depth, ...symbols].join(" ");
}

function typesOf({ action, operands }: LoweredAction): (string | undefined)[] {
  return [action.type, ...operands.map(({ type }) => type)];
}

/** The declaration of the inferred type that `type` starts with, as `Expr[]` starts with `Expr`. */
export function declarationOf(
  type: string,
  inferred?: Inferred,
): string | undefined {
  const [name = ""] = /^[\w$]+/.exec(type) ?? [];
  const text = inferred?.named.get(name);
  return text && `type ${name} =${text.startsWith("\n") ? "" : " "}${text};`;
}
