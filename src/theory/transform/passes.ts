/** The passes by name. Each takes a file's draft and gives the next file. */
import type { GrammarTree } from "../../syntax/tree.js";
import { type PassContext, warn } from "../cfg/pass-context.js";
import { type Closure, closeUnder } from "../passes/union-concat-star.js";
import { removeEmpty } from "../passes/empty.js";
import { leftFactor } from "../passes/left-factor.js";
import { removeLeftRecursion } from "../passes/left-recursion.js";
import { simplify, toChomsky, toGreibach } from "../passes/normal-forms.js";
import { removeUnit } from "../passes/unit.js";
import { removeUseless } from "../passes/useless.js";
import { type Draft, isTypeScript, namesFor, reopen } from "../text/draft.js";
import { mergeTrees } from "../text/merge.js";
import { typingOf } from "../text/typing.js";
import { layerPrecedence } from "./layer-precedence.js";
import {
  droppingActions,
  type Rewriting,
  writeResult,
} from "./write-result.js";
import { toLl1 } from "./to-ll1.js";

type Run = (draft: Draft, context: PassContext) => GrammarTree;

function pass(rewriting: Rewriting, isPlain = false): Run {
  return (draft, context) =>
    writeResult(draft, rewriting(draft.cfg, context), context, isPlain);
}

export const PASSES = {
  "remove-useless": pass(removeUseless),
  "remove-empty": pass(droppingActions(removeEmpty)),
  "remove-unit": pass(droppingActions(removeUnit)),
  simplify: pass(droppingActions(simplify)),
  "remove-left-recursion": (draft, context) =>
    writeResult(
      draft,
      removeLeftRecursion(draft.cfg, context, {
        isTypeScript: isTypeScript(draft),
      }),
      context,
    ),
  "left-factor": pass(leftFactor),
  "layer-precedence": layerPrecedence,
  cnf: pass(droppingActions(toChomsky), true),
  gnf: pass(droppingActions(toGreibach), true),
  "to-ll1": toLl1,
  star: (draft, context) =>
    close("star", draft, draft.cfg.starts.slice(0, 1), context),
} satisfies Record<string, Run>;

/** The passes that take a second grammar. */
export const COMBINATIONS = ["union", "concat"] as const;

export function combine(
  operation: Closure,
  first: Draft,
  second: Draft,
  context: PassContext,
): GrammarTree {
  const { tree, disputed } = mergeTrees(first, second);
  for (const token of disputed) {
    warn(
      context,
      token,
      `the two grammars give \`${token}\` different precedence`,
      "this one's holds; run `layer-precedence` on each first",
    );
  }
  const { draft } = reopen(tree, context.limits);
  if (!draft) return tree;
  const operands = [0, first.cfg.starts.length].map(
    (at) => draft.cfg.starts[at]!,
  );
  return close(operation, draft, operands, {
    ...context,
    names: namesFor(draft),
  });
}

function close(
  operation: Closure,
  draft: Draft,
  operands: readonly string[],
  context: PassContext,
): GrammarTree {
  const cfg = closeUnder(
    operation,
    draft.cfg,
    operands,
    {
      buildsValues: isTypeScript(draft),
      needsTypes: typingOf(draft) === "typed",
    },
    context,
  );
  return writeResult(draft, cfg, context);
}
