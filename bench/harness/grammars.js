// Grammars that are made for one measurement. Each function gives the path of a file.
import { readFileSync } from "node:fs";
import { randomWord, seeded } from "./seeded.js";
import { fixture, temporary } from "./workspace.js";

function extendJson(name, declarations, rules) {
  const json = readFileSync(fixture("json"), "utf8");
  return temporary(name, [...declarations, json, ...rules].join("\n"));
}

/** JSON values, one after another. Each is built, shown to the context, and dropped. */
export function recordStream() {
  return extendJson(
    "records.y",
    ["%start records", "%context <((count: number) => void) | undefined>"],
    [
      "records : %empty { $$ = 0; }",
      "  | records value { $$ = $1 + 1; $context?.($$); } ;",
    ],
  );
}

/** JSON, with more kinds of value: each is two keywords and a number, and has its own action. */
export function inflatedJson(actions, keywordCount) {
  const random = seeded(2);
  const words = new Set();
  while (words.size < keywordCount) words.add(randomWord(random));
  const keywords = [...words];
  const rules = Array.from({ length: actions }, (_, index) => {
    const first = index % keywordCount;
    const second = (first + Math.floor(index / keywordCount)) % keywordCount;
    const action = `$$ = { ${keywords[first]}: $3 + ${index}, kind: [$2, ${index}] };`;
    return `value : "${keywords[first]}" "${keywords[second]}" NUMBER { ${action} } ;`;
  });
  return extendJson("inflated.y", [], rules);
}

/** A grammar of that many rules, whose nonterminals of three rules each form a binary tree. */
export function manyRules(count) {
  const nonterminals = count / 3;
  const child = (index) => (index < nonterminals ? `n${index}` : "NAME");
  const rules = Array.from(
    { length: nonterminals },
    (_, i) =>
      `n${i} : '(' ${child(2 * i + 1)} ')' { $$ = [${i}, $2]; } | '[' ${child(2 * i + 2)} ']' | NAME ;`,
  );
  return temporary(
    `rules-${count}.y`,
    ["%token NAME /\\w+/", "%%", ...rules].join("\n"),
  );
}

/** Counts slashes and stars outside comments, so an unterminated comment is no error. */
export function slashesAndStars() {
  const lines = [
    String.raw`%skip /\/\*[\s\S]*?\*\/| /`,
    "%%",
    "marks : %empty { $$ = 0; } | marks ('/' | '*') { $$ = $1 + 1; } ;",
  ];
  return temporary("comments.y", lines.join("\n"));
}
