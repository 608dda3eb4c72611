/** A relative import is written from the grammar's folder, and must resolve from the module's. */
import { relative, resolve, sep } from "node:path";
import type { Node, StringLiteral } from "@babel/types";
import { unnamed, wholeFile } from "../../diagnostics/problem.js";
import { parseCode, walk } from "../code-parser.js";

/** Most modules have no such import, and need not be parsed. */
const MAY_IMPORT =
  /(?:\bfrom|\bimport|\brequire|\bresolve|\bmodule|\*\/)[\s(]*["']\.\.?["'/]/;

export function rebaseImports(
  code: string,
  grammarFolder: string,
  moduleFolder: string,
): string {
  if (relative(grammarFolder, moduleFolder) === "") return code;
  if (!MAY_IMPORT.test(code)) return code;
  const { statements, shift } = parseCode(
    { text: code, span: wholeFile(unnamed(code)) },
    "module",
  );
  const specifiers: StringLiteral[] = [];
  walk(statements, (node) => {
    const specifier = specifierOf(node);
    if (specifier?.type !== "StringLiteral") return;
    if (/^\.\.?(\/|$)/.test(specifier.value)) specifiers.push(specifier);
  });
  specifiers.sort((a, b) => b.start! - a.start!);
  for (const { start, end, value } of specifiers) {
    const target = resolve(grammarFolder, value);
    const path = relativeSpecifier(moduleFolder, target);
    const literal = JSON.stringify(value.endsWith("/") ? `${path}/` : path);
    code = code.slice(0, start! + shift) + literal + code.slice(end! + shift);
  }
  return code;
}

function relativeSpecifier(folder: string, target: string): string {
  const path = relative(folder, target).replaceAll(sep, "/");
  if (path === "") return ".";
  return /^\.\.(\/|$)/.test(path) ? path : `./${path}`;
}

function specifierOf(node: Node): Node | null | undefined {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
    case "ImportExpression":
      return node.source;
    case "TSImportType":
      return node.argument;
    case "TSExternalModuleReference":
      return node.expression;
    case "TSModuleDeclaration":
      return node.id;
    case "CallExpression":
      return loadsModule(node.callee) ? node.arguments[0] : undefined;
  }
  return undefined;
}

/** `import`, `require`, `require.resolve` or `import.meta.resolve`. */
function loadsModule(callee: Node): boolean {
  const isNamed = (node: Node, name: string): boolean =>
    node.type === "Identifier" && node.name === name;
  if (callee.type !== "MemberExpression") {
    return callee.type === "Import" || isNamed(callee, "require");
  }
  const { object, property } = callee;
  return (
    isNamed(property, "resolve") &&
    (object.type === "MetaProperty" || isNamed(object, "require"))
  );
}
