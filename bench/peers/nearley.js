// The languages of `harness/choice-grammars.js` for nearley, with moo as its lexer.
import { pathToFileURL } from "node:url";
import { inProject, run, temporary } from "../harness/workspace.js";

const LEXER = String.raw`@{%
const lexer = moo.compile({
  space: { match: /\s+/, lineBreaks: true },
  NAME: /[a-z]+/,
  NUM: /[0-9]+/,
  mark: ["=>", "=", ":", ";", ",", "+", "*", "-", "(", ")", "[", "]"],
});
// Dropping white space here spares the parser those tokens.
const next = lexer.next;
lexer.next = () => {
  let token;
  while ((token = next.call(lexer)) && token.type === "space");
  return token;
};
// A reading may still fail, so a list cannot grow in place. It is linked, and made an array at its end.
const link = ([rest, ...more]) => ({ rest, item: more.at(-1) });
const first = ([item]) => ({ item });
const array = (list) => {
  const items = [];
  for (; list; list = list.rest) items.push(list.item);
  return items.reverse();
};
%}
@lexer lexer`;

const WORDS = `name -> %NAME {% (d) => d[0].value %}
number -> %NUM {% (d) => Number(d[0].value) %}`;

const GRAMMARS = {
  casts: `all -> statements {% id %}
statements -> statement {% first %} | statements statement {% link %}
statement -> sum ";" {% id %}
sum -> operand {% id %} | sum "+" operand {% (d) => ({ sum: [d[0], d[2]] }) %}
operand -> name {% id %} | number {% id %} | "(" sum ")" {% (d) => d[1] %}
  | "(" name ")" operand {% (d) => ({ type: d[1], value: d[3] }) %}`,
  rules: `all -> rules {% id %}
rules -> rule {% first %} | rules rule {% link %}
rule -> name ":" names {% (d) => ({ name: d[0], body: array(d[2]) }) %}
names -> null {% () => null %} | names name {% link %}`,
  members: `all -> members {% id %}
members -> member {% first %} | members member {% link %}
member -> modifier name ":" name "=" value ";" {% (d) => ({ modifier: d[0], name: d[1], type: d[3], value: d[5] }) %}
  | name "=" value ";" {% (d) => ({ name: d[0], value: d[2] }) %}
modifier -> null {% () => "public" %} | "-" {% () => "private" %}
value -> number {% id %} | name {% id %} | "[" "]" {% () => [] %} | "[" values "]" {% (d) => array(d[1]) %}
values -> value {% first %} | values "," value {% link %}`,
  script: `all -> statements {% id %}
statements -> statement {% first %} | statements statement {% link %}
statement -> name "=" expr ";" {% (d) => ({ name: d[0], value: d[2] }) %}
expr -> sum {% id %} | "(" params ")" "=>" expr {% (d) => ({ params: array(d[1]), body: d[4] }) %}
sum -> product {% id %} | sum "+" product {% (d) => ({ sum: [d[0], d[2]] }) %}
product -> atom {% id %} | product "*" atom {% (d) => ({ product: [d[0], d[2]] }) %}
atom -> name {% id %} | number {% id %}
  | name "(" ")" {% (d) => ({ call: d[0], with: [] }) %}
  | name "(" exprs ")" {% (d) => ({ call: d[0], with: array(d[2]) }) %}
  | "(" exprs ")" {% (d) => ({ group: array(d[1]) }) %}
exprs -> expr {% first %} | exprs "," expr {% link %}
params -> param {% first %} | params "," param {% link %}
param -> name {% id %} | "(" param ")" {% (d) => d[1] %}`,
  sum: `e -> e "+" e {% () => 1 %} | number {% id %} | name {% id %}`,
};

/** The path of a module whose `parse` runs nearley on one of the languages. */
export function nearleyParser(name) {
  const source = temporary(
    `${name}.ne`,
    `${LEXER}\n${GRAMMARS[name]}\n${WORDS}\n`,
  );
  const compiler = inProject("node_modules/nearley/bin/nearleyc.js");
  const compiled = run([process.execPath, compiler, "--quiet", source]);
  const from = JSON.stringify(pathToFileURL(inProject("package.json")));
  return temporary(
    `${name}.nearley.mjs`,
    `import { createRequire } from "node:module";
    const require = createRequire(${from});
    const nearley = require("nearley");
    const moo = createRequire(require.resolve("nearley"))("moo");
    const module = { exports: {} };
    ${compiled}
    const grammar = nearley.Grammar.fromCompiled(module.exports);
    export function parse(text) {
      const { results } = new nearley.Parser(grammar).feed(text);
      // The value of an ambiguous sum is the number of its trees.
      if (results.length > 1) return results.length;
      const items = [];
      for (let list = results[0]; list; list = list.rest) items.push(list.item);
      return items.reverse();
    }`,
  );
}
