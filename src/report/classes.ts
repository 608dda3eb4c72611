import type { Classes, Membership } from "../tables/classify.js";
import type { ClassData } from "./html/data.js";

const CLASS_NAMES: Readonly<Record<keyof Classes, string>> = {
  simple: "simple grammar",
  ll1: "LL(1)",
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  lr1: "LR(1)",
};

const MEMBERSHIP_WORDS: Readonly<Record<Membership, string>> = {
  yes: "yes",
  no: "no",
  "with-precedence": "only with precedence",
};

/** Each class by its textbook name, with the answer in words: `LALR(1)` and `only with precedence`. */
export function describeClasses(classes: Classes): ClassData[] {
  return (Object.keys(CLASS_NAMES) as (keyof Classes)[]).map((key) => ({
    name: CLASS_NAMES[key],
    membership: classes[key],
    verdict: MEMBERSHIP_WORDS[classes[key]],
  }));
}
