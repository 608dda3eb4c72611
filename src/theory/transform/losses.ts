/** What a rewritten grammar cannot keep of the one that it came from, and what is said about it. */
import { error } from "../../diagnostics/problem.js";
import { groupAlternativesIn } from "../../syntax/walk.js";
import {
  type Cfg,
  hasActions,
  productionsOf,
  withoutActions,
} from "../cfg/cfg.js";
import type { Meaning } from "../cfg/meaning.js";
import { type PassContext, spanOf, warn } from "../cfg/pass-context.js";
import type { Draft } from "../text/draft.js";
import { losesUntypedValues } from "../text/typing.js";
import { planWriting } from "../text/unchanged-rules.js";

/** `rewritten`, without its actions if they cannot be written. `changed` names the first rule that differs. */
export function withLosses(
  draft: Draft,
  rewritten: Cfg,
  changed: string,
  context: PassContext,
): Cfg {
  const { needed, copied } = planWriting(draft, rewritten);
  const written = [...needed].filter((name) => !copied.has(name));
  const cutsText = written.some((name) =>
    rewritten.rules
      .get(name)!
      .some(({ meaning }) => meaning && movesText(meaning)),
  );
  const cfg =
    cutsText || losesUntypedValues(draft, rewritten)
      ? withoutActions(rewritten)
      : rewritten;
  const dropsActions = !hasActions(cfg) && hasRuleActions(draft);
  if (dropsActions)
    warn(
      context,
      changed,
      `${context.task} cannot keep the actions of this grammar, so they are dropped`,
      cutsText
        ? "an action reads `$text`, and its rule is cut up: keep `@$` instead, and slice the input afterwards"
        : "the result accepts the same language, and computes nothing",
    );
  if (!hasActions(cfg))
    refuseBlindPredicates(
      draft,
      cfg,
      dropsActions ? [...cfg.rules.keys()] : written,
      context,
    );
  warnOfLostChoices(draft, cfg, context);
  return cfg;
}

function hasRuleActions({ tree }: Draft): boolean {
  const written = tree.rules.flatMap(({ alternatives }) => alternatives);
  return [...written, ...groupAlternativesIn(written)].some(
    ({ action, items }) =>
      action ||
      items.some(({ term }) => term.kind === "action" && !term.isPredicate),
  );
}

/**
 * Whether an action that reads `$text` now follows other symbols than it did. `$text` is always the text
 * of the symbols before the action, so its value would change.
 */
function movesText({ slots, result }: Meaning): boolean {
  return [...slots, result].some(
    (slot, at) =>
      slot !== "symbol" &&
      slot.text !== undefined &&
      (slot.text.from !== 0 ||
        slot.text.to !== at ||
        slot.text.wasFinal !== (slot === result)),
  );
}

/**
 * Reports a predicate that reads values when the actions are dropped. Dropping it too would change the
 * language, and keeping it would leave it nothing to read.
 */
function refuseBlindPredicates(
  { grammar }: Draft,
  cfg: Cfg,
  names: readonly string[],
  context: PassContext,
): void {
  const reading = new Set(
    grammar.rules.flatMap(({ lhs, guard }) =>
      guard?.kind === "code" && guard.call.action.references.length > 0
        ? grammar.symbols[lhs]!.name
        : [],
    ),
  );
  const name = names.find((each) =>
    cfg.rules
      .get(each)!
      .some(({ rhs }) => rhs.some((symbol) => reading.has(symbol))),
  );
  if (name === undefined) return;
  context.problems.push(
    error(
      spanOf(context, name),
      `${context.task} cannot keep the values that a predicate in \`${name}\` reads`,
      "make the predicate read only `$context`, or remove it",
    ),
  );
}

/** `%dprec`, `%merge` and `%prefer` belong to one alternative, and go if a pass takes that apart. */
function warnOfLostChoices(draft: Draft, cfg: Cfg, context: PassContext): void {
  const kept = new Set(
    productionsOf(cfg).map(({ annotations }) => annotations),
  );
  for (const [name, productions] of draft.cfg.rules) {
    const lost = productions.find(
      ({ annotations }) => annotations && !kept.has(annotations),
    );
    if (lost && cfg.rules.has(name))
      warn(
        context,
        name,
        `after ${context.task}, \`%${lost.annotations![0]!.kind}\` no longer chooses among the readings of \`${name}\``,
        "write it again on the alternative that takes its place",
      );
  }
}
