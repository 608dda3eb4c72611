/** The instances of rules with parameters. They wait in a queue, so a recursive rule finds its own. */
import { LimitError } from "../../diagnostics/limits.js";
import type { Call, RuleGroup } from "../../syntax/tree.js";
import type { DraftSymbol, Lowering } from "./draft.js";
import type { Helpers } from "./helpers.js";
import type { Template } from "./names.js";
import { substitute } from "./types.js";

/** A rule with parameters may itself be an argument. A boolean is a flag. */
export type Argument = DraftSymbol | Template | boolean;

export function isSymbol(value: Argument): value is DraftSymbol {
  return typeof value === "object" && "facts" in value;
}

export function isTemplate(value: Argument): value is Template {
  return typeof value === "object" && "arity" in value;
}

interface Instance {
  readonly symbol: DraftSymbol;
  readonly template: Template;
  readonly values: readonly Argument[];
  /** The instance whose rules first called for it. */
  readonly caller: Instance | undefined;
}

/** Each instance lowers its rule's text again, actions too, so its cost goes by that text's length. */
const CHARACTERS_PER_SYMBOL = 8;
/** A rule that has called itself this often with deeper arguments is taken never to stop. */
const CALLS_SHOWN = 3;

export class Instances {
  private readonly lowering: Lowering;
  private readonly helpers: Helpers;
  private readonly queue: Instance[] = [];
  private current: Instance | undefined;

  constructor(lowering: Lowering, helpers: Helpers) {
    this.lowering = lowering;
    this.helpers = helpers;
  }

  /** The symbol for a call. If it is new, its rules are left for `drain`. */
  of(template: Template, values: Argument[], { span }: Call): DraftSymbol {
    const words = values.map((value) =>
      isSymbol(value)
        ? value.facts.name
        : isTemplate(value)
          ? value.name
          : String(value),
    );
    const keys = values.map((value, index) =>
      isSymbol(value) ? value.key : words[index],
    );
    const derived = {
      key: `${template.name}(${keys.join()})`,
      name: `${template.name}(${words.join(", ")})`,
      span,
      operands: values.filter(isSymbol),
    };
    return this.helpers.share(derived, (symbol) => {
      symbol.facts.instanceOf = template.name;
      if (values.some((value) => typeof value === "boolean"))
        symbol.facts.displayName = template.name;
      if (template.description) symbol.facts.description = template.description;
      symbol.isInline = template.isInline ?? false;
      if (template.type?.text) {
        const types = template.groups[0]!.parameters!.flatMap(
          ({ name }, index) => {
            const value = values[index]!;
            // A flag has no type, and may share its name with one, as `Await` is likely to.
            if (typeof value === "boolean") return [];
            return [
              [name, isSymbol(value) ? value.facts.type : undefined] as const,
            ];
          },
        );
        symbol.facts.type = substitute(template.type.text, new Map(types));
        symbol.facts.typeSpan = template.type.span;
      } else if (this.lowering.unknowns) {
        symbol.facts.type = this.lowering.unknowns.ofInstance(
          template.name,
          template.groups[0]!.name.span,
          values.flatMap((value) =>
            typeof value === "boolean"
              ? []
              : isSymbol(value)
                ? value.facts
                : { name: value.name },
          ),
        );
      }
      this.queue.push({ symbol, template, values, caller: this.current });
    });
  }

  /**
   * Calls `lower` for the rules of each instance in the queue, including the instances that this adds to
   * the queue.
   */
  drain(lower: (instance: Instance, group: RuleGroup) => void): void {
    const { lowering } = this;
    try {
      for (const instance of this.queue) {
        const { symbol, template } = (this.current = instance);
        for (const group of template.groups) {
          const before = lowering.symbols.length;
          lower(instance, group);
          const helpers = lowering.symbols.length - before;
          lowering.charge(
            Math.max(group.alternatives.length, helpers),
            (group.span.end - group.span.start) / CHARACTERS_PER_SYMBOL,
            template.name,
            symbol.facts.span,
          );
        }
      }
    } catch (thrown) {
      throw (thrown instanceof LimitError && this.endless(thrown)) || thrown;
    }
  }

  /**
   * If the limit was reached because a rule calls itself with ever larger arguments, gives an error that
   * says so.
   */
  private endless({ limit }: LimitError): LimitError | undefined {
    const chain: Instance[] = [];
    for (let at = this.current; at; at = at.caller) chain.push(at);
    const growing = new Map<Template, DraftSymbol[]>();
    for (const { template, symbol } of chain.reverse()) {
      const calls = growing.get(template) ?? [];
      growing.set(template, calls);
      if (symbol.depth > (calls.at(-1)?.depth ?? 0)) calls.push(symbol);
      if (calls.length < CALLS_SHOWN) continue;
      const shown = calls.map(({ facts }) => facts.name).join(" → ");
      return new LimitError(
        limit,
        this.lowering.limits,
        calls[1]!.facts.span,
        `\`${template.name}\` calls itself with ever larger arguments (${shown} → …)`,
        "make it pass its parameters on unchanged",
      );
    }
    return undefined;
  }
}
