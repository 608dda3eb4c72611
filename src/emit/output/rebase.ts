/** A relative import is written from the grammar's folder, and must resolve from the module's. */
import { dirname, resolve } from "node:path";
import type { Node, StringLiteral } from "@babel/types";
import { unnamed, wholeFile } from "../../diagnostics/problem.js";
import { isRelative } from "../../syntax/imports/specifiers.js";
import type { Code } from "../../syntax/tree.js";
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
  if (pathBetween(modulePath, dirname(grammarPath)) === "") return code;
  const whole = { text: code, span: wholeFile(unnamed(code)) };
  for (const { start, end, value } of relativeSpecifiers(whole).reverse()) {
    const literal = rebasedLiteral(value, grammarPath, modulePath, asUrls);
    code = code.slice(0, start) + literal + code.slice(end);
  }
  return code;
}

/** The string literals by which code imports relative paths, in order, with their offsets in its text. */
export function relativeSpecifiers(
  code: Code,
  kind: "module" | "action" = "module",
): { start: number; end: number; value: string }[] {
  if (!MAY_IMPORT.test(code.text)) return [];
  const specifiers: StringLiteral[] = [];
  const { statements, shift } = parseCode(code, kind);
  const offset = shift - code.span.start;
  walk(statements, (node) => {
    const specifier = specifierOf(node);
    if (specifier?.type === "StringLiteral" && isRelative(specifier.value))
      specifiers.push(specifier);
  });
  return specifiers
    .map(({ start, end, value }) => ({
      start: start! + offset,
      end: end! + offset,
      value,
    }))
    .sort((a, b) => a.start - b.start);
}

/** The string literal by which the file `to` imports what `from` imports as `specifier`. */
export function rebasedLiteral(
  specifier: string,
  from: string,
  to: string,
  asUrl = false,
): string {
  const target = resolve(dirname(from), specifier);
  const path = specifierFor(pathBetween(to, target), asUrl);
  return JSON.stringify(specifier.endsWith("/") ? `${path}/` : path);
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
