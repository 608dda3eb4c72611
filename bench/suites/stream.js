// `createParser` on JSON records, in the 64 KB chunks of a file stream.
import { peakMemory } from "../harness/commands.js";
import { recordStream } from "../harness/grammars.js";
import { race } from "../harness/race.js";
import { atMost, speedUp } from "../harness/rows.js";
import { records } from "../harness/seeded.js";
import { generate, inProject, temporary } from "../harness/workspace.js";

export default async function* (settings) {
  const module = generate(recordStream());
  const lines = records(4e6);
  const input = temporary("stream.txt", `${lines.join("\n")}\n`);
  const { whole, chunked } = await race(
    settings,
    { whole: module, chunked: { module, method: "createParser" } },
    [input],
  );
  yield speedUp("Streaming: speed against `parse`", chunked, whole, 0.5);

  const repeats = settings.quick ? 25 : 250;
  const job = { module, input, repeats, count: repeats * lines.length };
  const command = [
    process.execPath,
    inProject("bench/probes/stream.js"),
    JSON.stringify(job),
  ];
  yield atMost(
    `Streaming ${repeats / 250} GB: peak memory`,
    peakMemory(command),
    100,
    " MB",
    `${job.count} records`,
  );
}
