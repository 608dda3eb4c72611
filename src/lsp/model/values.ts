/** The values that an action can read, with their symbols and types. */
import { textOf, type Span } from "../../diagnostics/problem.js";
import type { GrammarSymbol } from "../../grammar/grammar.js";
import type { Reference } from "../../grammar/semantics.js";
import {
  findReferences,
  type WrittenReference,
} from "../../syntax/references.js";
import type { CodeSite } from "../../syntax/visit.js";
import { touches } from "../places.js";
import { signatureOf } from "./inferred.js";
import type { Model } from "./model.js";
import {
  labelledWithin,
  nameOfItem,
  nameOfResult,
  visibleItems,
} from "./scope.js";

interface Value {
  /** Where its symbol is written. Absent for `$0` and the like. */
  readonly symbol?: Span;
  readonly type: string;
}

/** `target` is what follows the `$`. There is no value if it names nothing. */
export function valueOf(
  model: Model,
  site: CodeSite,
  target: WrittenReference["target"],
): Value | undefined {
  const items = visibleItems(site);
  const position = positionOf(model, site, target);
  if (position === undefined) return undefined;
  const call = model.actionAt(site.code.span);
  const { inferred } = model;
  const types = inferred?.actions.get(signatureOf(site));
  /** An alternative written since the last inference has no types of its own yet, so its symbols' types are used. */
  const byName = (name?: string): string | undefined =>
    inferred?.symbols.get(name ?? "");
  if (position === "result") {
    const isOfRule = !site.item && site.alternatives.length === 1;
    const owner = isOfRule || !site.rule ? call?.action.owner : undefined;
    return {
      symbol: isOfRule ? site.rule!.name.span : undefined,
      type: call?.action.type ?? types?.[0] ?? byName(owner) ?? "any",
    };
  }
  const { term } = items[position - 1] ?? {};
  const symbol = term?.kind === "action" ? undefined : term?.span;
  const found =
    position > 0 && (types?.[position] ?? byName(symbol && textOf(symbol)));
  const inner = labelledWithin(site).find(
    ({ alias }) => alias!.name === target,
  );
  return {
    symbol: symbol ?? inner?.term.span,
    type: found || (call?.operands[position - 1]?.type ?? "any"),
  };
}

/** The declared type of a symbol, or else the one last inferred. */
export function typeOfSymbol(
  { inferred }: Model,
  { name, type, typeSpan, instanceOf }: GrammarSymbol,
): string {
  const isDeclared = typeSpan && !instanceOf;
  return (!isDeclared && inferred?.symbols.get(name)) || (type ?? "any");
}

function positionOf(
  model: Model,
  site: CodeSite,
  target: WrittenReference["target"],
): Reference["position"] | undefined {
  if (target === "$") return "result";
  if (!site.rule) return undefined;
  const items = visibleItems(site);
  if (typeof target === "number")
    return target <= items.length ? target : undefined;
  const index = items.findIndex((item) => nameOfItem(item)?.name === target);
  if (index >= 0) return index + 1;
  if (nameOfResult(site)?.name === target) return "result";
  // A label within a group has a position only once the action reads it.
  const read = findReferences(site.code).find(
    (one) => one.kind === "value" && one.target === target,
  );
  const { references = [] } = model.actionAt(site.code.span)?.action ?? {};
  return references.find(({ span }) => span.start === read?.span.start)
    ?.position;
}

/** The `$…` or `@…` under the cursor, if it refers to something. */
export function referenceAt(
  model: Model,
  offset: number,
): (WrittenReference & { readonly value: Value }) | undefined {
  const site = model.siteAt(offset);
  if (!site || site.role === "block" || site.role === "type") return undefined;
  const found = findReferences(site.code, !model.hasTypeScript).find(
    ({ span }) => touches(span, model.file, offset),
  );
  const value = found && valueOf(model, site, found.target);
  return value && { ...found, value };
}
