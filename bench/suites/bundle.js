// What a page that imports only `parse` of the JSON parser downloads.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { atMost, round } from "../harness/rows.js";
import { fixture, generate, temporary } from "../harness/workspace.js";
import { generatePeggy } from "../peers/json-peggy.js";

async function kilobytes(module) {
  const entry = `export { parse } from ${JSON.stringify(module)};`;
  const { outputFiles } = await build({
    entryPoints: [temporary("entry.mjs", entry)],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1e3;
}

export default async function* () {
  const ours = await kilobytes(generate(fixture("json")));
  const peggy = await kilobytes(generatePeggy());
  yield atMost(
    "JSON `parse`: size, minified and gzipped",
    ours,
    Number(round(peggy)),
    " KB",
    `Peggy: ${round(peggy)} KB`,
  );
}
