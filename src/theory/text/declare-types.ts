/** Writes out what `%infer` finds. A rewritten action reads `$0`, whose type no inference can see. */
import { NO_SPAN } from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { Declaration, GrammarTree } from "../../syntax/tree.js";
import { isIdentifier } from "../cfg/names.js";
import { codeOf } from "./write-actions.js";
import { typeDeclarations } from "./write-tree.js";

/** `tree` with the types of `inferred` in place of its `%infer`. A group, or a rule with parameters, is left with none. */
export function withTypesDeclared(
  tree: GrammarTree,
  written: Grammar,
  inferred: Grammar,
): GrammarTree {
  const untyped = new Set(
    written.symbols.flatMap(({ name, type }) =>
      type === undefined ? name : [],
    ),
  );
  const typed = inferred.symbols.filter(
    ({ name, type }) =>
      type && untyped.has(name) && isIdentifier(name) && name !== "error",
  );
  const types = typeDeclarations(typed.map(({ name, type }) => [name, type!]));
  const aliases = (inferred.userCode.inferred ?? []).map(
    ({ name, text }) =>
      `export type ${name} =${text.startsWith("\n") ? "" : " "}${text};\n`,
  );
  const block: Declaration = {
    kind: "prologue",
    code: codeOf(`\n${aliases.join("")}`),
    span: NO_SPAN,
  };
  const others = tree.declarations.filter(({ kind }) => kind !== "infer");
  return {
    ...tree,
    declarations: [...(aliases.length > 0 ? [block] : []), ...others, ...types],
  };
}
