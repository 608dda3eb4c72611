// Packages' modules to ESTree, warm and in a new process. `acorn` checks early errors too, and the fixture does not.
import { timeCommands } from "../harness/commands.js";
import { nodeOf } from "../harness/engines.js";
import { javascriptFiles } from "../harness/inputs.js";
import { race } from "../harness/race.js";
import { speedUp, timeRatio } from "../harness/rows.js";
import {
  fixture,
  generate,
  inProject,
  peer,
  temporary,
} from "../harness/workspace.js";

export const inEveryEngine = true;

export default async function* (settings) {
  const parser = JSON.stringify(generate(fixture("javascript")));
  const modules = {
    acorn: peer("acorn"),
    // Its tree differs from acorn's in details, so it is not compared.
    meriyah: { module: peer("meriyah"), compare: false },
    ours: temporary(
      "javascript-module.mjs",
      `import { parse as parseAny } from ${parser};
       export const parse = (text) => parseAny(text, { start: "module" });`,
    ),
  };
  for (const kind of ["readable", "minified"]) {
    const { ours, acorn, meriyah } = await race(
      settings,
      modules,
      javascriptFiles(kind),
    );
    yield speedUp(
      `JavaScript, ${kind}: speed against \`acorn\``,
      ours,
      acorn,
      1.5,
    );
    yield speedUp(
      `JavaScript, ${kind}: speed against \`meriyah\``,
      ours,
      meriyah,
      1,
    );
  }

  const node = nodeOf(settings);
  if (!node) return;
  const input = inProject("node_modules/rollup/dist/es/shared/node-entry.js");
  const command = (module) => [
    node,
    inProject("bench/probes/parse-once.js"),
    module,
    input,
  ];
  const { ours, acorn, meriyah } = await timeCommands(
    { ...settings, cpu: true },
    {
      ours: command(modules.ours),
      acorn: command(peer("acorn")),
      meriyah: command(peer("meriyah")),
    },
    7,
  );
  const work = "JavaScript, new process: processor time against";
  yield timeRatio(`${work} \`acorn\``, ours, acorn, 1);
  yield timeRatio(`${work} \`meriyah\``, ours, meriyah);
}
