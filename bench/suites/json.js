// JSON to values: a real indented file that is mostly strings, compact mixed records, and short messages.
import { githubSchema } from "../harness/inputs.js";
import { race } from "../harness/race.js";
import { speedUp } from "../harness/rows.js";
import {
  cyrillicRecordArray,
  recordArray,
  shortMessages,
} from "../harness/seeded.js";
import { fixture, generate, peer, temporary } from "../harness/workspace.js";
import { generateJison } from "../peers/json-jison.js";
import { generatePeggy } from "../peers/json-peggy.js";

export const inEveryEngine = true;

export default async function* (settings) {
  const ours = generate(fixture("json"));
  const sameActions = [
    "descent, same actions",
    peer("json-descent-actions"),
    1,
  ];
  const descent = ["descent, tuned", peer("json-descent"), 0.75];
  const lead = settings.engine === "chromium" ? 4 : 5;
  const chevrotain = ["Chevrotain", peer("json-chevrotain"), lead];
  const native = ["`JSON.parse`", peer("json-native")];
  const others = [
    ["Peggy", generatePeggy(), 5],
    ["Jison", generateJison(), 20],
  ];
  const ll1 = generate(fixture("json"), "-a", "ll1");
  const cases = [
    [
      "records",
      temporary("records.json", recordArray(1e6)),
      [sameActions, descent, chevrotain, ...others, native],
    ],
    [
      "schema",
      githubSchema("json"),
      [sameActions, descent, chevrotain, native],
    ],
    [
      "Cyrillic",
      temporary("cyrillic.json", cyrillicRecordArray(1e6)),
      [sameActions],
    ],
    ["messages", temporary("messages.txt", shortMessages(1e4)), [sameActions]],
  ];
  for (const [name, input, peers] of cases) {
    const byLine = name === "messages";
    const own = [["ours", ours]];
    if (name === "records") own.push(["ll1", ll1]);
    const contenders = [...peers, ...own].map(([title, module]) => [
      title,
      { module, byLine },
    ]);
    const results = await race(settings, Object.fromEntries(contenders), [
      input,
    ]);
    for (const [title, , target] of peers) {
      const work = `JSON ${name}: speed against ${title}`;
      yield speedUp(work, results.ours, results[title], target);
    }
    if (results.ll1) {
      const work = `JSON ${name}: LL(1) speed against LALR`;
      yield speedUp(work, results.ll1, results.ours, 0.7);
    }
  }
}
