/**
 * Turns productions into plain rules. An inline rule is replaced by each of its alternatives, whose
 * values become expressions over the host's symbols. A mid-rule action becomes an empty rule that
 * stands before its host, as in Bison. Parts are taken from left to right, so variants of one
 * production share a mid-rule symbol for as long as they agree.
 */
import { LimitError, nestingOf } from "../../diagnostics/limits.js";
import type { Span } from "../../diagnostics/problem.js";
import type { Action, Operand, Semantics } from "../semantics.js";
import type { DraftSymbol, Lowering, Production } from "./draft.js";
import {
  holdsAction,
  operandAt,
  shift,
  shiftOperand,
  valueOf,
} from "./values.js";

export interface FlatRule {
  readonly production: Production;
  readonly rhs: readonly DraftSymbol[];
  readonly rhsSpans: readonly Span[];
  readonly semantics: Semantics;
  /** By `%prec`, or else the last terminal. As in Menhir, that is decided after inlining. */
  readonly precedence?: { readonly symbol: DraftSymbol; readonly span?: Span };
  /** The symbols and operands that it holds, at any depth. */
  readonly size: number;
}

/** A production as far as it has been flattened, with one choice made for each inline rule. */
interface Variant {
  readonly rhs: DraftSymbol[];
  readonly rhsSpans: Span[];
  readonly operands: Operand[];
  precedence?: FlatRule["precedence"];
  size: number;
}

export function flatten(
  lowering: Lowering,
  productions: readonly Production[],
): FlatRule[] {
  const flattener = new Flattener(lowering);
  for (const production of productions) {
    if (production.lhs.isInline) continue;
    for (const rule of flattener.rulesOf(production))
      flattener.rules.push(rule);
  }
  return flattener.rules;
}

class Flattener {
  readonly rules: FlatRule[] = [];
  private readonly lowering: Lowering;
  private readonly takesLastTerminal: boolean;
  private readonly inlined = new Map<
    DraftSymbol,
    { rules: FlatRule[]; depth: number }
  >();
  /** The inline rules that are being expanded, and how deep the expansions within each go. */
  private readonly open: { symbol: DraftSymbol; depth: number }[] = [];
  private midRuleCount = 0;

  constructor(lowering: Lowering) {
    this.lowering = lowering;
    const setting = lowering.tree.declarations.findLast(({ kind }) =>
      kind.endsWith("default-prec"),
    );
    this.takesLastTerminal = setting?.kind !== "no-default-prec";
  }

  rulesOf(production: Production): FlatRule[] {
    const rhs = production.parts.map(({ symbol }) => symbol);
    const isFlat = rhs.every(
      (symbol): symbol is DraftSymbol => symbol?.isInline === false,
    );
    return isFlat
      ? [this.flatRule(production, rhs)]
      : this.variantsOf(production);
  }

  /** Most productions need no flattening, and large grammars are lowered faster for knowing it. */
  private flatRule(production: Production, rhs: DraftSymbol[]): FlatRule {
    const read = production.value === "first" ? rhs.slice(0, 1) : rhs;
    const symbol =
      this.takesLastTerminal && rhs.findLast(({ isTerminal }) => isTerminal);
    return {
      production,
      rhs,
      rhsSpans: production.parts.map(({ span }) => span),
      semantics: valueOf(production, read.map(operandAt), rhs.length),
      precedence: production.prec ?? (symbol ? { symbol } : undefined),
      size: rhs.length + 1,
    };
  }

  private variantsOf(production: Production): FlatRule[] {
    let variants: Variant[] = [
      { rhs: [], rhsSpans: [], operands: [], size: 1 },
    ];
    for (const part of production.parts) {
      if (part.symbol?.isInline) {
        variants = this.inline(variants, part.symbol, part.span);
        continue;
      }
      if (variants.length > 1)
        this.lowering.charge(
          0,
          variants.length,
          production.lhs.facts.name,
          part.span,
        );
      for (const variant of variants) {
        this.append(
          variant,
          part.symbol ?? this.midRuleSymbol(variant, part.action, part.span),
          part.span,
        );
      }
    }
    return variants.map(({ rhs, rhsSpans, operands, precedence, size }) => ({
      production,
      rhs,
      rhsSpans,
      semantics: valueOf(production, operands, rhs.length),
      precedence: production.prec ?? precedence,
      size,
    }));
  }

  private append(variant: Variant, symbol: DraftSymbol, span: Span): void {
    variant.operands.push(operandAt(symbol, variant.rhs.length));
    variant.rhs.push(symbol);
    variant.rhsSpans.push(span);

    variant.size++;
    if (symbol.isTerminal && this.takesLastTerminal)
      variant.precedence = { symbol };
  }

  private inline(
    variants: Variant[],
    symbol: DraftSymbol,
    span: Span,
  ): Variant[] {
    const rules = this.inlineRules(symbol, span);
    return variants.flatMap((variant) =>
      rules.map((rule, index) => {
        const isLast = index === rules.length - 1;
        this.lowering.charge(
          isLast ? 0 : 1,
          rule.size + (isLast ? 0 : variant.size),
          symbol.facts.name,
          span,
        );
        return splice(
          isLast ? variant : copyOf(variant),
          rule,
          symbol.facts.type,
        );
      }),
    );
  }

  private inlineRules(symbol: DraftSymbol, span: Span): FlatRule[] {
    const { lowering, open } = this;
    const { name } = symbol.facts;
    let known = this.inlined.get(symbol);
    if (!known && open.some((outer) => outer.symbol === symbol)) {
      lowering.fail(
        span,
        `\`${name}\` is recursive, so it cannot be inlined`,
        "remove its `%inline`",
      );
      return [];
    }
    if (open.length + (known?.depth ?? 1) > nestingOf(lowering.limits)) {
      throw new LimitError(
        "nesting",
        lowering.limits,
        span,
        `inline rules are nested too deeply at \`${name}\``,
        "remove an `%inline`",
      );
    }
    if (!known) {
      open.push({ symbol, depth: 1 });
      const rules = symbol.productions.flatMap((production) =>
        this.rulesOf(production),
      );
      known = { rules, depth: open.pop()!.depth };
      this.inlined.set(symbol, known);
    }
    const host = open.at(-1);
    if (host) host.depth = Math.max(host.depth, known.depth + 1);
    return known.rules;
  }

  private midRuleSymbol(
    before: Variant,
    action: Action,
    span: Span,
  ): DraftSymbol {
    const { lowering } = this;
    const lhs = lowering.addSymbol(false, `$@${++this.midRuleCount}`, span);
    lhs.facts.helper = "midRule";
    if (action.type !== undefined) lhs.facts.type = action.type;
    lowering.charge(0, before.size, action.owner, span);
    this.checkReadable(action, before.operands);
    const from = -before.rhs.length || 0;
    const operands = before.operands.map((operand) =>
      shiftOperand(
        holdsAction(operand.value)
          ? { extent: operand.extent, value: { kind: "undefined" } }
          : operand,
        from,
      ),
    );
    this.rules.push({
      production: { lhs, parts: [], span, value: action },
      rhs: [],
      rhsSpans: [],
      semantics: {
        kind: "action",
        action,
        operands,
        extent: { from, to: 0 },
        midRule: true,
      },
      size: 1,
    });
    return lhs;
  }

  /** An inlined action runs when its host is reduced, which is after the host's mid-rule actions. */
  private checkReadable(
    { references }: Action,
    operands: readonly Operand[],
  ): void {
    for (const { kind, position, span } of references) {
      const operand =
        kind === "value" && position !== "result" && operands[position - 1];
      if (!operand || !holdsAction(operand.value)) continue;
      this.lowering.error(
        span,
        "a mid-rule action cannot read the value of an inline rule that has an action",
        "read it in the final action, or remove the `%inline`",
      );
    }
  }
}

function copyOf(variant: Variant): Variant {
  const { rhs, rhsSpans, operands } = variant;
  return {
    ...variant,
    rhs: [...rhs],
    rhsSpans: [...rhsSpans],
    operands: [...operands],
  };
}

function splice(
  variant: Variant,
  rule: FlatRule,
  type: string | undefined,
): Variant {
  const from = variant.rhs.length;
  rule.rhs.forEach((symbol, index) => {
    variant.rhs.push(symbol);
    variant.rhsSpans.push(rule.rhsSpans[index]!);
  });
  variant.operands.push({
    value: shift(rule.semantics, from),
    extent: { from, to: variant.rhs.length },
    type,
  });
  variant.precedence = rule.precedence ?? variant.precedence;
  variant.size += rule.size;
  return variant;
}
