// JSON to values, on a real indented file that is mostly strings, and on compact mixed records.
import { githubSchema } from "../harness/inputs.js";
import { race } from "../harness/race.js";
import { speedUp } from "../harness/rows.js";
import { recordArray } from "../harness/seeded.js";
import { fixture, generate, peer, temporary } from "../harness/workspace.js";
import { generatePeggy } from "../peers/json-peggy.js";

export default async function* (settings) {
  const contenders = {
    native: peer("json-native"),
    lalr: generate(fixture("json")),
    ll1: generate(fixture("json"), "-a", "ll1"),
    descent: peer("json-descent"),
    chevrotain: peer("json-chevrotain"),
    peggy: generatePeggy(),
    jison: peer("json-jison"),
  };
  const inputs = {
    schema: githubSchema("json"),
    records: temporary("records.json", recordArray(1e6)),
  };
  for (const [name, input] of Object.entries(inputs)) {
    const { lalr, ...other } = await race(settings, contenders, [input]);
    const against = (what) => `JSON ${name}: speed against ${what}`;
    yield speedUp(against("recursive descent"), lalr, other.descent, 0.9);
    yield speedUp(against("Chevrotain"), lalr, other.chevrotain, 5);
    yield speedUp(against("Peggy"), lalr, other.peggy, 5);
    yield speedUp(against("Jison"), lalr, other.jison, 20);
    yield speedUp(against("`JSON.parse`"), lalr, other.native);
    yield speedUp(
      `JSON ${name}: LL(1) speed against LALR`,
      other.ll1,
      lalr,
      0.7,
    );
  }
}
