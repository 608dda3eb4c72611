/**
 * Turns alternatives into productions. After it there are no groups, repeats or parameters: each
 * has become a nonterminal of its own. Instances wait in a queue, so a recursive rule finds its own.
 */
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
import { spellingOf, type Names, type Template } from "./names.js";
import { substitute, unionOf } from "./types.js";

/** A rule with parameters may itself be an argument. */
type Argument = DraftSymbol | Template;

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

class Expander {
  private readonly lowering: Lowering;
  private readonly names: Names;
  private readonly actions: Actions;
  private readonly helpers: Helpers;
  private readonly instances: {
    symbol: DraftSymbol;
    template: Template;
    values: Argument[];
  }[] = [];

  constructor(lowering: Lowering, names: Names, actions: Actions) {
    this.lowering = lowering;
    this.names = names;
    this.actions = actions;
    this.helpers = new Helpers(lowering);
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
    for (const { symbol, template, values } of this.instances) {
      for (const group of template.groups) {
        const before = this.lowering.symbols.length;
        const { length } = this.lowerRule(symbol, group, values);
        const helpers = this.lowering.symbols.length - before;
        const words =
          (group.span.end - group.span.start) / CHARACTERS_PER_SYMBOL;
        this.lowering.charge(
          Math.max(length, helpers),
          words,
          template.name,
          symbol.facts.span,
        );
      }
    }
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
    const { items, action, span } = alternative;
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
            type: lhs.facts.type,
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
      return this.instanceOf(template, values, call);
    const [item, separator] = values.map((value, index) =>
      isTemplate(value) ? this.symbolOf(call.arguments[index]!, place) : value,
    );
    return this.helpers[
      template.name === "separated1" ? "list" : "optionalList"
    ](item!, separator, call.span, call.arguments[0]!.span);
  }

  private instanceOf(
    template: Template,
    values: Argument[],
    { span }: Call,
  ): DraftSymbol {
    const keys = values.map((value) =>
      isTemplate(value) ? value.name : value.key,
    );
    const words = values.map((value) =>
      isTemplate(value) ? value.name : value.facts.name,
    );
    const derived = {
      key: `${template.name}(${keys.join()})`,
      name: `${template.name}(${words.join(", ")})`,
      span,
      operands: values.map((value) =>
        isTemplate(value) ? { depth: 0 } : value,
      ),
    };
    return this.helpers.share(derived, (symbol) => {
      symbol.facts.instanceOf = template.name;
      symbol.isInline = template.isInline ?? false;
      if (template.type?.text) {
        const types = template.groups[0]!.parameters!.map(({ name }, index) => {
          const value = values[index]!;
          return [
            name,
            isTemplate(value) ? undefined : value.facts.type,
          ] as const;
        });
        symbol.facts.type = substitute(template.type.text, new Map(types));
        symbol.facts.typeSpan = template.type.span;
      }
      this.instances.push({ symbol, template, values });
    });
  }

  /** Reports a term that stands for no symbol, and gives a stand-in. */
  private broken({ span }: Term, message: string, hint: string): DraftSymbol {
    this.lowering.fail(span, message, hint);
    return this.names.error;
  }
}

/** Each instance lowers its rule's text again, actions too, so its cost goes by that text's length. */
const CHARACTERS_PER_SYMBOL = 8;

function isTemplate(value: Argument): value is Template {
  return "arity" in value;
}
