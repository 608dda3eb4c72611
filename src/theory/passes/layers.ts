/**
 * Turns precedence into rules, as in the textbook's `expr`, `term` and `factor`. The LR parser
 * builds exactly the trees in which, for each operator, every production down the right edge of its
 * left operand reduces before it, and every operator down the left edge of its right operand is
 * shifted. So each operand is a variant of the rule: the rule with only certain productions (forms)
 * allowed along its left and right edges. Variants with the same trees are merged. Each is then
 * written as a layer: its own forms, and a unit production to the largest variant that it contains.
 * Usually that is one rule for each precedence level. A prefix operator that binds loosely splits
 * each level above it in two, one for operands that may end in it and one for those that may not.
 */
import { reach } from "../../collections/graphs.js";
import { ensure, groupBy } from "../../collections/maps.js";
import {
  type Cfg,
  type Production,
  replaceRules,
  type Rules,
} from "../cfg/cfg.js";
import { endingInValue } from "../cfg/meaning.js";
import { wordFor } from "../cfg/names.js";
import { ruleCounter, type PassContext } from "../cfg/pass-context.js";
import type { OperatorRule } from "./operators.js";

/** A form, and the variants that its operands are. */
interface Use {
  readonly form: number;
  readonly left?: number;
  readonly right?: number;
}

interface Layer {
  readonly own: readonly Use[];
  readonly next?: number;
}

/** By variant; the first is the whole rule. */
type Layers = ReadonlyMap<number, Layer>;

export interface LayeredRule {
  readonly rule: OperatorRule;
  readonly layers: Layers;
}

export function exactLayers(rule: OperatorRule): LayeredRule {
  return { rule, layers: chain(merge(variantsOf(rule, 0))) };
}

/**
 * Split levels begin alike, so they are never LL(1). Making the loose prefix operators atoms is
 * ambiguous instead, but a parser that goes on whenever it can groups as the LR parser does. That
 * cannot be done where it would let a `%nonassoc` operator be chained.
 */
export function greedyLayers(rule: OperatorRule): LayeredRule | undefined {
  if (!repeatsForms(exactLayers(rule).layers)) return undefined;
  const { forms, decide } = rule;
  const indexes = [...forms.keys()];
  const operators = indexes.filter((form) => forms[form]!.opensLeft);
  const isChainless = (next: number): boolean =>
    indexes.some((by) => forms[by]!.opensRight && decide(by, next) === "error");
  const prefixes = indexes
    .filter((form) => forms[form]!.opensRight && !forms[form]!.opensLeft)
    .sort((a, b) => forms[a]!.level - forms[b]!.level);
  for (const prefix of prefixes) {
    const isUnsafe = (next: number): boolean =>
      decide(prefix, next) !== "reduce" && isChainless(next);
    if (operators.some(isUnsafe)) return undefined;
    const layers = chain(merge(variantsOf(rule, forms[prefix]!.level)));
    if (!repeatsForms(layers)) return { rule, layers };
  }
  return undefined;
}

function repeatsForms(layers: Layers): boolean {
  const forms = [...layers.values()].flatMap(({ own }) =>
    own.map(({ form }) => form),
  );
  return new Set(forms).size < forms.length;
}

/** By variant, its uses. Prefix operators up to `atomLevel` may stand anywhere. */
function variantsOf(
  { forms, decide }: OperatorRule,
  atomLevel: number,
): Use[][] {
  const edge = (allows: (form: number) => boolean): string =>
    forms.map((_, form) => (allows(form) ? "1" : "0")).join("");
  const ids = new Map<string, number>();
  const variant = (onLeft: string, onRight: string): number =>
    ensure(ids, `${onLeft} ${onRight}`, () => ids.size);
  const [any, none] = [edge(() => true), edge(() => false)];
  const reducing = forms.map((_, next) =>
    edge((by) => decide(by, next) === "reduce"),
  );
  const shifted = forms.map((_, by) =>
    edge((next) => decide(by, next) === "shift"),
  );
  variant(any, any);
  variant(none, none);

  const variants: Use[][] = [];
  for (const key of ids.keys()) {
    const [onLeft = "", onRight = ""] = key.split(" ");
    const uses = forms.flatMap(({ opensLeft, opensRight, level }, form) => {
      const rightEdge = !opensLeft && level <= atomLevel ? any : onRight;
      if (opensLeft && onLeft[form] === "0") return [];
      if (opensRight && rightEdge[form] === "0") return [];
      return {
        form,
        left: opensLeft ? variant(onLeft, reducing[form]!) : undefined,
        right: opensRight ? variant(shifted[form]!, rightEdge) : undefined,
      };
    });
    variants.push(uses);
  }
  return variants;
}

/** Merges the variants that have the same trees, by refining a partition as for a finite automaton. */
function merge(variants: readonly Use[][]): Use[][] {
  let classes = variants.map(() => 0);
  for (let count = 1; ;) {
    const classOf = (operand?: number): number | undefined =>
      classes[operand ?? -1];
    const merged = new Map<string, { id: number; uses: Use[] }>();
    classes = variants.map((written) => {
      const uses = written.map(({ form, left, right }) => ({
        form,
        left: classOf(left),
        right: classOf(right),
      }));
      return ensure(merged, JSON.stringify(uses), () => ({
        id: merged.size,
        uses,
      })).id;
    });
    if (merged.size === count)
      return [...merged.values()].map(({ uses }) => uses);
    count = merged.size;
  }
}

function chain(variants: readonly Use[][]): Layers {
  const keyOf = ({ form, left, right }: Use): string =>
    `${form} ${left} ${right}`;
  const keys = variants.map((uses) => new Set(uses.map(keyOf)));
  const largestFirst = [...variants.keys()].sort(
    (a, b) => keys[b]!.size - keys[a]!.size,
  );
  const layers = new Map<number, Layer>();
  const reached = reach([0], (id) => {
    const next = largestFirst.find(
      (other) =>
        other !== id &&
        keys[other]!.size > 0 &&
        [...keys[other]!].every((key) => keys[id]!.has(key)),
    );
    const own = variants[id]!.filter(
      (use) => !keys[next ?? -1]?.has(keyOf(use)),
    );
    layers.set(id, { own, next });
    return [next, ...own.flatMap(({ left, right }) => [left, right])].filter(
      (id) => id !== undefined,
    );
  });
  return new Map(
    largestFirst
      .filter((id) => reached.has(id))
      .map((id) => [id, layers.get(id)!]),
  );
}

export function applyLayers(
  cfg: Cfg,
  layered: readonly LayeredRule[],
  context: PassContext,
): Cfg {
  const byName = new Map(layered.map((each) => [each.rule.name, each]));
  return replaceRules(cfg, (_, name) => {
    const found = byName.get(name);
    return found && rulesOf(found, context);
  });
}

function rulesOf({ rule, layers }: LayeredRule, context: PassContext): Rules {
  const { name, forms } = rule;
  const count = ruleCounter(context);
  const nameFor = (uses: readonly Use[]): string => {
    const { level, sign } = forms[uses[0]!.form]!;
    const word = level === Infinity ? "primary" : wordFor(sign ?? "operand");
    return context.names.fresh(name, word.toLowerCase());
  };
  const tiers = new Map(
    [...layers].map(([id, { own }]) => [
      id,
      tiersOf(id, own, rule).map((uses, at) => ({
        uses,
        name: id + at === 0 ? name : nameFor(uses),
      })),
    ]),
  );
  const nameOf = (id?: number): string | undefined =>
    tiers.get(id ?? -1)?.[0]!.name;
  const productionOf = ({ form, left, right }: Use): Production => {
    const { production } = forms[form]!;
    const rhs = [...production.rhs];
    if (left !== undefined) rhs[0] = nameOf(left)!;
    if (right !== undefined) rhs[rhs.length - 1] = nameOf(right)!;
    return count(name, { ...production, rhs });
  };
  const { meaning } = forms[0]!.production;
  const handingOn = meaning && endingInValue([], meaning.result.type);
  const rules = new Map<string, Production[]>();
  for (const [id, ofLayer] of tiers) {
    ofLayer.forEach((tier, at) => {
      const next = ofLayer[at + 1]?.name ?? nameOf(layers.get(id)!.next);
      const unit =
        next === undefined ? [] : [{ rhs: [next], meaning: handingOn }];
      rules.set(tier.name, [...tier.uses.map(productionOf), ...unit]);
    });
  }
  return rules;
}

/** A layer's forms, loosest first and a level at a time, unless that would make left recursion indirect. */
function tiersOf(
  id: number,
  own: readonly Use[],
  { forms }: OperatorRule,
): Use[][] {
  const levelOf = ({ form }: Use): number => forms[form]!.level;
  const recursive = own.filter(({ left }) => left === id);
  const floor = Math.max(0, ...recursive.map(levelOf));
  const sorted = own.toSorted(
    (a, b) => Math.sign(levelOf(a) - levelOf(b)) || 0,
  );
  return [...groupBy(sorted, (use) => Math.max(floor, levelOf(use))).values()];
}
