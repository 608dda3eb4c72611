// Whether a parser stays fast when its grammar is too big for one optimised function.
import { inflatedJson } from "../harness/grammars.js";
import { race } from "../harness/race.js";
import { speedUp } from "../harness/rows.js";
import { recordArray } from "../harness/seeded.js";
import { fixture, generate, temporary } from "../harness/workspace.js";

export default async function* (settings) {
  const { plain, inflated } = await race(
    settings,
    {
      plain: generate(fixture("json")),
      inflated: generate(inflatedJson(3000, 400)),
    },
    [temporary("records.json", recordArray(1e6))],
  );
  yield speedUp(
    "JSON with 3,000 more actions, 400 more keywords: speed",
    inflated,
    plain,
    0.5,
  );
}
