/**
 * Turns productions into plain rules. An inline rule is replaced by each of its alternatives, whose
 * values become expressions over the host's symbols. A mid-rule action becomes an empty rule that
 * stands before its host, as in Bison. Parts are taken from left to right, so variants of one
 * production share a mid-rule symbol for as long as they agree.
 */
import { LimitError, nestingOf } from "../../diagnostics/limits.js";
import type { Span } from "../../diagnostics/problem.js";
import { hasDefaultPrec } from "../../syntax/walk.js";
import type { Action, ActionCall, Operand, Semantics } from "../semantics.js";
import type {
  Choice,
  DraftSymbol,
  Lowering,
  Part,
  Production,
} from "./draft.js";
import {
  holdsAction,
  operandAt,
  shift,
  shiftOperand,
  valueOf,
  withCarried,
} from "./values.js";

export interface FlatRule {
  readonly production: Production;
  readonly rhs: readonly DraftSymbol[];
  readonly rhsSpans: readonly Span[];
  readonly semantics: Semantics;
  /** By `%prec`, or else the last terminal. As in Menhir, that is decided after inlining. */
  readonly precedence?: { readonly symbol: DraftSymbol; readonly span?: Span };
  readonly choice: Choice;
  /** By index of `rhs`. It may end early. */
  readonly labels?: Labels;
  /** The symbols and operands that it holds, at any depth. */
  readonly size: number;
}

type Labels = readonly (readonly string[] | undefined)[];

/** A production as far as it has been flattened, with one choice made for each inline rule. */
interface Variant {
  readonly rhs: DraftSymbol[];
  readonly rhsSpans: Span[];
  readonly operands: Operand[];
  readonly labels: Labels[number][];
  choice: Choice;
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
  private predicateCount = 0;
  /** The predicates that read no symbol, by their text. */
  private readonly predicates = new Map<string, DraftSymbol>();

  constructor(lowering: Lowering) {
    this.lowering = lowering;
    this.takesLastTerminal = hasDefaultPrec(lowering.tree);
  }

  rulesOf(production: Production): FlatRule[] {
    const rhs = production.parts.map(({ symbol }) => symbol);
    const isFlat = rhs.every(
      (symbol): symbol is DraftSymbol =>
        symbol?.isInline === false && symbol.facts.helper !== "guard",
    );
    return isFlat
      ? [this.flatRule(production, rhs)]
      : this.variantsOf(production);
  }

  /** Most productions need no flattening, and large grammars are lowered faster for knowing it. */
  private flatRule(production: Production, rhs: DraftSymbol[]): FlatRule {
    const read =
      production.value === "first" && production.lhs.captures.length === 0
        ? rhs.slice(0, 1)
        : rhs;
    const symbol =
      this.takesLastTerminal && rhs.findLast(({ isTerminal }) => isTerminal);
    return {
      production,
      rhs,
      rhsSpans: production.parts.map(({ span }) => span),
      semantics: valueOf(production, read.map(operandAt), rhs.length),
      precedence: production.prec ?? (symbol ? { symbol } : undefined),
      choice: joined(production, {}),
      labels: production.labels,
      size: rhs.length + 1,
    };
  }

  private variantsOf(production: Production): FlatRule[] {
    let variants: Variant[] = [
      { rhs: [], rhsSpans: [], operands: [], labels: [], choice: {}, size: 1 },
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
          part.symbol ?? this.midRuleSymbol(variant, part),
          part,
        );
      }
    }
    return variants.map(
      ({ rhs, rhsSpans, operands, labels, choice, precedence, size }) => ({
        production,
        rhs,
        rhsSpans,
        semantics: valueOf(production, operands, rhs.length),
        precedence: production.prec ?? precedence,
        choice: joined(production, choice),
        labels: withOwnLabels(labels, production, operands),
        size,
      }),
    );
  }

  private append(variant: Variant, symbol: DraftSymbol, part: Part): void {
    const operand = operandAt(symbol, variant.rhs.length);
    if ("isPredicate" in part)
      variant.operands.push({ ...operand, value: { kind: "undefined" } });
    else if (!("isUncounted" in part)) variant.operands.push(operand);
    variant.rhs.push(symbol);
    variant.rhsSpans.push(part.span);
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
    { action, isPredicate, span }: Part & { symbol?: undefined },
  ): DraftSymbol {
    const { lowering, predicates } = this;
    const text =
      isPredicate && action.references.length === 0
        ? action.code!.text.trim()
        : undefined;
    const known = text !== undefined && predicates.get(text);
    if (known) return known;
    const name = isPredicate
      ? `%?${++this.predicateCount}`
      : `$@${++this.midRuleCount}`;
    const lhs = lowering.addSymbol(false, name, span);
    lhs.facts.helper = isPredicate ? "guard" : "midRule";
    if (text !== undefined) predicates.set(text, lhs);
    const type = isPredicate ? "undefined" : action.type;
    if (type !== undefined) lhs.facts.type = type;
    lowering.charge(0, before.size, action.owner, span);
    const seen = text === undefined ? before : { rhs: [], operands: [] };
    this.checkReadable(action, seen.operands);
    const from = -seen.rhs.length || 0;
    const operands = withCarried(action, seen.operands).map((operand) =>
      shiftOperand(
        holdsAction(operand.value)
          ? { extent: operand.extent, value: { kind: "undefined" } }
          : operand,
        from,
      ),
    );
    const call: ActionCall = {
      kind: "action",
      action: isPredicate
        ? { ...action, type: "unknown", role: "guard" }
        : action,
      operands,
      extent: { from, to: 0 },
      midRule: true,
    };
    const guard = isPredicate && ({ kind: "code", call } as const);
    this.rules.push({
      production: { lhs, parts: [], span, value: action, guard },
      rhs: [],
      rhsSpans: [],
      semantics: isPredicate ? { kind: "undefined" } : call,
      choice: {},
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

/**
 * The GLR annotations of a rule into which another is inlined. Their `%prefer` scores add up, and the
 * host's `%dprec` and `%merge` override the other's.
 */
function joined(host: Choice, inlined: Choice): Choice {
  return {
    dprec: host.dprec ?? inlined.dprec,
    merge: host.merge ?? inlined.merge,
    preference:
      host.preference === undefined
        ? inlined.preference
        : host.preference + (inlined.preference ?? 0),
  };
}

/** Adds the label of each operand to all the symbols that it has become. */
function withOwnLabels(
  inlined: Labels,
  { labels = [] }: Production,
  operands: readonly Operand[],
): Labels {
  const all = [...inlined];
  labels.forEach((own, operand) => {
    const { from, to } = operands[operand]!.extent;
    for (let at = from; at < to && own.length > 0; at++)
      all[at] = [...new Set([...own, ...(all[at] ?? [])])];
  });
  return all;
}

function copyOf(variant: Variant): Variant {
  const { rhs, rhsSpans, operands, labels } = variant;
  return {
    ...variant,
    rhs: [...rhs],
    rhsSpans: [...rhsSpans],
    operands: [...operands],
    labels: [...labels],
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
    variant.labels[from + index] = rule.labels?.[index];
  });
  variant.operands.push({
    value: shift(rule.semantics, from),
    extent: { from, to: variant.rhs.length },
    type,
  });
  variant.precedence = rule.precedence ?? variant.precedence;
  variant.choice = joined(variant.choice, rule.choice);
  variant.size += rule.size;
  return variant;
}
