// A tenth of Python's library to a syntax tree. Lezer's tree is another one, so the two are not compared.
import { pythonLibrary } from "../harness/inputs.js";
import { timeParsers } from "../harness/race.js";
import { speedUp } from "../harness/rows.js";
import { fixture, generate, peer } from "../harness/workspace.js";

export const inEveryEngine = true;

export default async function* (settings) {
  const inputs = pythonLibrary().filter((_, index) => index % 10 === 0);
  const [ours, theirs] = await timeParsers(settings, [
    { module: generate(fixture("python")), inputs },
    { module: peer("lezer-python"), inputs },
  ]);
  yield speedUp("Python: speed against `@lezer/python`", ours, theirs);
}
