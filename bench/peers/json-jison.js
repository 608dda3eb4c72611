// The JSON parser that Jison generates.
import { readFileSync } from "node:fs";
import jison from "jison";
import { peer, temporary } from "../harness/workspace.js";

export function generateJison() {
  const grammar = readFileSync(new URL("json.jison", import.meta.url), "utf8");
  // The code that the `jison` command writes. It is not strict, so it cannot stand in a module.
  const code = new jison.Generator(grammar).generateModule({
    moduleName: "parser",
  });
  const lines = [
    `import { setMember, unescape } from ${JSON.stringify(peer("json-values"))};`,
    `const parser = new Function(${JSON.stringify(`${code}; return parser;`)})();`,
    "parser.yy = { setMember, unescape };",
    "export const parse = (text) => parser.parse(text);",
  ];
  return temporary("json-jison.mjs", lines.join("\n"));
}
