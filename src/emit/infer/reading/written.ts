/** Reads the text of a type in the grammar, as far as the solver needs to see into it. */
import type { Compiler, ts } from "../../output/tsconfig.js";
import { named, reference, stringLiteral, type Type } from "../terms.js";

/** `idOf` gives the variable that a name stands for, if it does. */
export function writtenType(
  text: string,
  compiler: Compiler,
  idOf: (name: string) => string | undefined,
): Type {
  const file = compiler.createSourceFile(
    "type.ts",
    `type T = ${text}\n`,
    compiler.ScriptTarget.Latest,
  );
  const variableAt = (node: ts.Node): string | undefined =>
    compiler.isTypeReferenceNode(node) ? idOf(node.getText(file)) : undefined;

  const verbatim = (node: ts.Node): Type => {
    const texts: string[] = [];
    const inserts: Type[] = [];
    let from = node.getStart(file);
    const visit = (inner: ts.Node): void => {
      const id = variableAt(inner);
      if (id === undefined) return inner.forEachChild(visit);
      texts.push(file.text.slice(from, inner.getStart(file)));
      inserts.push([reference(id)]);
      from = inner.end;
    };
    visit(node);
    return [
      {
        kind: "written",
        texts: [...texts, file.text.slice(from, node.end)],
        inserts,
      },
    ];
  };

  const read = (node: ts.TypeNode): Type => {
    const id = variableAt(node);
    if (id !== undefined) return [reference(id)];
    if (compiler.isParenthesizedTypeNode(node)) return read(node.type);
    if (compiler.isUnionTypeNode(node)) return node.types.flatMap(read);
    if (compiler.isArrayTypeNode(node))
      return [
        { kind: "array", element: read(node.elementType), isWritten: true },
      ];
    if (
      compiler.isLiteralTypeNode(node) &&
      compiler.isStringLiteral(node.literal)
    )
      return [stringLiteral(node.literal.text)];
    if (compiler.isTypeReferenceNode(node))
      return [
        named(
          node.typeName.getText(file),
          ...(node.typeArguments ?? []).map(read),
        ),
      ];
    if (
      compiler.isTupleTypeNode(node) &&
      node.elements.length > 0 &&
      node.elements.every(isPlainItem)
    )
      return [{ kind: "tuple", items: node.elements.map(read) }];
    const word = node.getText(file);
    if (word === "never") return [];
    if (word === "true" || word === "false")
      return [{ kind: "literal", text: word, base: "boolean" }];
    if (/^-?\d+$/.test(word))
      return [{ kind: "literal", text: word, base: "number" }];
    return /^\w+$/.test(word) ? [named(word)] : verbatim(node);
  };

  const isPlainItem = (node: ts.Node): boolean =>
    !compiler.isRestTypeNode(node) &&
    !compiler.isOptionalTypeNode(node) &&
    !compiler.isNamedTupleMember(node);

  return read((file.statements[0] as ts.TypeAliasDeclaration).type);
}
