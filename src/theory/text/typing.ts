/**
 * Which types a rewritten grammar must spell out. Once a Bison grammar has one type, every reference
 * needs one.
 */
import type { Declaration } from "../../syntax/tree.js";
import { type Cfg, productionsOf } from "../cfg/cfg.js";
import {
  holesOf,
  isDefault,
  type Meaning,
  type Script,
} from "../cfg/meaning.js";
import type { Draft } from "./draft.js";

/**
 * A `free` file has patterns and cannot be Bison's, so known types are written and others left out.
 * A `typed` or `untyped` file may be Bison's, and must stay wholly one or the other. A `foreign`
 * file is typed, in a language that has no `any`.
 */
export type Typing = "free" | "typed" | "untyped" | "foreign";

export function typingOf({ tree, grammar, cfg }: Draft): Typing {
  if (grammar.lexicon.entries.some(({ match }) => match.kind === "pattern"))
    return "free";
  const hasTags = productionsOf(cfg).some(
    ({ meaning }) =>
      meaning &&
      (holesOf(meaning).some(
        (hole) => hole.kind === "value" && hole.isTagged,
      ) ||
        tagsResult(meaning.result) ||
        meaning.slots.some(
          (slot) => slot !== "symbol" && (slot.type ?? tagsResult(slot)),
        )),
  );
  if (!hasTags && !tree.declarations.some(declaresType)) return "untyped";
  return grammar.userCode.language === "foreign" ? "foreign" : "typed";
}

function declaresType(declaration: Declaration): boolean {
  if (declaration.kind === "other")
    return declaration.text.startsWith("%union");
  if (declaration.kind === "token")
    return declaration.tokens.some(({ tag }) => tag);
  return "symbols" in declaration && declaration.symbols.some(({ tag }) => tag);
}

function tagsResult({ parts }: Script): boolean {
  return parts.some(
    (part) => typeof part === "object" && part.kind === "result" && part.tag,
  );
}

/** Whether `cfg` has to hand on a value that C code sets as `$<member>$`: with no type, no reference can copy it. */
export function losesUntypedValues(draft: Draft, cfg: Cfg): boolean {
  const untyped = (grammar: Cfg): Meaning[] =>
    productionsOf(grammar).flatMap(({ meaning }) =>
      meaning && !meaning.result.type ? meaning : [],
    );
  return (
    typingOf(draft) === "foreign" &&
    untyped(draft.cfg).some(({ result }) => tagsResult(result)) &&
    untyped(cfg).some(
      (meaning) => meaning.result.parts.length === 0 && !isDefault(meaning),
    )
  );
}
