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
  Name,
  RuleGroup,
  Term,
} from "../../syntax/tree.js";

import type { Actions } from "./actions.js";
import {
  codeOf,
  expectationOf,
  midRuleType,
  nameOfRow,
  typeOfRow,
  type Row,
} from "./alternatives.js";

import type { DraftSymbol, Lowering, Part, Production } from "./draft.js";
import { Helpers } from "./helpers.js";
import { Instances, isTemplate, type Argument } from "./instances.js";
import { spellingOf, type Names } from "./names.js";
import { unionOf } from "./types.js";

/** The rule that is being lowered. */
interface Place {
  readonly owner: string;
  readonly bindings: ReadonlyMap<string, Argument>;
}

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
  return written.concat(
    lowering.symbols
      .slice(firstDerived)
      .flatMap((symbol) => symbol.productions),
  );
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
    const bindings = new Map(
      group.parameters?.map(({ name }, index) => [name, values[index]!]),
    );
    const place = { owner: group.name.name, bindings };
    return group.alternatives.map((alternative) => {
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

  private symbolsOf({ items }: Alternative, place: Place): Row {
    return items.map(({ term }) =>
      term.kind === "action" ? undefined : this.symbolOf(term, place),
    );
  }

  /** `rule` is absent for an alternative of a group. */
  private productionOf(
    lhs: DraftSymbol,
    alternative: Alternative,
    symbols: Row,
    place: Place,
    rule?: RuleGroup,
  ): Production {
    const { items, action, actionTag, span } = alternative;
    const { owner } = place;
    const parts = items.map(({ term }, visible): Part => {
      if (term.kind !== "action")
        return { symbol: symbols[visible]!, span: term.span };
      const scope = {
        owner,
        type: midRuleType(this.lowering, items[visible]!),
        items,
        visible,
        result: rule,
      };
      return { action: this.actions.ofRule(term.code, scope), span: term.span };
    });
    const implied = rule || parts.length < 2 ? "first" : "array";
    return {
      lhs,
      parts,
      span,
      prec: this.precOf(alternative, place),
      value: action
        ? this.actions.ofRule(action, {
            owner,
            type: actionTag?.text || lhs.facts.type,
            items,
            visible: items.length,
            result: rule,
          })
        : implied,
      expectShiftReduce: expectationOf(alternative, "expect"),
      expectReduceReduce: expectationOf(alternative, "expect-rr"),
    };
  }

  private precOf(
    { prec }: Alternative,
    { bindings }: Place,
  ): Production["prec"] {
    if (!prec) return undefined;
    const { names, lowering } = this;
    const written = prec.symbol;
    const name = spellingOf(written);
    const known =
      written.kind === "literal"
        ? names.literalToken(written)
        : this.lookUp(written, bindings);
    const hint =
      "name a token of a `%left`, `%right`, `%nonassoc` or `%precedence` line";
    if (known && (isTemplate(known) || !known.isTerminal)) {
      lowering.error(
        written.span,
        `\`%prec\` takes a token, and \`${name}\` is a rule`,
        hint,
      );
      return undefined;
    }
    if (!known?.facts.precedence && !lowering.tree.skipped) {
      lowering.warn(
        written.span,
        `\`${name}\` has no precedence to give to this rule`,
        (known ? undefined : names.suggest(name)) ?? hint,
      );
    }
    return {
      symbol: known ?? names.add(true, written as Name),
      span: prec.span,
    };
  }

  private lookUp(
    name: Name,
    bindings: Place["bindings"],
  ): Argument | undefined {
    return (
      bindings.get(name.name) ??
      this.names.find(name) ??
      this.names.templates.get(name.name)
    );
  }

  private symbolOf(term: Term, place: Place): DraftSymbol {
    const value = this.argumentOf(term, place);
    if (!isTemplate(value)) return value;
    const holes = Array<string>(value.arity).fill("…").join(", ");
    return this.broken(
      term,
      `\`${value.name}\` takes ${countOf(value.arity, "argument")}`,
      `write \`${value.name}(${holes})\`, with no space before the parenthesis`,
    );
  }

  private argumentOf(term: Term, place: Place): Argument {
    const value = this.lowerTerm(term, place);
    value.isUsed = true;
    return value;
  }

  private lowerTerm(term: Term, place: Place): Argument {
    switch (term.kind) {
      case "name":
        return this.lookUp(term, place.bindings) ?? this.names.resolve(term);
      case "literal":
        return this.names.literalToken(term);
      case "call":
        return this.lowerCall(term, place);
      case "group":
        return this.lowerGroup(term, place);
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

  private lowerGroup({ alternatives, span }: Group, place: Place): DraftSymbol {
    const sole = soleTerm(alternatives);
    if (sole) return this.symbolOf(sole, place);
    const rows = alternatives.map((alternative) =>
      this.symbolsOf(alternative, place),
    );
    const keys = alternatives.map((alternative, index) => {
      const prec = this.precOf(alternative, place)?.symbol.key;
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
    return this.helpers.helper(derived, "group", unionOf(types), (lhs) =>
      alternatives.map((alternative, index) =>
        this.productionOf(lhs, alternative, rows[index]!, place),
      ),
    );
  }

  private lowerCall(call: Call, place: Place): DraftSymbol {
    const { name } = call.name;
    const template = this.lookUp(call.name, place.bindings);
    const values = call.arguments.map((term) => this.argumentOf(term, place));
    if (!template) {
      return this.broken(
        call.name,
        `\`${name}\` is not a rule with parameters`,
        this.names.suggest(name) ?? `define it, as in \`${name}(X) : … ;\``,
      );
    }
    template.isUsed = true;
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
      isTemplate(value) ? this.symbolOf(call.arguments[index]!, place) : value,
    );
    return this.helpers[
      template.name === "separated1" ? "list" : "optionalList"
    ](item!, separator, call.span, call.arguments[0]!.span);
  }

  /** Reports a term that stands for no symbol, and gives a stand-in. */
  private broken({ span }: Term, message: string, hint: string): DraftSymbol {
    this.lowering.fail(span, message, hint);
    return this.names.error;
  }
}
