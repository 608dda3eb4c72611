import type { Classes, Membership } from "../tables/classify.js";

export const CLASS_NAMES: Readonly<Record<keyof Classes, string>> = {
  simple: "simple grammar",
  ll1: "LL(1)",
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  lr1: "LR(1)",
};

export const MEMBERSHIP_WORDS: Readonly<Record<Membership, string>> = {
  yes: "yes",
  no: "no",
  "with-precedence": "only with precedence",
};

/** One line for each class, such as `LALR(1): only with precedence`. */
export function classLines(classes: Classes): string[] {
  return (Object.keys(CLASS_NAMES) as (keyof Classes)[]).map(
    (key) => `${CLASS_NAMES[key]}: ${MEMBERSHIP_WORDS[classes[key]]}`,
  );
}
