/**
 * Left factoring: alternatives that begin alike become their longest common prefix and a new rule
 * for their ends. The prefix's values lie just below that rule, where its actions read them as
 * `$0`, `$-1` and so on. Mid-rule actions that differ within the prefix are put off until after it.
 */
import { groupBy } from "../../collections/maps.js";
import {
  type Cfg,
  distinct,
  type Production,
  replaceRules,
  type Rules,
  withoutActions,
} from "../cfg/cfg.js";
import {
  delayActions,
  depthsBelow,
  endingInValue,
  holdsSymbol,
  type Meaning,
  symbolSlots,
  withoutFirstSlots,
} from "../cfg/meaning.js";
import {
  type PassContext,
  ruleCounter,
  trialOf,
  warn,
} from "../cfg/pass-context.js";

/** The rules in `spared` are left as they are: an LL(1) parser runs `trailing(X, S)` as a loop. */
export function leftFactor(
  cfg: Cfg,
  context: PassContext,
  spared: ReadonlySet<string> = new Set(),
): Cfg {
  const trial = factorAll(cfg, trialOf(context), spared);
  const depths = depthsBelow(cfg);
  if (trial.delays.some(({ symbol }) => depths.has(symbol))) {
    return factorAll(withoutActions(cfg), context, spared).factored;
  }
  const delays = trial.delays.filter(({ symbol }) => cfg.rules.has(symbol));
  for (const [name, [first]] of groupBy(delays, ({ name }) => name)) {
    warn(
      context,
      name,
      `in \`${name}\`, an action that ran before \`${first!.symbol}\` now runs after it`,
      "the alternatives differ only later; check the order of their side effects",
    );
  }
  return factorAll(cfg, context, spared).factored;
}

/** In rule `name`, an action was moved past `symbol`. */
interface Delay {
  readonly name: string;
  readonly symbol: string;
}

function factorAll(
  cfg: Cfg,
  context: PassContext,
  spared: ReadonlySet<string>,
): { factored: Cfg; delays: Delay[] } {
  const delays: Delay[] = [];
  const count = ruleCounter(context);
  const factored = replaceRules(cfg, (productions, name): Rules | undefined => {
    if (spared.has(name)) return undefined;
    const rules = new Map([[name, distinct(productions)]]);
    for (const [current, alternatives] of rules) {
      const groups = [...groupBy(alternatives, ({ rhs }) => rhs[0]).values()];
      const heads = groups.map((group) => {
        if (group.length === 1) return group[0]!;
        const tail = context.names.fresh(name, "tail");
        const { head, ends } = split(group, tail, (symbol) =>
          delays.push({ name, symbol }),
        );
        rules.set(
          tail,
          ends.map((end) => count(name, end)),
        );
        return head;
      });
      rules.set(current, heads);
    }
    return rules;
  });
  return { factored, delays };
}

function split(
  group: readonly Production[],
  tail: string,
  onDelay: (symbol: string) => void,
): { head: Production; ends: Production[] } {
  const prefix = commonPrefix(group.map(({ rhs }) => rhs));
  const rhs = [...prefix, tail];
  const ends = group.map(({ rhs, prec }) => ({
    rhs: rhs.slice(prefix.length),
    prec,
  }));
  if (!group[0]!.meaning) return { head: { rhs }, ends };

  const meanings = align(
    group.map(({ meaning }) => meaning!),
    prefix,
    onDelay,
  );
  const first = meanings[0]!;
  const width = symbolSlots(first)[prefix.length - 1]! + 1;
  const meaning = endingInValue(first.slots.slice(0, width), first.result.type);
  return {
    head: { rhs, meaning },
    ends: ends.map((end, index) => ({
      ...end,
      meaning: withoutFirstSlots(meanings[index]!, width),
    })),
  };
}

function commonPrefix([
  first = [],
  ...others
]: readonly (readonly string[])[]): string[] {
  const length = first.findIndex((symbol, at) =>
    others.some((word) => word[at] !== symbol),
  );
  return first.slice(0, length < 0 ? undefined : length);
}

/** The meanings, with the same slots up to the last symbol of `prefix`. */
function align(
  written: readonly Meaning[],
  prefix: readonly string[],
  onDelay: (symbol: string) => void,
): readonly Meaning[] {
  let meanings = written;
  for (let at = 0, read = 0; read < prefix.length; at++) {
    const kinds = new Set(
      meanings.map(({ slots }) => JSON.stringify(slots[at])),
    );
    if (kinds.size > 1) {
      onDelay(prefix[read]!);
      meanings = meanings.map((meaning) => delayActions(meaning, at));
    }
    if (holdsSymbol(meanings[0]!.slots[at]!)) read++;
  }
  return meanings;
}
