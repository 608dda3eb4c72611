// Generating a small grammar: the whole process, with formatting.
import { timeCommands } from "../harness/commands.js";
import { timeRatio } from "../harness/rows.js";
import { fixture, genParser, temporary } from "../harness/workspace.js";
import { peggyCommand } from "../peers/json-peggy.js";

export default async function* (settings) {
  const { ts, js, peggy } = await timeCommands(settings, {
    ts: genParser(fixture("json"), "-o", temporary("small.ts")),
    js: genParser(fixture("json"), "-o", temporary("small.js")),
    peggy: peggyCommand(temporary("small-peggy.js")),
  });
  yield timeRatio(
    "Generating JSON as `.ts`: time against `peggy`",
    ts,
    peggy,
    5,
  );
  yield timeRatio(
    "Generating JSON as `.js` and `.d.ts`: time against `peggy`",
    js,
    peggy,
  );
}
