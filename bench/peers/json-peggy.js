// Peggy's command, and the JSON parser that it generates.
import { copyFileSync } from "node:fs";
import { inProject, run, temporary } from "../harness/workspace.js";

export function peggyCommand(output) {
  const peggy = inProject("node_modules/peggy/bin/peggy.js");
  const grammar = inProject("bench/peers/json.peggy");
  return [process.execPath, peggy, grammar, "--format", "es", "-o", output];
}

export function generatePeggy() {
  const module = temporary("json-peggy.mjs");
  copyFileSync(
    inProject("bench/peers/json-values.js"),
    temporary("json-values.mjs"),
  );
  run(peggyCommand(module));
  return module;
}
