// Makes contenders of a Jison grammar: one by the `jison` command, and one by ours.
import { pathToFileURL } from "node:url";
import {
  genParser,
  inProject,
  peer,
  run,
  temporary,
} from "../harness/workspace.js";

const JISON = [process.execPath, inProject("node_modules/jison/lib/cli.js")];

/** `host` names the export of `jison-hosts.js` that gives the parser what its actions need. */
function contender(command, name, host, files, flags) {
  const generated = temporary(`${host}-${name}.cjs`);
  run([...command, ...files, ...flags, "-o", generated]);
  const text = (value) => JSON.stringify(value);
  return temporary(
    `${host}-${name}.mjs`,
    `import { load, ${host} } from ${text(pathToFileURL(peer("jison-hosts")))};
    export const parse = ${host}(load(${text(generated)}, ${text(files[0])}));`,
  );
}

export function ourParser(host, files, flags = []) {
  return contender(genParser(), "ours", host, files, [...flags, "--no-format"]);
}

export function bothParsers(host, files, flags = []) {
  return {
    theirs: contender(JISON, "theirs", host, files, flags),
    ours: ourParser(host, files, flags),
  };
}
