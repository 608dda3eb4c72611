// Jison's dialect beside Jison itself: the same grammar, the same inputs and the same `yy`.
import { readFileSync } from "node:fs";
import { commandLanguage } from "../harness/command-language.js";
import { timeCommands } from "../harness/commands.js";
import { githubSchema } from "../harness/inputs.js";
import { race, timeParsers } from "../harness/race.js";
import { atMost, round, speedUp } from "../harness/rows.js";
import { recordArray } from "../harness/seeded.js";
import { genParser, inProject, temporary } from "../harness/workspace.js";
import { bothParsers, ourParser } from "../peers/jison.js";

const LISTS = `%lex
%%
" "  /* skip */
"a"  return 'A';
/lex
%%
all  : list { return $1; } ;
list : { $$ = 0; } | A list { $$ = $2 + 1; } ;
`;

export default async function* (settings) {
  const grammar = readFileSync(inProject("bench/peers/json.jison"), "utf8");
  const json = bothParsers(temporary("json.jison", grammar));
  const inputs = {
    schema: githubSchema("json"),
    records: temporary("records.json", recordArray(1e6)),
  };
  for (const [name, input] of Object.entries(inputs)) {
    const { ours, theirs } = await race(settings, json, [input]);
    yield speedUp(
      `Jison's dialect, JSON ${name}: against Jison`,
      ours,
      theirs,
      5,
    );
  }

  const large = commandLanguage();
  const title = `Jison's dialect, ${large.rules} rules`;
  const { ours, theirs } = await race(settings, bothParsers(large.grammar), [
    large.input,
  ]);
  yield speedUp(`${title}: speed against Jison`, ours, theirs, 3);
  const command = genParser(large.grammar, "-o", temporary("commands.cjs"));
  const { seconds } = await timeCommands(settings, { seconds: command }, 3);
  yield atMost(`${title}: generating, with formatting`, seconds, 3, " s");

  const module = ourParser(temporary("lists.jison", LISTS));
  const texts = {
    "right recursion": (size) => "a ".repeat(size / 2),
    "skipped text": (size) => `${" ".repeat(size)}a`,
  };
  for (const [name, textOf] of Object.entries(texts)) {
    const [small, large] = await timeParsers(
      settings,
      [4e5, 4e6].map((size) => ({
        module,
        inputs: [temporary(`lists-${size}.txt`, textOf(size))],
      })),
    );
    yield atMost(
      `Jison's dialect, 4 MB of ${name}: time against a tenth`,
      large.seconds / small.seconds,
      12,
      "×",
      `${round(small.seconds * 1e3)} ms, then ${round(large.seconds * 1e3)} ms`,
    );
  }
}
