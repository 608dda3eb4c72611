import type { Classes, Membership } from "../tables/classify.js";
import type { ClassData } from "./html/data.js";

const CLASS_NAMES: Readonly<Record<string, string>> = {
  simple: "simple grammar",
  ll1: "LL(1)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
};

const MEMBERSHIP_WORDS: Readonly<Record<Membership, string>> = {
  yes: "yes",
  no: "no",
  "with-precedence": "only with precedence",
};

/** Each class by its textbook name, with the answer in words: `LALR(1)` and `only with precedence`. */
export function describeClasses(classes: Classes): ClassData[] {
  return (Object.entries(classes) as [string, Membership][]).map(
    ([key, membership]) => ({
      name: CLASS_NAMES[key] ?? `LR(${key.slice("lr".length)})`,
      membership,
      verdict: MEMBERSHIP_WORDS[membership],
    }),
  );
}
