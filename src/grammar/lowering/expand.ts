/**
 * Turns alternatives into productions. After it there are no groups, repeats or parameters: each
 * has become a nonterminal of its own.
 */
import { NO_SPAN } from "../../diagnostics/problem.js";
import { countOf } from "../../diagnostics/words.js";
import { soleTerm } from "../../syntax/read-rules.js";
import type {
  Alternative,
  Call,
  Group,
  RuleGroup,
  Term,
} from "../../syntax/tree.js";

import type { Actions } from "./actions.js";
import {
  choiceOf,
  codeOf,
  expectationOf,
  midRuleType,
  nameOfRow,
  typeOfRow,
  withoutForeignPredicates,
  type Row,
} from "./alternatives.js";

import type { DraftSymbol, Lowering, Part, Production } from "./draft.js";
import { pruneByFlags } from "./flags.js";
import { Helpers, LISTS } from "./helpers.js";
import { labelsOn } from "./inner-labels.js";
import { Instances, isSymbol, isTemplate, type Argument } from "./instances.js";
import type { Names } from "./names.js";
import { CONSTANTS, Place } from "./place.js";
import { unionOf } from "./types.js";

/** The productions of the plain rules as they are written, then those of helpers and instances. */
export function expandRules(
  lowering: Lowering,
  names: Names,
  actions: Actions,
): Production[] {
  const expander = new Expander(lowering, names, actions);
  const firstDerived = lowering.symbols.length;
  const written = lowering.tree.rules.flatMap((group) => {
    const lhs = names.symbols.get(group.name.name);
    return lhs && !lhs.isTerminal && !group.parameters?.length
      ? expander.lowerRule(lhs, group, [])
      : [];
  });
  expander.lowerInstances();
  const derived = lowering.symbols
    .slice(firstDerived)
    .flatMap((symbol) => symbol.productions);
  return pruneByFlags(lowering, written.concat(derived));
}

/** Lowers rules with parameters once each, for the sake of their faults, with nothing known of the arguments. */
export function tryRules(
  lowering: Lowering,
  names: Names,
  actions: Actions,
  groups: readonly RuleGroup[],
): void {
  const expander = new Expander(lowering, names, actions);
  const unknown = lowering.addSymbol(true, "…", NO_SPAN);
  names.unknown = unknown;
  for (const group of groups) {
    const lhs = lowering.addSymbol(false, group.name.name, group.span);
    const values = group.parameters!.map(() => unknown);
    expander.lowerRule(lhs, group, values);
  }
}

class Expander {
  private readonly lowering: Lowering;
  private readonly names: Names;
  private readonly actions: Actions;
  private readonly helpers: Helpers;
  private readonly instances: Instances;

  constructor(lowering: Lowering, names: Names, actions: Actions) {
    this.lowering = lowering;
    this.names = names;
    this.actions = actions;
    this.helpers = new Helpers(lowering);
    this.instances = new Instances(lowering, this.helpers);
  }

  lowerRule(
    lhs: DraftSymbol,
    group: RuleGroup,
    values: readonly Argument[],
  ): Production[] {
    const place = new Place(this.lowering, this.names, group, values);
    const alternatives = place.enabled(group.alternatives);
    if (alternatives.length < group.alternatives.length)
      this.lowering.thinned.add(lhs);
    return alternatives.map((alternative) => {
      const symbols = this.symbolsOf(alternative, place);
      const production = this.productionOf(
        lhs,
        alternative,
        symbols,
        place,
        group,
      );
      lhs.productions.push(production);
      return production;
    });
  }

  lowerInstances(): void {
    this.instances.drain(({ symbol, values }, group) => {
      this.lowerRule(symbol, group, values);
    });
  }

  private symbolsOf(alternative: Alternative, place: Place): Row {
    const row = alternative.items.map(({ term }) =>
      term.kind === "action" ? undefined : this.symbolOf(term, place),
    );
    this.lowering.unknowns?.openActions(alternative, row, place.owner);
    return row;
  }

  /** `rule` is absent for an alternative of a group. */
  private productionOf(
    lhs: DraftSymbol,
    written: Alternative,
    symbols: Row,
    place: Place,
    rule?: RuleGroup,
  ): Production {
    const alternative = withoutForeignPredicates(this.lowering, written);
    const { items, action, actionTag, sameLines = [], span } = alternative;
    const { owner, inner } = place;
    const parts = items.map(({ term }, visible): Part => {
      const { span } = term;
      if (term.kind !== "action") return { symbol: symbols[visible]!, span };
      const type = midRuleType(this.lowering, items[visible]!);
      const scope = { owner, type, items, visible, inner, result: rule };
      return term.isPredicate
        ? {
            action: this.actions.ofPredicate(term.code, scope),
            isPredicate: true,
            span,
          }
        : { action: this.actions.ofRule(term.code, scope), span };
    });
    for (const { at, span } of sameLines.toReversed())
      parts.splice(at, 0, {
        symbol: this.helpers.sameLine(span),
        isUncounted: true,
        span,
      });
    const implied = rule || items.length < 2 ? "first" : "array";
    return {
      lhs,
      parts,
      span,
      prec: place.precOf(alternative),
      labels: items.map(labelsOn),
      ...choiceOf(this.lowering, alternative),
      value: action
        ? this.actions.ofRule(action, {
            owner,
            type:
              actionTag?.text ||
              (!rule && this.lowering.unknowns?.ofAction(action)) ||
              lhs.facts.type,
            items,
            visible: items.length,
            inner,
            result: rule,
          })
        : implied,
      expectShiftReduce: expectationOf(alternative, "expect"),
      expectReduceReduce: expectationOf(alternative, "expect-rr"),
    };
  }

  private symbolOf(term: Term, place: Place): DraftSymbol {
    return this.asSymbol(this.argumentOf(term, place, false), term);
  }

  private asSymbol(value: Argument, term: Term): DraftSymbol {
    if (isSymbol(value)) return value;
    if (!isTemplate(value))
      return this.broken(
        term,
        "this is a flag, which cannot stand for a symbol",
        "test it with `%if`, or pass it to a rule that does",
      );
    const holes = Array<string>(value.arity).fill("…").join(", ");
    return this.broken(
      term,
      `\`${value.name}\` takes ${countOf(value.arity, "argument")}`,
      `write \`${value.name}(${holes})\`, with no space before the parenthesis`,
    );
  }

  private argumentOf(term: Term, place: Place, inCall: boolean): Argument {
    const value = this.lowerTerm(term, place, inCall);
    if (typeof value === "object") value.isUsed = true;
    if (isSymbol(value)) place.inner.symbols.set(term, value);
    return value;
  }

  private lowerTerm(term: Term, place: Place, inCall: boolean): Argument {
    switch (term.kind) {
      case "name":
        if (term.isNegated)
          return place.flagOf(term) ?? this.names.unknown ?? true;
        return (
          place.lookUp(term) ??
          (inCall ? CONSTANTS.get(term.name) : undefined) ??
          this.names.resolve(term)
        );
      case "literal":
        return this.names.literalToken(term);
      case "call":
        return this.lowerCall(term, place);
      case "group":
        return this.lowerGroup(term, place, inCall);
    }
    const item = this.symbolOf(term.term, place);
    if (term.operator === "?")
      return this.helpers.optional(item, term.span, term.term.span);
    return this.helpers[term.operator === "+" ? "list" : "optionalList"](
      item,
      undefined,
      term.span,
      term.term.span,
    );
  }

  private lowerGroup(
    { alternatives: written, span }: Group,
    place: Place,
    inCall: boolean,
  ): Argument {
    const sole = soleTerm(written);
    if (sole) return this.argumentOf(sole, place, inCall);
    const alternatives = place.enabled(written);
    const rows = alternatives.map((alternative) =>
      this.symbolsOf(alternative, place),
    );
    const keys = alternatives.map((alternative, index) => {
      const prec = place.precOf(alternative)?.symbol.key;
      return [
        rows[index]!.map((symbol) => symbol?.key),
        prec,
        codeOf(alternative),
      ];
    });
    const words = rows.map(nameOfRow);
    const types = alternatives.map((alternative, index) =>
      typeOfRow(this.lowering, alternative, rows[index]!),
    );
    const operands = rows.flat().filter((symbol) => symbol !== undefined);
    const derived = {
      key: JSON.stringify(keys),
      name: `(${words.join(" | ")})`,
      span,
      operands,
    };
    const symbol = this.helpers.helper(
      derived,
      "group",
      unionOf(types) || undefined,
      (lhs) =>
        alternatives.map((alternative, index) =>
          this.productionOf(lhs, alternative, rows[index]!, place),
        ),
    );
    if (alternatives.length < written.length) this.lowering.thinned.add(symbol);
    alternatives.forEach((alternative, index) => {
      const production = symbol.productions[index]!;
      place.inner.productions.set(alternative, production);
      production.labels!.forEach((known, operand) =>
        known.push(
          ...labelsOn(alternative.items[operand]!).filter(
            (label) => !known.includes(label),
          ),
        ),
      );
    });
    return symbol;
  }

  private lowerCall(call: Call, place: Place): DraftSymbol {
    const { name } = call.name;
    const template = place.lookUp(call.name);
    const values = call.arguments.map((term) =>
      this.argumentOf(term, place, true),
    );
    if (template === undefined) {
      return this.broken(
        call.name,
        `\`${name}\` is not a rule with parameters`,
        this.names.suggest(name) ?? `define it, as in \`${name}(X) : … ;\``,
      );
    }
    if (typeof template === "object") template.isUsed = true;
    if (template === this.names.unknown) return template;
    if (!isTemplate(template)) {
      return this.broken(
        call,
        `\`${name}\` takes no arguments`,
        "for a group after it, put a space before the parenthesis",
      );
    }
    if (values.length !== template.arity) {
      const parameters = template.groups[0]?.parameters!.map(
        (parameter) => parameter.name,
      ) ?? ["item", "separator"];
      return this.broken(
        call,
        `\`${name}\` takes ${countOf(template.arity, "argument")}, not ${values.length}`,
        `it is \`${template.name}(${parameters.join(", ")})\``,
      );
    }
    if (template.groups.length > 0)
      return this.instances.of(template, values, call);
    const [item, separator] = values.map((value, index) =>
      this.asSymbol(value, call.arguments[index]!),
    );
    place.inner.lists.add(call);
    const make = LISTS[template.name as keyof typeof LISTS];
    return this.helpers[make](
      item!,
      separator!,
      call.span,
      call.arguments[0]!.span,
    );
  }

  /** Reports a term that stands for no symbol, and gives a stand-in. */
  private broken({ span }: Term, message: string, hint: string): DraftSymbol {
    this.lowering.fail(span, message, hint);
    return this.names.error;
  }
}
