/** What names mean within one rule, or one instance of a rule with parameters. */
import { didYouMean } from "../../diagnostics/suggest.js";
import type { Alternative, Name, RuleGroup } from "../../syntax/tree.js";
import type { Lowering, Production } from "./draft.js";
import { InnerLabels } from "./inner-labels.js";
import { isSymbol, type Argument } from "./instances.js";
import { spellingOf, type Names } from "./names.js";

export class Place {
  readonly owner: string;
  readonly inner: InnerLabels;
  private readonly lowering: Lowering;
  private readonly names: Names;
  private readonly group: RuleGroup;
  private readonly bindings: ReadonlyMap<string, Argument>;

  constructor(
    lowering: Lowering,
    names: Names,
    group: RuleGroup,
    values: readonly Argument[],
  ) {
    this.lowering = lowering;
    this.names = names;
    this.group = group;
    this.inner = new InnerLabels(lowering.unknowns);
    this.owner = group.name.name;
    this.bindings = new Map(
      group.parameters?.map(({ name }, index) => [name, values[index]!]),
    );
  }

  lookUp(name: Name): Argument | undefined {
    return (
      this.bindings.get(name.name) ??
      this.names.find(name) ??
      this.names.templates.get(name.name)
    );
  }

  /**
   * The value of a flag such as `In`, `!In`, `true` or `false`. It is undefined after an error, and for a
   * parameter of a rule that `tryRules` is checking.
   */
  flagOf(flag: Name): boolean | undefined {
    const { name, span, isNegated = false } = flag;
    const value = this.lookUp(flag) ?? CONSTANTS.get(name);
    if (typeof value === "boolean") return value !== isNegated;
    if (value && value === this.names.unknown) return undefined;
    if (value && this.bindings.has(name))
      this.lowering.fail(
        span,
        `\`${name}\` is used as a flag, but \`${this.owner}\` is given \`${isSymbol(value) ? value.facts.name : value.name}\` for it`,
        "pass `true`, `false` or another flag; a symbol of your own called `true` or `false` needs another name",
      );
    else
      this.lowering.fail(
        span,
        `\`${name}\` is not a parameter of \`${this.owner}\``,
        this.hintForFlag(name),
      );
    return undefined;
  }

  private hintForFlag(name: string): string {
    const parameters = [...this.bindings.keys()];
    return (
      didYouMean(name, parameters) ??
      `to use it as a flag, add it: \`${this.owner}(${[...parameters, name].join(", ")}) : …\``
    );
  }

  /** Those of the alternatives whose `%if`s all hold. */
  enabled(alternatives: readonly Alternative[]): Alternative[] {
    const kept = alternatives.filter(
      ({ conditions = [] }) =>
        !conditions.map((flag) => this.flagOf(flag)).includes(false),
    );
    if (kept.length < alternatives.length)
      this.lowering.thinnedRules.add(this.group);
    return kept;
  }

  precOf({ prec }: Alternative): Production["prec"] {
    if (!prec) return undefined;
    const { names, lowering } = this;
    const written = prec.symbol;
    const name = spellingOf(written);
    const known =
      written.kind === "literal"
        ? names.literalToken(written)
        : this.lookUp(written);
    const hint =
      "name a token of a `%left`, `%right`, `%nonassoc` or `%precedence` line";
    if (known !== undefined && !(isSymbol(known) && known.isTerminal)) {
      lowering.error(
        written.span,
        `\`%prec\` takes a token, and \`${name}\` is a ${typeof known === "boolean" ? "flag" : "rule"}`,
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
}

/** The flags that need no declaration. A symbol of the author's with one of these names comes first. */
export const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
]);
