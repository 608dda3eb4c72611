/** The literals that the author's own types ask for, as `type Flag = { set: false }` does. */
import type { ts } from "../../output/tsconfig.js";
import { literalKey } from "../solving/literals.js";
import { fieldKey } from "../terms.js";
import { type Round, walkBelow } from "./round.js";

/** The `literalKey` of each, from the author's code and the modules that it imports. */
export function declaredLiterals({
  compiler,
  checker,
  file,
}: Round): Set<string> {
  const modules = file.statements
    .filter(compiler.isImportDeclaration)
    .flatMap(
      ({ moduleSpecifier }) =>
        checker.getSymbolAtLocation(moduleSpecifier)?.declarations ?? [],
    );
  const keys = new Set<string>();
  for (const root of [file, ...modules]) {
    walkBelow(root, (node) => {
      if (
        !compiler.isPropertySignature(node) ||
        !node.type ||
        !compiler.isIdentifier(node.name)
      )
        return;
      const members: readonly ts.Node[] = compiler.isUnionTypeNode(node.type)
        ? node.type.types
        : [node.type];
      if (
        compiler.isTupleTypeNode(node.type) &&
        node.type.elements.length === 0
      )
        keys.add(literalKey(fieldKey(node.name.text), "[]"));
      for (const { literal } of members.filter(compiler.isLiteralTypeNode)) {
        const text = compiler.isStringLiteral(literal)
          ? `"${literal.text}"`
          : literal.getText(root.getSourceFile());
        keys.add(literalKey(fieldKey(node.name.text), text));
      }
    });
  }
  return keys;
}
