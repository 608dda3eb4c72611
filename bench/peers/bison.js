// The commands that generate a parser for one of the corpus's shapes, theirs and ours.
import { inCorpus, program } from "../harness/inputs.js";
import { genParser, temporary } from "../harness/workspace.js";

export function shape(name) {
  return inCorpus(`shapes/${name}.y`);
}

export function bisonCommand(name, algorithm) {
  const type = algorithm === "lr1" ? "canonical-lr" : algorithm;
  return [
    program("bison"),
    `-Dlr.type=${type}`,
    shape(name),
    "-o",
    temporary("shape.c"),
  ];
}

export function ourCommand(name, algorithm, ...flags) {
  return genParser(
    shape(name),
    "-a",
    algorithm,
    "--allow-conflicts",
    ...flags,
    "-o",
    temporary("shape.ts"),
  );
}
