/**
 * Formats an action with prettier. One that the author wrote on one line stays on one line, however
 * long, unless it has a block or a line comment. Any other gets a line for each statement.
 */
import type { Options } from "prettier";
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import { findReferences } from "../syntax/references.js";
import type { Code } from "../syntax/tree.js";
import { STEP } from "./lines.js";

/** A grammar's lines are longer than a module's, so this stands in for prettier's default of 80. */
const WIDTH = 120;

/** The action with its braces, or nothing if it does not parse. Its first line is indented by `indent`. */
export async function formatAction(
  code: Code,
  indent: number,
  style: Options,
): Promise<string | undefined> {
  if (!code.text.trim()) return "{}";
  const { masked, unmask } = maskReferences(code);
  try {
    const line = !masked.includes("\n") && (await asLine(masked, style));
    return unmask(line || (await asBlock(masked, indent, style)));
  } catch {
    return undefined;
  }
}

async function asLine(
  code: string,
  style: Options,
): Promise<string | undefined> {
  const options = { ...style, printWidth: Infinity, semi: true };
  const lines = (await asBlock(code, 0, options)).split("\n").slice(1, -1);
  if (lines.some((line) => /^ {3}/.test(line) || !/(?:;|\*\/|\})$/.test(line)))
    return undefined;
  const joined = lines.map((line) => line.trim()).join(" ");
  if (!joined) return "{}";
  return `{ ${style.semi === false ? joined.replace(/;$/, "") : joined} }`;
}

/**
 * Prettier does the indenting, as it knows which lines lie within a template or a comment. So the
 * code goes into a function, and the function into as many blocks as give it the right depth.
 */
async function asBlock(
  code: string,
  indent: number,
  style: Options,
): Promise<string> {
  const depth = indent / STEP;
  const wrapped = `${"{".repeat(depth)}function action() {\n${code}\n}${"}".repeat(depth)}`;
  const formatted = await format(wrapped, {
    printWidth: WIDTH,
    ...style,
    parser: "babel-ts",
    plugins: [babel, estree],
    tabWidth: STEP,
    useTabs: false,
    endOfLine: "lf",
    // Without its quotes, a key such as "$1" would look like a reference.
    quoteProps: "preserve",
    embeddedLanguageFormatting: "off",
  });
  const lines = formatted.trimEnd().split("\n");
  const own = lines.slice(depth, lines.length - depth).join("\n");
  return own.slice(own.indexOf("{"));
}

/** `@1`, `$-1`, `$<T>1` and `$[a.b]` are not TypeScript, so variables stand in for them. */
function maskReferences(code: Code): {
  masked: string;
  unmask: (text: string) => string;
} {
  let stem = "$_";
  while (code.text.includes(stem)) stem += "_";
  const written: string[] = [];
  let masked = "";
  let copied = 0;
  for (const { span } of findReferences(code)) {
    const start = span.start - code.span.start;
    const spelling = code.text.slice(start, span.end - code.span.start);
    if (/^\$(?![-<[])/.test(spelling)) continue;
    const name = `${stem}${written.push(spelling) - 1}`;
    masked +=
      code.text.slice(copied, start) + name.padEnd(spelling.length, "_");
    copied = start + spelling.length;
  }
  const mask = new RegExp(`\\${stem}(\\d+)_*`, "g");
  return {
    masked: masked + code.text.slice(copied),
    unmask: (text) => text.replace(mask, (_, index) => written[index]!),
  };
}
