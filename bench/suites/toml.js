// Two kinds of TOML to values: a lock file, which is mostly headers and strings, and records with many numbers.
import { readFileSync } from "node:fs";
import { stringify } from "smol-toml";
import { race } from "../harness/race.js";
import { speedUp } from "../harness/rows.js";
import { recordArray } from "../harness/seeded.js";
import {
  fixture,
  generate,
  inProject,
  peer,
  temporary,
} from "../harness/workspace.js";

export const inEveryEngine = true;

export default async function* (settings) {
  const documents = {
    "lock file": JSON.parse(readFileSync(inProject("package-lock.json"))),
    records: { records: JSON.parse(recordArray(1e6)) },
  };
  for (const [name, document] of Object.entries(documents)) {
    const { ours, theirs } = await race(
      settings,
      { theirs: peer("smol-toml"), ours: generate(fixture("toml")) },
      [temporary(`${name}.toml`, stringify(document))],
    );
    yield speedUp(
      `TOML ${name}: speed against \`smol-toml\``,
      ours,
      theirs,
      1.3,
    );
  }
}
