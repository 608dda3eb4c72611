import { NO_SPAN } from "../diagnostics/problem.js";
import { parseCode } from "../emit/code-parser.js";
import type { ModuleFormat } from "../emit/output/files.js";
import { code, toModule, type Fragment } from "../emit/template/fragment.js";
import { Linker, NO_USER_NAMES } from "../emit/template/linker.js";

export const PUBLIC_TYPES = [
  "JisonParser",
  "Lexer",
  "CustomLexer",
  "ParseError",
  "ErrorHash",
  "Location",
];

interface Parts {
  readonly linker: Linker;
  /** The body of a function that returns the parser. */
  readonly scope: Fragment;
  /** What the author's code puts on `exports`. */
  readonly extras: readonly string[];
  /** What holds the parser in a script. */
  readonly variable: string;
}

/** The author's code first, then the runtime and the tables, then the exports. */
export function wrapModule(format: ModuleFormat, parts: Parts): Fragment {
  const { linker, scope } = parts;
  linker.define(
    "actions",
    "createParser",
    (name) => code`function ${name}() {\n${scope}}`,
  );
  const created = `${linker.use("createParser")}()`;
  if (format === "ts" || format === "esm") {
    const exports = moduleExports(format === "ts", created, parts);
    return [format === "ts" ? UNCHECKED : "\n", linked(linker), exports];
  }
  const body = code`${linked(linker)}return ${created};\n`;
  if (format === "amd")
    return code`\ndefine(function (require) {\n${body}});\n`;
  const name = parts.variable;
  const script = code`\n${name.includes(".") ? "" : "var "}${name} = (function () {\n${body}})();\n`;
  return format === "js" ? script : [script, commonJsExports(name)];
}

const UNCHECKED =
  "// @ts-nocheck: the grammar's code is JavaScript. The exports are typed.\n\n";

function linked(linker: Linker): Fragment {
  const sections = linker.link();
  const first = ["imports", "jison/api", "actions"];
  const rest = [...sections.keys()].filter((name) => !first.includes(name));
  return [...first, ...rest].map((name) => sections.get(name) ?? "");
}

/** `my-parser.js` gives `myParser`, as in Jison. A name that cannot be used gives `parser`. */
export function variableName({
  moduleName = "",
  variable,
}: {
  moduleName?: string;
  variable?: string;
}): string {
  const name =
    variable ??
    moduleName
      .replace(/\..*/s, "")
      .replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const isUsable =
    /^[a-zA-Z_$][\w$.]*$/.test(name) &&
    !/^(?:exports|module|require)$/.test(name) &&
    !RUNTIME_GLOBALS.test(name) &&
    !parseCode({ text: `${name} = 0`, span: NO_SPAN }, "script").problem;
  return isUsable ? name : "parser";
}

const RUNTIME_GLOBALS =
  /^(?:Array|Boolean|Error|Int32Array|JSON|Map|Math|Object|RegExp|String|TypeError|WeakMap|undefined)$/;

/** Without `exports`, as in a browser, the file is a plain script. */
function commonJsExports(name: string): string {
  return `
if (typeof exports !== "undefined") {
exports.parser = ${name};
exports.Parser = ${name}.Parser;
exports.parse = function () {
return ${name}.parse.apply(${name}, arguments);
};
}
`;
}

/** The default export has a `parser` of its own, so that it serves as CommonJS's `exports` did. */
function moduleExports(
  isTyped: boolean,
  created: string,
  { linker, extras }: Parts,
): string {
  const typed = (type: string): string => (isTyped ? `: ${type}` : "");
  const define = (name: string, value: () => string, type: string): string => {
    linker.define(
      "exports",
      name,
      (own) => `const ${own}${typed(type)} = ${value()};`,
    );
    return linker.use(name);
  };
  const parser = define("defaultParser", () => created, DEFAULT_TYPE);
  const names = [
    `${parser} as parser`,
    `${parser} as default`,
    `${define("ParserClass", () => `${parser}.Parser`, 'JisonParser["Parser"]')} as Parser`,
    `${define("parseInput", () => `(...all) => ${parser}.parse(...all)`, 'JisonParser["parse"]')} as parse`,
    ...extras.map((name) => {
      const value = (): string =>
        `${linker.use("commonJsModule")}.exports.${name}`;
      return `${define(`exported_${name}`, value, "any")} as ${name}`;
    }),
  ];
  return `${parser}.parser = ${parser};\n\nexport { ${names.join(", ")} };\n`;
}

const DEFAULT_TYPE = "JisonParser & { parser: JisonParser }";

export function declarationsOf(
  format: "esm" | "commonjs",
  extras: readonly string[],
): string {
  const linker = new Linker(["jison/api"], NO_USER_NAMES, PUBLIC_TYPES);
  linker.fill({ Untyped: () => "any" });
  const names = extras.map((name) => `exported_${name} as ${name}`);
  if (format === "esm") names.push("parser as default");
  return `
${toModule(linked(linker)).code}export declare const parser: ${format === "esm" ? DEFAULT_TYPE : "JisonParser"};
export declare const Parser: JisonParser["Parser"];
export declare const parse: JisonParser["parse"];
${extras.map((name) => `declare const exported_${name}: any;\n`).join("")}export { ${names.join(", ")} };
`;
}
