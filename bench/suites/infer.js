// Generating a fixture whose types are inferred, against type-checking it as it is.
import { readFileSync } from "node:fs";
import { timeCommands } from "../harness/commands.js";
import { timeRatio } from "../harness/rows.js";
import { fixture, genParser, temporary } from "../harness/workspace.js";

const FIXTURES = { graphql: "GraphQL", lua: "Lua" };

export default async function* (settings) {
  for (const [name, title] of Object.entries(FIXTURES)) {
    const text = readFileSync(fixture(name), "utf8");
    // Both lie in one folder, so that they are compiled with the same libraries.
    const typed = temporary("typed.y", text);
    const bare = temporary(
      "bare.y",
      `%infer\n${text.replace(/^%type .*/gm, "")}`,
    );
    const { inferred, checked } = await timeCommands(settings, {
      inferred: genParser(bare, "-o", temporary("bare.ts")),
      checked: genParser(typed, "--typecheck", "-o", temporary("typed.ts")),
    });
    yield timeRatio(
      `Generating ${title} with \`%infer\`: time against \`--typecheck\``,
      inferred,
      checked,
      2,
    );
  }
}
