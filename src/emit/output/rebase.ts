/** A relative import is written from the grammar's folder, and must resolve from the module's. */
import { dirname, resolve } from "node:path";
import type { Node, StringLiteral } from "@babel/types";
import { unnamed, wholeFile } from "../../diagnostics/problem.js";
import { parseCode, walk } from "../code-parser.js";
import { isOnAnotherDrive, pathBetween, urlOf } from "./links.js";

/** Most modules have no such import, and need not be parsed. */
const MAY_IMPORT =
  /(?:\bfrom|\bimport|\brequire|\bresolve|\bmodule|\*\/)[\s(]*["']\.\.?["'/]/;

/** An import from another drive becomes absolute. With `asUrls` it is a URL, as Node needs in an ES module. */
export function rebaseImports(
  code: string,
  grammarPath: string,
  modulePath: string,
  asUrls = false,
): string {
  if (!MAY_IMPORT.test(code)) return code;
  const grammarFolder = dirname(grammarPath);
  if (pathBetween(modulePath, grammarFolder) === "") return code;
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
    const path = specifierFor(pathBetween(modulePath, target), asUrls);
    const literal = JSON.stringify(value.endsWith("/") ? `${path}/` : path);
    code = code.slice(0, start! + shift) + literal + code.slice(end! + shift);
  }
  return code;
}

function specifierFor(path: string, asUrl: boolean): string {
  if (isOnAnotherDrive(path)) return asUrl ? urlOf(path) : path;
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
