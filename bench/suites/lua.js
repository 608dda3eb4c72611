// Every file of Penlight to a syntax tree.
import { penlightFiles } from "../harness/inputs.js";
import { race } from "../harness/race.js";
import { speedUp } from "../harness/rows.js";
import { fixture, generate, peer } from "../harness/workspace.js";

export const inEveryEngine = true;

export default async function* (settings) {
  const files = penlightFiles();
  const { ours, theirs } = await race(
    settings,
    { theirs: peer("luaparse"), ours: generate(fixture("lua")) },
    files,
  );
  yield speedUp("Lua: speed against `luaparse`", ours, theirs, 2);
}
